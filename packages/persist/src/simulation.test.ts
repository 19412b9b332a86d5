import { it } from 'vitest';
import { seededRandom, simulate } from '../test/simulation.ts';
import { memoryStorage } from './memory-storage.ts';
import type { Storage } from './storage.ts';

/** Delays every call, and fails some before they take effect and some after. */
function unreliable(storage: Storage, random: () => number, isOn: () => boolean): Storage {
  async function stumble(canFail = true): Promise<void> {
    for (let ticks = random() * 20; ticks > 0; ticks--) await Promise.resolve();
    if (canFail && isOn() && random() < 0.06) throw new Error('injected');
  }
  async function around<T>(call: () => Promise<T>, canFailAfter?: boolean): Promise<T> {
    await stumble();
    const result = await call();
    await stumble(canFailAfter);
    return result;
  }
  return {
    connect(host) {
      const inner = storage.connect({ ...host, changed: () => random() < 0.7 && host.changed() });
      return {
        ...inner,
        open: () => around(inner.open!, false),
        collections: () => around(inner.collections!),
        get: (name, keys) => around(() => inner.get(name, keys)),
        write: batch => around(() => inner.write(batch)),
        // A backend moves its cursor only when it answers.
        changes: async () => {
          const changes = await around(inner.changes!, false);
          return isOn() && random() < 0.05 ? 'unknown' : changes;
        },
        async *load(name, options) {
          for await (const rows of inner.load(name, options))
            for (const row of rows) yield around(async () => [row]);
        },
      };
    },
  };
}

it.each(Array.from({ length: 60 }, (_, seed) => seed))(
  'loses and tears nothing, and converges, when any storage call can fail (seed %i)',
  async seed => {
    const random = seededRandom(seed);
    let faults = false;
    const storage = unreliable(memoryStorage(), random, () => faults);
    await simulate({ storage, random, steps: 200, setFaults: on => (faults = on) });
  },
);

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { equal } from 'rowdex';
import { natsStorage } from 'rowdex/nats';
import { build, type Rolldown } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { fromSource } from '../../../vitest.shared.ts';
import { seededRandom, simulate } from '../../persist/test/simulation.ts';
import { openTab, seed as store, storedItems } from '../../persist/test/tab.ts';
import { routed } from '../test/network.ts';
import { type Row, runStep, SHARED, WRITERS } from '../test/script.ts';
import { useNats } from '../test/server.ts';

const nats = useNats('max_payload: 32768');
const STEPS = 100;
/** `NATS_RUNS` asks for a longer search. */
const seeds = (count: number) => Array.from({ length: Number(process.env.NATS_RUNS ?? count) }, (_, i) => i);

async function bundleWriter(): Promise<string> {
  const entry = fileURLToPath(new URL('../test/writer-process.ts', import.meta.url));
  const [bundle] = (await build({
    ...fromSource,
    configFile: false,
    logLevel: 'silent',
    build: {
      write: false,
      minify: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: { external: /^(@nats-io\/|node:)/ },
    },
  })) as Rolldown.RolldownOutput[];
  return bundle!.output[0].code;
}

/** The rows as they should be once each writer has come so far. */
function createOracle(seed: number) {
  const rows = new Map<string, Row>(SHARED.map(id => [id, { id }]));
  const target = {
    get: rows.get.bind(rows),
    delete: rows.delete.bind(rows),
    put: (row: Row) => rows.set(row.id, row),
  };
  return (progress: Readonly<Record<string, unknown>>): Row[] => {
    for (const writer of WRITERS) {
      for (let step = Number(rows.get('progress')![writer] ?? 0); step < Number(progress[writer] ?? 0);)
        runStep(target, seed, writer, ++step);
    }
    return [...rows.keys()].sort().map(id => rows.get(id)!);
  };
}

test.each(seeds(1))('processes that are killed at random lose and tear nothing (seed %i)', async seed => {
  const code = await bundleWriter();
  const { stream, storage } = nats.store();
  await store(
    storage,
    SHARED.map(id => ({ id })),
  );
  const watcher = await openTab(storage);
  const oracle = createOracle(seed);
  const faults: string[] = [];
  watcher.db.subscribe(() => {
    const progress = watcher.items.get('progress')!;
    if (!equal(watcher.items.all(), oracle(progress)))
      faults.push(`wrong rows at ${JSON.stringify(progress)}`);
  });

  /** Runs a writer until it ends, or is killed a moment after it has confirmed so many steps. */
  async function live(writer: string, lifetime: number, delay: number): Promise<void> {
    const WRITER = JSON.stringify({ url: nats.server().url, stream, seed, writer, steps: STEPS });
    const cwd = fileURLToPath(new URL('..', import.meta.url));
    const child = spawn(process.execPath, ['--input-type=module'], { cwd, env: { ...process.env, WRITER } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const closed = once(child, 'close');
    child.stdin.end(code);
    child.stderr.on('data', text => faults.push(`${text}`));
    let confirmed = 0;
    for await (const line of createInterface(child.stdout)) {
      confirmed = Number(line);
      if (--lifetime === 0) setTimeout(() => child.kill('SIGKILL'), delay);
    }
    await closed;
    await watcher.saved.refresh();
    expect(watcher.items.get('progress')![writer]).toBeGreaterThanOrEqual(confirmed);
  }

  await Promise.all(
    WRITERS.map(async (writer, i) => {
      const random = seededRandom(seed * 3 + i);
      for (let kills = 0; kills < 2; kills++)
        await live(writer, 10 + Math.floor(random() * 30), random() * 20);
      await live(writer, Infinity, 0);
    }),
  );
  const expected = oracle(Object.fromEntries(WRITERS.map(writer => [writer, STEPS])));
  expect([faults, watcher.errors]).toEqual([[], []]);
  expect(watcher.items.all()).toEqual(expected);
  expect(await storedItems(storage)).toEqual(expected);
  expect((await nats.state(stream)).first_seq).toBeGreaterThan(1);
});

test.each(seeds(4))(
  'converges when any request can fail, lose its answer or come late (seed %i)',
  async seed => {
    const random = seededRandom(seed);
    let faults = false;
    const late: (() => Promise<unknown>)[] = [];
    const connection = routed(nats.shared(), async (_, send) => {
      const roll = faults ? random() : 1;
      if (roll < 0.05) await late.shift()?.();
      if (roll > 0.02) return send();
      if (roll < 0.007) await send();
      else if (roll < 0.014) late.push(send);
      throw new Error('injected');
    });
    // The client alone sees a small limit on the stream, which makes it compact after every few batches.
    const { stream, storage: direct } = nats.store();
    await storedItems(direct);
    const small = routed(connection, async ({ subject }, send) => {
      const answer = (await send()) as { data: Uint8Array };
      if (!subject.includes('STREAM.INFO')) return answer;
      const info = new TextDecoder().decode(answer.data).replace('"max_bytes":-1', '"max_bytes":40000');
      return { data: new TextEncoder().encode(info) };
    });
    await simulate({
      storage: natsStorage(small, { stream }),
      random,
      steps: 200,
      setFaults: on => (faults = on),
    });
    expect((await nats.state(stream)).first_seq).toBeGreaterThan(20);
  },
);

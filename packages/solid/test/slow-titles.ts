import { createAsync } from '#solid';
import { settled } from './mount.ts';

/** A title that loads until `arrive` is called, so that a transition to it waits. */
export function slowTitles() {
  const waiting: (() => void)[] = [];
  return {
    createTitle: (name: () => string) =>
      createAsync(() => {
        const title = name();
        return new Promise<string>(resolve => waiting.push(() => resolve(title)));
      }),
    async arrive(): Promise<void> {
      await settled();
      for (const resolve of waiting.splice(0)) resolve();
      await settled();
    },
  };
}

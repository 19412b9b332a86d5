import type * as Rowdex from 'rowdex';

/** The observers that were made and not stopped. */
export const openObservers = new Set<unknown>();

/** The real `rowdex`, with a `createObserver` that keeps `openObservers`. */
export function countingObservers(rowdex: typeof Rowdex): typeof Rowdex {
  return {
    ...rowdex,
    createObserver(...options) {
      const observer = rowdex.createObserver(...options);
      const stop = observer.stop.bind(observer);
      openObservers.add(observer);
      return Object.assign(observer, {
        stop() {
          openObservers.delete(observer);
          stop();
        },
      });
    },
  };
}

import { createEffect, createResource } from 'solid-js';

export {
  ErrorBoundary as Errored,
  Suspense as Loading,
  onMount as onSettled,
  startTransition,
} from 'solid-js';
export { createStore } from 'solid-js/store';
export { hydrate, render } from 'solid-js/web';

export const major = 1;

/** Solid 1 has applied every write by the time it returns. */
export function flush(): void {}

export function effect<T>(compute: () => T, apply: (value: T) => void): void {
  createEffect(() => apply(compute()));
}

/** An accessor that holds its boundary pending until the promise settles. */
export function createAsync<T>(load: () => Promise<T>): () => T | undefined {
  return createResource(load, promise => promise)[0];
}

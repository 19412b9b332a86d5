import { createEffect } from 'solid-js';

export { hydrate, render } from '@solidjs/web';
export { Errored, Loading, createMemo as createAsync, createStore, flush, onSettled } from 'solid-js';

export const major = 2;

export function effect<T>(compute: () => T, apply: (value: T) => void): void {
  createEffect(compute, value => void apply(value));
}

/** Any write is a transition in Solid 2. */
export const startTransition = (write: () => void): void => write();

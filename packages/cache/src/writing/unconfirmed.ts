import { type Change, diffFields, type Key, patchFields, valueId } from 'rowdex';
import type { Context } from '../context.ts';
import type { Capacity } from '../eviction/capacity.ts';

/** One change on top of a row's last confirmed state. */
export interface Layer<Row> {
  apply(row: Row | undefined): Row | undefined;
  /** Whether it awaits the source's answer. Otherwise it is an edit made meanwhile. */
  readonly pending: boolean;
  /** Whether it is an optimistic delete. */
  readonly hides?: boolean;
}

/**
 * A row with writes under way. Memory shows `layers` applied to `base`, so undoing a write is taking its
 * layer out, and whatever came later stays.
 */
export interface Stack<Row> {
  key: Key | undefined;
  base: Row | undefined;
  /** Whether `base` is the truth. If not, the row is merely uncached. */
  known: boolean;
  layers: Layer<Row>[];
  /** Settles when every write so far has. */
  turn: Promise<unknown> | undefined;
  /** The key fields that the source assigned, to replace the temporary ones in later writes. */
  assigned: Partial<Row>;
  unpin?: () => void;
}

/** The rows with writes under way. They are pinned, and loads leave them alone. */
export interface Unconfirmed<Row> {
  has(id: unknown): boolean;
  /** Whether the row is absent only until the source confirms its deletion. */
  hides(id: unknown): boolean;
  /** The key's stack, made if need be. A row whose key the source will assign gets one of its own. */
  open(key: Key | undefined): Stack<Row>;
  move(stack: Stack<Row>, key: Key): void;
  /** Takes a write's layer out, and returns the row that memory should then show. */
  remove(stack: Stack<Row>, layer: Layer<Row>): Row | undefined;
  /** Lets go of a stack that has no write left. */
  release(stack: Stack<Row>): void;
}

export function createUnconfirmed<Row extends object>(
  { collection, feed }: Context<Row>,
  capacity: Capacity<Row>,
): Unconfirmed<Row> {
  const stacks = new Map<unknown, Stack<Row>>();

  function register(stack: Stack<Row>, key: Key | undefined): void {
    const { key: old, unpin } = stack;
    if (old !== undefined && stacks.get(valueId(old)) === stack) stacks.delete(valueId(old));
    stack.key = key;
    stack.unpin = key === undefined ? undefined : capacity.pin(key);
    if (key !== undefined) stacks.set(valueId(key), stack);
    unpin?.();
  }

  function layerOf({ before, after }: Change<Row>): Layer<Row> {
    if (!before || !after) return { pending: false, apply: () => after };
    const patch = diffFields(before, after);
    return { pending: false, apply: row => row && patchFields(row, patch) };
  }

  feed.after(({ reason, changes, absent, cleared }) => {
    if (stacks.size === 0 || reason === 'source' || reason === 'optimistic' || reason === 'rollback') return;
    const beyond = cleared ? [...stacks.values()].map(({ key }) => key as Key) : absent;
    const gone = beyond
      .filter(key => !collection.has(key))
      .map(key => ({ key, before: undefined, after: undefined }));
    for (const change of [...changes, ...gone]) {
      const stack = stacks.get(valueId(change.key));
      if (!stack) continue;
      if (reason === 'write' || reason === 'sync' || (reason === 'tab' && change.after)) {
        stack.layers.push(layerOf(change));
      } else {
        // The row came from storage, or left the cache: neither is an edit.
        stack.base = change.after;
        stack.known = change.after !== undefined;
      }
    }
  });

  return {
    has: id => stacks.has(id),
    hides(id) {
      const stack = stacks.get(id);
      return (
        stack !== undefined && stack.layers.some(layer => layer.hides) && !collection.has(stack.key as Key)
      );
    },
    open(key) {
      const open = key === undefined ? undefined : stacks.get(valueId(key));
      if (open) return open;
      const base = key === undefined ? undefined : collection.get(key);
      const stack = {
        key: undefined,
        base,
        known: base !== undefined,
        layers: [],
        turn: undefined,
        assigned: {},
      };
      register(stack, key);
      return stack;
    },
    move: register,
    remove(stack, layer) {
      stack.layers = stack.layers.filter(each => each !== layer);
      // Edits that no write precedes belong to the base: the next answer replaces them.
      for (let first = stack.layers[0]; first && !first.pending; first = stack.layers[0]) {
        stack.base = first.apply(stack.base);
        stack.layers.shift();
      }
      const row = stack.layers.reduce((below, { apply }) => apply(below), stack.base);
      return row && { ...row, ...stack.assigned };
    },
    release(stack) {
      if (stack.layers.length === 0) register(stack, undefined);
    },
  };
}

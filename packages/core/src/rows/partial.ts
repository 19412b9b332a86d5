const checks = new WeakMap<
  object,
  [isPartial: () => boolean, hasPlaceholders: (() => boolean) | undefined]
>();

/**
 * For extensions that keep some of a collection's rows elsewhere: `check` says whether any is not in memory.
 * `placeholders` says whether some in memory only stand in for those, so that undo never brings one back.
 */
export function setPartial(
  collection: { readonly name: string },
  check: () => boolean,
  placeholders?: () => boolean,
): void {
  checks.set(collection, [check, placeholders]);
}

/** Whether the collection may have rows that are not in memory. Not watchable. */
export function isPartial(collection: { readonly name: string }): boolean {
  return checks.get(collection)?.[0]() ?? false;
}

export function hasPlaceholders(collection: { readonly name: string }): boolean {
  return checks.get(collection)?.[1]?.() ?? false;
}

const sources = new WeakMap<object, Set<() => boolean>>();

/**
 * For extensions that bring a collection's rows from a server: says that some may be yet to come while `check`
 * holds, so that `references` refuses no write for a missing one. Returns a function that takes it back.
 */
export function expectRows(collection: { readonly name: string }, check: () => boolean): () => void {
  const own = sources.get(collection) ?? new Set();
  sources.set(collection, own.add(check));
  return () => void own.delete(check);
}

/** Whether a row that is not in memory may exist all the same, in storage or on a server. */
export function mayLackRows(collection: { readonly name: string }): boolean {
  return isPartial(collection) || [...(sources.get(collection) ?? [])].some(check => check());
}

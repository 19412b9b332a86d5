const checks = new WeakMap<object, () => boolean>();

/** For extensions that keep some of a collection's rows elsewhere: gives the answer to `isPartial`. */
export function setPartial(collection: { readonly name: string }, check: () => boolean): void {
  checks.set(collection, check);
}

/** Whether the collection may have rows that are not in memory. Not watchable. */
export function isPartial(collection: { readonly name: string }): boolean {
  return checks.get(collection)?.() ?? false;
}

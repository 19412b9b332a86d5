import { checkOptions, RowdexError } from 'rowdex';
import type { Storage } from 'rowdex/persist';
import { connect } from './connection.ts';
import { FORMAT, FORMATS_PER_VERSION } from './format.ts';

/** The settings of `indexedDb`. */
export interface IndexedDbOptions {
  /** `'strict'` makes `flush()` wait for the disk itself, so that it also holds through a power cut. `'relaxed'` by default. */
  readonly durability?: 'relaxed' | 'strict';
  /** How many milliseconds the browser may take to answer before the storage counts as unavailable, or as held by another tab. 10,000 by default. */
  readonly openTimeout?: number;
}

/** A `Storage` in the IndexedDB database of this name, shared by all tabs and workers of the origin. */
export function indexedDb(name: string, options: IndexedDbOptions = {}): Storage {
  checkOptions('indexedDb', options, ['durability', 'openTimeout']);
  const { durability = 'relaxed', openTimeout = 10_000 } = options;
  const isValid =
    typeof name === 'string' &&
    (durability === 'relaxed' || durability === 'strict') &&
    openTimeout > 0 &&
    openTimeout < 2 ** 31;
  if (!isValid) {
    const usage =
      "indexedDb takes a name, then { durability: 'relaxed' | 'strict', openTimeout: milliseconds }.";
    throw new RowdexError('INVALID_OPTION', usage);
  }
  return {
    connect(host) {
      if (!Number.isSafeInteger(host.version * FORMATS_PER_VERSION + FORMAT)) {
        const message = `Version ${host.version} is too high for IndexedDB. Use 12 digits at most.`;
        throw new RowdexError('INVALID_OPTION', message);
      }
      return connect(name, host, { durability, openTimeout });
    },
  };
}

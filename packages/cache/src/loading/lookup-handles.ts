import { RowdexError } from 'rowdex';
import { checkOpen } from '../context.ts';
import { callback, checkOptions, checkValue, list } from '../options.ts';
import type { Parts } from '../parts.ts';
import { loadRules, noLoader } from './keys.ts';
import { createLookup, type Lookup } from './lookups.ts';
import { asCaller } from './requests.ts';
import type { GroupLookup, Loader, LoadOptions, LookupIndex, UniqueLookup } from './types.ts';

/** The public side of lookups. Handles on one index share what is known about it. */
export interface Lookups<Row> {
  byUnique<Value>(index: LookupIndex<Row, Value>, load?: Loader<Row, Value>): UniqueLookup<Row, Value>;
  byGroup<Value>(index: LookupIndex<Row, Value>, load?: Loader<Row, Value>): GroupLookup<Row, Value>;
  forgetAll(): void;
}

export function createLookups<Row extends object>(
  parts: Parts<Row>,
  invalidateWhere: (matches: (row: Row) => boolean) => Promise<void>,
): Lookups<Row> {
  const { context, reads } = parts;
  const { collection, counters, name } = context;
  const lookups = new Map<unknown, Pick<Lookup<Row, never>, 'forgetAll'>>();

  function open<Value>(
    call: 'byUnique' | 'byGroup',
    index: LookupIndex<Row, Value>,
    usual?: Loader<Row, Value>,
  ) {
    checkOpen(context);
    if (usual !== undefined) checkValue(name, `the loader of ${call}()`, usual, callback);
    const unique = call === 'byUnique';
    if (index?.collection !== collection || !index.valuesOf || 'conflicts' in index !== unique) {
      const kind = unique ? 'unique()' : 'hash() or sorted()';
      throw new RowdexError(
        'INVALID_OPTION',
        `${call}() takes the handle of a ${kind} index of ${collection.name}.`,
      );
    }
    const lookup = (lookups.get(index) ?? createLookup(parts, index, unique)) as Lookup<Row, Value>;
    lookups.set(index, lookup);

    async function loadMany(
      values: readonly Value[],
      options: LoadOptions<Row, Value> = {},
    ): Promise<Row[][]> {
      checkOpen(context);
      checkValue(name, 'the values to load', values, list);
      const { signal, load = usual, ttl, refresh = false } = checkOptions(name, options, loadRules);
      if (!load) throw noLoader(context, `${call}()`);
      return asCaller(context, signal, caller =>
        Promise.all(values.map(value => lookup.load({ value, load, ttl }, refresh, caller))),
      );
    }

    function invalidate(value: Value): Promise<void> {
      lookup.forget(value);
      return invalidateWhere(row => lookup.has(row, value));
    }

    return { lookup, loadMany, invalidate };
  }

  return {
    byUnique(index, load) {
      const { lookup, loadMany, invalidate } = open('byUnique', index, load);
      return {
        invalidate,
        get(value) {
          checkOpen(context);
          const row = lookup.complete(value, reads.use)?.[0];
          counters.lookup(row !== undefined);
          return row;
        },
        load: async (value, options) => (await loadMany([value], options))[0]?.[0],
        loadMany: async (values, options) => (await loadMany(values, options)).map(rows => rows[0]),
      };
    },
    byGroup(index, load) {
      const { lookup, loadMany, invalidate } = open('byGroup', index, load);
      return {
        invalidate,
        loadMany,
        load: async (value, options) => (await loadMany([value], options))[0] ?? [],
        isComplete(value) {
          checkOpen(context);
          return lookup.complete(value, reads.peek) !== undefined;
        },
      };
    },
    forgetAll: () => lookups.forEach(lookup => lookup.forgetAll()),
  };
}

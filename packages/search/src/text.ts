import {
  checkOptions,
  defineIndex,
  equal,
  type Field,
  type Index,
  type IndexContext,
  isInstance,
  isWatching,
  type Key,
  type Query,
  type Recipe,
  RowdexError,
  valueId,
} from 'rowdex';
import { createCorpus } from './corpus.ts';
import { Document } from './document.ts';
import { patternOf, type SearchOptions } from './pattern.ts';
import { createWatches, type Watch } from './watches.ts';

/** The handle of `text`. */
export interface TextIndex<Row extends object, K extends Key = Key> {
  /** The rows that have the words, best first, blind to case and accents. No words match no rows. */
  search(words: string, options?: SearchOptions): Query<Row, K>;
}

/** A list, its counts and each run of their watchers ask for the same ranking, so the latest few are kept. */
const KEPT_QUERIES = 8;
/** Searching again costs less than folding more rows than this during their write. */
const MOST_ROWS_TESTED = 256;

/** A full-text index of strings, numbers and arrays of those. */
export function text<Row extends object, K extends Key = Key>(
  fields: NoInfer<Field<Row> | readonly Field<Row>[]>,
): Recipe<Row, TextIndex<Row, K>, K> {
  const list = [fields].flat() as Field<Row>[];
  if (list.length === 0 || !list.every(field => field && ['string', 'function'].includes(typeof field))) {
    throw new RowdexError(
      'INVALID_INDEX',
      'text takes a field or an array of fields, such as text(["name"]).',
    );
  }
  const getters = list.map(field => (typeof field === 'function' ? field : getterOf(field)));
  const names = list.map(field => (typeof field === 'function' ? field.name || 'function' : field));
  const textsOf = (row: Row): string[] => {
    const values: unknown[] = getters.map(get => get(row));
    return values.every(value => typeof value === 'string') ? values : textsIn(values);
  };
  return defineIndex(`text(${names.join(', ')})`, context => createTextIndex(context, textsOf));
}

function createTextIndex<Row extends object, K extends Key>(
  context: IndexContext<Row, K>,
  textsOf: (row: Row) => string[],
): Index<Row, TextIndex<Row, K>> {
  const documents = new Map<unknown, Document>();
  const corpus = createCorpus();
  const watches = createWatches(() => context.trigger());
  const queries = new Map<unknown, Query<Row, K>>();
  let revision = 0;

  function replace(key: Key, texts: string[] | undefined): void {
    const id = valueId(key);
    const before = documents.get(id);
    if (equal(before?.texts, texts)) return;
    const after = texts && new Document(key, texts);
    if (after) documents.set(id, after);
    else documents.delete(id);
    if (before) corpus.delete(before);
    if (after) corpus.add(after);
    revision++;
    // An index whose selectors read a collection is emptied when that changes, and filled only by the next read.
    if (documents.size === 0) watches.wakeAll();
    else watches.changed(before, after);
  }

  function createQuery(id: unknown, words: string, options: SearchOptions): Query<Row, K> {
    const pattern = patternOf(words, options);
    let ranked: Key[] = [];
    let rankedAt = -1;
    /** While it is current, so is the ranking, whatever else has been written. */
    let watch: Watch | undefined;
    return context.query(() => {
      if (rankedAt !== revision && !watch?.isCurrent) ranked = corpus.rank(pattern);
      rankedAt = revision;
      if (!isWatching()) return ranked;
      watch = watches.of(id, pattern);
      return watch.trigger.read(() => ranked);
    }, id);
  }

  return {
    add: (row, key) => replace(key, textsOf(row)),
    remove: (_row, key) => replace(key, undefined),
    update: (_before, after, key) => replace(key, textsOf(after)),
    addMany(rows, keys) {
      // First, because a selector that throws must leave the index as it was.
      const texts = rows.map(textsOf);
      if (rows.length > MOST_ROWS_TESTED) watches.wakeAll();
      keys.forEach((key, i) => replace(key, texts[i]));
    },
    handle: {
      search(words, { ...options } = {}) {
        checkSearch(context.collection.name, words, options);
        const id = valueId([words, options]);
        const query = queries.get(id) ?? createQuery(id, words, options);
        queries.delete(id);
        queries.set(id, query);
        if (queries.size > KEPT_QUERIES) queries.delete(queries.keys().next().value);
        return query;
      },
    },
  };
}

function checkSearch(collection: string, words: unknown, options: SearchOptions): void {
  checkOptions('search', options, ['prefix', 'fuzzy', 'match']);
  if (options.match !== undefined && options.match !== 'all' && options.match !== 'any') {
    throw new RowdexError('INVALID_OPTION', `A search cannot match "${options.match}". Use "all" or "any".`);
  }
  if (typeof words !== 'string') {
    throw new RowdexError('INVALID_QUERY', `A search of ${collection} takes a string, not ${typeof words}.`);
  }
}

function getterOf(path: string): (row: object) => unknown {
  const names = path.split('.');
  const step = (value: unknown, name: string): unknown =>
    (value as Record<string, unknown> | undefined)?.[name];
  return row => step(row, path) ?? names.reduce(step, row);
}

function textsIn(value: unknown): string[] {
  if (Array.isArray(value) || isInstance(value, Set)) return [...value].flatMap(textsIn);
  return typeof value === 'string' || typeof value === 'number' ? [String(value)] : [];
}

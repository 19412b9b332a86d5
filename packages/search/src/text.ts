import MiniSearch from 'minisearch';
import {
  checkOptions,
  compare,
  defineIndex,
  equal,
  type Field,
  isInstance,
  type Key,
  type Query,
  type Recipe,
  RowdexError,
  valueId,
} from 'rowdex';
import { createBacklog } from './backlog.ts';
import { indexedWordsOf, wordsOf } from './fold-text.ts';

/** The options of `search`. */
export interface SearchOptions {
  /** Whether a word also matches longer ones that start with it. True unless given. */
  prefix?: boolean;
  /** Tolerates typos: `true` for one in every five letters, or a number of edits. */
  fuzzy?: boolean | number;
  /** Whether a row needs `'all'` of the words, as it does unless given, or `'any'`. */
  match?: 'all' | 'any';
}

/** The handle of `text`. */
export interface TextIndex<Row extends object, K extends Key = Key> {
  /** The rows that have the words, best first, blind to case and accents. No words match no rows. */
  search(words: string, options?: SearchOptions): Query<Row, K>;
}

/** A row as MiniSearch sees it: the key's id, and the text of each field. */
interface Document {
  id: unknown;
  texts: string[];
}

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
  const documentOf = (row: Row, key: Key): Document => ({
    id: valueId(key),
    texts: list.map(field => textOf(typeof field === 'function' ? field(row) : valueAt(row, field))),
  });
  const names = list.map(field => (typeof field === 'function' ? field.name || 'function' : field));

  return defineIndex(`text(${names.join(', ')})`, context => {
    const trigger = context.trigger();
    const engine = new MiniSearch<Document>({
      fields: list.map((_, i) => String(i)),
      extractField: (document, field) => (field === 'id' ? document.id : document.texts[Number(field)]),
      tokenize: indexedWordsOf,
      searchOptions: { tokenize: wordsOf },
      processTerm: term => term,
    });
    // Indexing many rows takes seconds, which neither a load nor a write should wait for.
    const backlog = createBacklog<Document>(document => engine.add(document));
    /** The keys that are not their own id. */
    const encodedKeys = new Map<unknown, Key>();
    // A list, its count and each run of their watchers ask for the same ranking.
    let last: { request: unknown; query: Query<Row, K> } | undefined;
    let revision = 0;

    const replace = (key: Key, old: Document | undefined, next: Document | undefined): void => {
      if (equal(old, next)) return;
      if (old && !backlog.cancel(old.id)) engine.remove(old);
      if (next) backlog.add(next.id, next);
      if (!next) encodedKeys.delete(old!.id);
      else if (next.id !== key) encodedKeys.set(next.id, key);
      revision++;
      trigger.notify();
    };

    const rank = (words: string, { prefix = true, fuzzy = false, match = 'all' }: SearchOptions): Key[] =>
      engine
        .search(words, { prefix, fuzzy, combineWith: match === 'any' ? 'OR' : 'AND' })
        .map(({ id, score }) => ({ key: encodedKeys.get(id) ?? (id as Key), score }))
        // Scores rest on running averages, so their last digits depend on the order of past writes.
        .sort((a, b) => Math.fround(b.score) - Math.fround(a.score) || compare(a.key, b.key))
        .map(({ key }) => key);

    const queryFor = (words: string, options: SearchOptions): Query<Row, K> => {
      let ranked = { revision: -1, keys: [] as Key[] };
      const keys = (): Key[] => {
        backlog.finish();
        if (ranked.revision !== revision) ranked = { revision, keys: rank(words, options) };
        return ranked.keys;
      };
      return context.query(() => trigger.read(keys), [words, options]);
    };

    return {
      add: (row, key) => replace(key, undefined, documentOf(row, key)),
      remove: (row, key) => replace(key, documentOf(row, key), undefined),
      update: (before, after, key) => replace(key, documentOf(before, key), documentOf(after, key)),
      handle: {
        search(words, { ...options } = {}) {
          checkOptions('search', options, ['prefix', 'fuzzy', 'match']);
          if (options.match !== undefined && options.match !== 'all' && options.match !== 'any') {
            throw new RowdexError(
              'INVALID_OPTION',
              `A search cannot match "${options.match}". Use "all" or "any".`,
            );
          }
          if (typeof words !== 'string') {
            const message = `A search of ${context.collection.name} takes a string, not ${typeof words}.`;
            throw new RowdexError('INVALID_QUERY', message);
          }
          const request = [words, options];
          if (!last || !equal(last.request, request)) last = { request, query: queryFor(words, options) };
          return last.query;
        },
      },
    };
  });
}

function valueAt(row: object, path: string): unknown {
  const step = (value: unknown, name: string): unknown =>
    (value as Record<string, unknown> | undefined)?.[name];
  return step(row, path) ?? path.split('.').reduce(step, row);
}

function textOf(value: unknown): string {
  if (Array.isArray(value) || isInstance(value, Set)) return Array.from(value, textOf).join(' ');
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

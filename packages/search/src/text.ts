import {
  checkOptions,
  defineIndex,
  type Field,
  type Index,
  type IndexContext,
  isInstance,
  type Key,
  type Query,
  type Recipe,
  RowdexError,
  valueId,
} from 'rowdex';
import { createCorpus } from './corpus.ts';
import { Document, hasTexts } from './document.ts';
import { patternOf, type SearchOptions } from './pattern.ts';
import { Ranking } from './ranking.ts';
import { Searches } from './searches.ts';

/** The handle of `text`. */
export interface TextIndex<Row extends object, K extends Key = Key> {
  /** The rows that have the words, best first, blind to case and accents. No words match no rows. */
  search(words: string, options?: SearchOptions): Query<Row, K>;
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
  const searches = new Searches<Ranking<Row, K>>();

  /** The document of any version of a row: the one that is filed, if it has the same text. */
  function documentOf(row: Row, key: Key): Document {
    const texts = textsOf(row);
    const filed = documents.get(valueId(key));
    return filed && hasTexts(filed, texts) ? filed : new Document(key, texts);
  }

  function replace(key: Key, after: Document | undefined): void {
    const id = valueId(key);
    const before = documents.get(id);
    if (before !== after) {
      if (after) documents.set(id, after);
      else documents.delete(id);
      if (before) corpus.delete(before);
      if (after) corpus.add(after);
    }
    searches.visit(before, after, ranking => ranking.replace(key, before, after));
  }

  return {
    add: (row, key) => replace(key, documentOf(row, key)),
    update: (_before, after, key) => replace(key, documentOf(after, key)),
    remove: (_row, key) => replace(key, undefined),
    addMany(rows, keys) {
      // All of them first, because a selector that throws must leave the index as it was.
      const added = rows.map((row, i) => new Document(keys[i]!, textsOf(row)));
      for (const document of added) replace(document.key, document);
    },
    handle: {
      search(words, { ...options } = {}) {
        checkSearch(context.collection.name, words, options);
        const id = valueId([words, options]);
        let ranking = searches.get(id);
        if (!ranking) {
          ranking = new Ranking(context, patternOf(words, options), documentOf);
          ranking.addMany(corpus.find(ranking.pattern));
          searches.add(id, ranking);
        }
        return ranking.query;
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

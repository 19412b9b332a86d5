import type { Collection } from '../db/collection.ts';
import type { Extension, Journal } from '../db/journal.ts';
import { RowCollection } from '../db/row-collection.ts';
import { checkOptions, describe, RowdexError } from '../errors.ts';
import type { Query } from '../query/query.ts';
import type { Key } from '../values/key.ts';
import type { Path } from '../values/path.ts';
import { enforce, followRekey } from './enforce.ts';
import { Link, type OnDelete } from './link.ts';

/** The options of `references`. */
export interface ReferenceOptions {
  /** Deleting a parent is refused (`'restrict'`, the default), deletes its children, or sets their field to `null`. */
  onDelete?: OnDelete | undefined;
}

/** A declared reference. */
export interface Reference<Row extends object, K extends Key = Key> {
  /** The rows whose parent is not in memory, as rows from storage, a tab or a server can be. */
  orphans(): Query<Row, K>;
  /** Stops checking. */
  dispose(): void;
}

/**
 * Says that a field of the child, or several, holds the key of a parent. It is checked when a local transaction
 * ends, and deleting or rekeying a parent changes its children in the same commit.
 */
export function references<
  Row extends object,
  K extends Key,
  Input,
  Parent extends object,
  ParentKey extends Key,
  ParentInput,
>(
  child: Collection<Row, K, Input>,
  field: NoInfer<Path<Row> | readonly Path<Row>[]>,
  parent: Collection<Parent, ParentKey, ParentInput>,
  options: ReferenceOptions = {},
): Reference<Row, K> {
  const link = linkOf(child, field, parent, options);
  const { links } = rulesOf(link.child.journal);
  links.push(link);
  const orphans = child.where(row => link.isOrphan(row));
  return {
    orphans: () => orphans,
    dispose() {
      if (links.includes(link)) links.splice(links.indexOf(link), 1);
      link.indexes.release();
    },
  };
}

function linkOf(child: unknown, field: unknown, parent: unknown, options: ReferenceOptions): Link {
  const refuse = (message: string): RowdexError => new RowdexError('INVALID_OPTION', `references ${message}`);
  checkOptions('references', options, ['onDelete']);
  const { onDelete = 'restrict' } = options;
  if (!(child instanceof RowCollection && parent instanceof RowCollection && child.db === parent.db))
    throw refuse(
      'takes a collection, its field, and another collection. Both must come from db.collection of one database.',
    );
  const fields = [field].flat() as string[];
  if (fields.length === 0 || !fields.every(each => each && typeof each === 'string'))
    throw refuse(
      `was given ${describe(field)} for a field of ${child.name}. Pass its name, or an array of names.`,
    );
  if (fields.length > 1 && fields.length !== (parent.keyFields ?? fields).length)
    throw refuse(
      `has ${fields.length} fields for the key of ${parent.name}. Pass one for each of ${parent.keyFields!.join(', ')}.`,
    );
  if (!['restrict', 'cascade', 'clear'].includes(onDelete))
    throw refuse(`has no onDelete ${describe(onDelete)}. Use "restrict", "cascade" or "clear".`);
  const link = new Link(child, fields, parent, onDelete);
  if (onDelete === 'clear' && link.clearable().length === 0)
    throw refuse(`cannot clear ${link.name}, which is part of the key. Use "cascade".`);
  return link;
}

interface Rules extends Extension {
  readonly links: Link[];
}

const rulesByJournal = new WeakMap<Journal, Rules>();

/** One extension for all of a database's references, since a cascade crosses several. */
function rulesOf(journal: Journal): Rules {
  const known = rulesByJournal.get(journal);
  if (known) return known;
  const links: Link[] = [];
  const rules: Rules = {
    links,
    onRekey: (collection, from, to) => followRekey(links, collection, from, to),
    beforeCommit: ({ origin }) =>
      void (origin === 'local' && links.length > 0 && enforce(links, journal.steps!)),
  };
  // Ahead of the others, so that sync and caches see the commit with its cascades.
  const others = [...journal.extensions];
  journal.extensions.clear();
  for (const extension of [rules, ...others]) journal.extensions.add(extension);
  rulesByJournal.set(journal, rules);
  return rules;
}

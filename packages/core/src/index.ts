export { createDb } from './db/create-db.ts';
export type { CollectionOptions, Db, KeySelector } from './db/db.ts';
export type { Collection, Incoming, IndexInfo, ReadonlyCollection } from './db/collection.ts';
export type { Change } from './rows/changes.ts';
export type { Commit, FullCommit, Origin } from './db/commit.ts';
export type { Schema, SchemaIssue } from './db/schema.ts';
export type { Edit, Patch } from './values/edit.ts';
export type { Key } from './values/key.ts';
export type { Path, ValueAt } from './values/path.ts';
export { type ErrorCode, RowdexError } from './errors.ts';

export {
  type Aggregate,
  count,
  digest,
  type Fold,
  fold,
  max,
  mean,
  min,
  type NumberField,
  sum,
} from './indexes/aggregates.ts';
export { combine, filtered } from './indexes/compose.ts';
export type { IndexContext } from './indexes/context.ts';
export { defineIndex, type Index, type Recipe } from './indexes/define.ts';
export { group, type GroupIndex } from './indexes/group.ts';
export { hash, type HashIndex } from './indexes/lookup.ts';
export { manualOrder, type ManualOrderIndex } from './indexes/manual-order.ts';
export {
  type Desc,
  desc,
  type Each,
  each,
  type Field,
  type Selected,
  type Selector,
  type SortOptions,
} from './rows/selector.ts';
export { type Range, sorted, type SortedIndex } from './indexes/sorted.ts';
export { type Conflict, unique, type UniqueIndex } from './indexes/unique.ts';

export { and, not, or } from './query/combinators.ts';
export {
  type Combination,
  type FieldFilter,
  type Filter,
  type Operators,
  optional,
  type OptionalValue,
} from './query/filter-types.ts';
export type { Direction, Explanation, NarrowedQuery, Query, ReadonlyQuery, RowOf } from './query/query.ts';
export type { Collation } from './trees/columns.ts';
export { compare } from './values/order.ts';
export { equal } from './values/equal.ts';

export { derive, type DerivedRow } from './derived/derive.ts';
export type { DerivedCollection, DeriveSource } from './derived/derived-collection.ts';
export { summarize, type SummaryRow } from './derived/summarize.ts';
export type { OnDelete } from './references/link.ts';
export { type Reference, type ReferenceOptions, references } from './references/references.ts';

export { untracked } from './reactive/tracking.ts';
export { watch } from './reactive/watch.ts';
export { createHistory, type History, type HistoryOptions } from './history/history.ts';
export { type BackupSource, exportBackup } from './backup/export-backup.ts';
export { importBackup } from './backup/import-backup.ts';
export { importRows } from './backup/import-rows.ts';
export type { FileContent } from './backup/read-text.ts';

// What extensions and framework bindings are built from.
export { checkOptions, reportError } from './errors.ts';
export { inspect, type Inspection, type LiveQuery } from './inspect/inspect.ts';
export { createObserver, type Observer } from './reactive/observer.ts';
export { afterCommit } from './reactive/scheduler.ts';
export { isWatching } from './reactive/tracking.ts';
export { createTrigger, type Trigger } from './reactive/trigger.ts';
export { expectRows, setPartial } from './rows/partial.ts';
export { watchedKeys } from './db/watched-keys.ts';
export type { Extension } from './db/journal.ts';
export { type Backlog, createBacklog } from './trees/backlog.ts';
export { diffFields, type FieldPatch, patchFields } from './values/fields.ts';
export { valueId } from './values/identity.ts';
export { decodeValue, encodeValue, encodeValueAsync, type Json } from './values/json.ts';
export { isInstance } from './realms.ts';
export { applyPatch } from './values/patch.ts';
export { newId } from './values/new-id.ts';

import { describe, RowdexError } from '../errors.ts';
import { observe, type Subscriber, track, wakeAll } from '../reactive/tracking.ts';
import { type Column, orderingOf } from '../trees/columns.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { sharingParts } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import { type Change, mergeChanges, reverseChanges } from './changes.ts';
import { IndexSet } from './index-set.ts';
import type { NamedRoute } from './route.ts';
import { columnOf } from './selector.ts';

/** `insert` refuses an existing key. `accept` takes rows from outside, which no index may refuse. */
export type WriteMode = 'insert' | 'put' | 'accept';

/** The rows of one collection, with the indexes and watchers that follow them. */
export class Store<Row extends object> {
  readonly name: string;
  /** By `valueId` of the key. */
  readonly rows = new Map<unknown, Row>();
  readonly indexes = new IndexSet<Row>();
  readonly keyFields: readonly string[] | undefined;
  readonly keyColumns: readonly Column[];
  readonly isCompound: boolean;
  /** Key order. Its tree is built on first use, so an app that never needs it does not pay for it. */
  readonly primary: NamedRoute;
  routes: readonly NamedRoute[];
  /** Above zero while a user's selector or predicate is running over the rows, which it must not write. */
  busy = 0;
  readonly indexWatchers = new Set<Subscriber>();
  readonly writeWatchers = new Set<Subscriber>();
  private readonly sizeWatchers = new Set<Subscriber>();
  private readonly rowWatchers = new Map<unknown, Set<Subscriber>>();

  constructor(name: string, key: unknown) {
    this.name = name;
    this.isCompound = Array.isArray(key) && key.length > 0;
    const parts = this.isCompound ? (key as unknown[]) : [key];
    const columns = parts.map(part => columnOf(part, 'INVALID_OPTION'));
    this.keyColumns = columns;
    this.keyFields = parts.every(part => typeof part === 'string') ? Object.freeze([...parts]) : undefined;
    let tree: KeyTree | undefined;
    const build = (): KeyTree => {
      const built = new KeyTree(orderingOf(columns));
      this.indexes.add(built, this.contents());
      return built;
    };
    this.primary = { name: 'key', groups: [], columns, tree: () => (tree ??= build()) };
    this.routes = [this.primary];
  }

  keyOf(row: Row): Key {
    const { keyColumns } = this;
    const key = this.isCompound ? keyColumns.map(column => column.get(row)) : keyColumns[0]!.get(row);
    return checkKey(key, this.name, this.keyFields);
  }

  /** Every row, as the change that inserts it. */
  contents(): Change<Row>[] {
    return Array.from(this.rows.values(), after => ({ key: this.keyOf(after), before: undefined, after }));
  }

  /** A watchable read of one row. */
  observeRow<T>(id: unknown, read: (row: Row | undefined) => T): T {
    return observe(() => {
      this.trackRow(id);
      return read(this.rows.get(id));
    });
  }

  trackRow(id: unknown): void {
    let watchers = this.rowWatchers.get(id);
    if (!watchers) this.rowWatchers.set(id, (watchers = new Set()));
    track(watchers, () => this.rowWatchers.delete(id));
  }

  size(): number {
    track(this.sizeWatchers);
    return this.rows.size;
  }

  /**
   * Stores a row, or none, under each key: all of them, or on a throw none. What equals the stored row, or a
   * part of it, is replaced by that in `rows`. Deleting an absent key gives a change with neither row.
   */
  write(keys: readonly Key[], rows: (Row | undefined)[], mode: WriteMode): Change<Row>[] {
    this.checkIdle();
    let changes: Change<Row>[] = [];
    let mayRepeat = false;
    this.busy++;
    try {
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i]!;
        const id = valueId(key);
        const before = this.rows.get(id);
        let after = rows[i];
        if (before && mode === 'insert') throw this.duplicate(key);
        if (before && equal(before, after)) {
          rows[i] = before;
          continue;
        }
        if (before && after) rows[i] = after = sharingParts(before, after);
        this.set(id, after);
        changes.push({ key, before, after });
        mayRepeat ||= !!before || !after;
      }
      if (mayRepeat && changes.length > 1) changes = mergeChanges(changes);
      if (mode === 'accept') this.indexes.force(changes);
      else this.indexes.apply(changes);
    } catch (error) {
      for (const { key, after } of reverseChanges(changes)) this.set(valueId(key), after);
      throw error;
    } finally {
      this.busy--;
    }
    this.wake(changes);
    return changes;
  }

  /** Puts back the very rows that the changes replaced. */
  revert(changes: readonly Change<Row>[]): void {
    const reversed = reverseChanges(changes);
    for (const { key, after } of reversed) this.set(valueId(key), after);
    this.indexes.force(reversed);
    this.wake(reversed);
  }

  checkIdle(): void {
    if (this.busy === 0) return;
    const message = `${this.name} was changed from inside a selector or predicate. Keep those pure, and write afterwards.`;
    throw new RowdexError('INVALID_TRANSACTION', message);
  }

  private set(id: unknown, row: Row | undefined): void {
    if (row) this.rows.set(id, row);
    else this.rows.delete(id);
  }

  private wake(changes: readonly Change<Row>[]): void {
    if (this.rowWatchers.size + this.writeWatchers.size + this.sizeWatchers.size === 0) return;
    let growth = 0;
    for (const { key, before, after } of changes) {
      wakeAll(this.rowWatchers.get(valueId(key)), key, true);
      wakeAll(this.writeWatchers, key);
      growth += (after ? 1 : 0) - (before ? 1 : 0);
    }
    if (growth !== 0) wakeAll(this.sizeWatchers);
  }

  private duplicate(key: Key): RowdexError {
    const message = `${this.name} already has a row ${describe(key)}, so nothing was written. Use another key, or put to replace it.`;
    return new RowdexError('DUPLICATE_KEY', message);
  }
}

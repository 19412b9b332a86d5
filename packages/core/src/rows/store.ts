import { describe, RowdexError } from '../errors.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { Topics } from '../reactive/topics.ts';
import { type Notice, type Readable, reader } from '../reactive/tracking.ts';
import { type Column, orderingOf } from '../trees/columns.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { sharingParts } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import { type Change, mergeChanges, reverseChanges } from './changes.ts';
import { IndexSet, type Mount } from './index-set.ts';
import type { NamedRoute, Route } from './route.ts';
import { columnOf } from './selector.ts';

/** `insert` refuses an existing key. `accept` takes rows from outside, which no index may refuse, and `exact` stores the very objects as well. */
export type WriteMode = 'insert' | 'put' | 'accept' | 'exact';

/** The rows of one collection, with the indexes and watchers that follow them. */
export class Store<Row extends object> implements Readable {
  readonly name: string;
  /** By `valueId` of the key. */
  readonly rows = new Map<unknown, Row>();
  readonly indexes: IndexSet<Row> = new IndexSet<Row>(this);
  readonly keySelector: unknown;
  readonly keyFields: readonly string[] | undefined;
  readonly keyColumns: readonly Column[];
  readonly isCompound: boolean;
  /** Key order. Its tree is built on first use, so an app that never needs it does not pay for it. */
  readonly primary: NamedRoute;
  routes: readonly NamedRoute[];
  /** Above zero while a user's selector or predicate is running over the rows, which it must not write. */
  busy = 0;
  private readonly offered = new Map<Mount, readonly Route[]>();
  readonly events: Readable['events'] = new Topics();
  /** Who has read which row, and who has only asked whether it is there. */
  readonly rowReaders = new Topics();
  private readonly presenceReaders = new Topics();

  constructor(name: string, key: unknown) {
    this.name = name;
    this.keySelector = key;
    this.isCompound = Array.isArray(key) && key.length > 0;
    const parts = this.isCompound ? (key as unknown[]) : [key];
    const columns = parts.map(part => columnOf(part, 'INVALID_OPTION'));
    this.keyColumns = columns;
    this.keyFields = parts.every(part => typeof part === 'string') ? Object.freeze([...parts]) : undefined;
    let tree: KeyTree | undefined;
    const build = (): KeyTree => {
      const built = new KeyTree(orderingOf(columns));
      this.indexes.add(built, { name: 'key' });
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

  catchUp(): void {
    if (this.indexes.readsOthers && this.busy === 0) this.indexes.catchUp();
  }

  /** Comes before every read. */
  use(filter?: unknown): void {
    this.catchUp();
    reader?.uses(this, filter);
  }

  get(id: unknown): Row | undefined {
    this.use();
    this.rowReaders.track(id);
    return this.rows.get(id);
  }

  has(id: unknown): boolean {
    this.use();
    this.presenceReaders.track(id);
    return this.rows.has(id);
  }

  size(): number {
    this.use();
    this.events.track('size');
    return this.rows.size;
  }

  /**
   * Stores a row, or none, under each key: all of them, or on a throw none. What equals the stored row, or a
   * part of it, is replaced by that in `rows`. Deleting an absent key gives a change with neither row.
   */
  write(keys: readonly Key[], rows: (Row | undefined)[], mode: WriteMode): Change<Row>[] {
    this.checkIdle();
    this.catchUp();
    let changes: Change<Row>[] = [];
    let mayRepeat = false;
    this.busy++;
    try {
      this.announce();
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
        if (before && after && mode !== 'exact') rows[i] = after = sharingParts(before, after);
        this.set(id, after);
        changes.push({ key, before, after });
        mayRepeat ||= !!before || !after;
      }
      if (mayRepeat && changes.length > 1) changes = mergeChanges(changes);
      if (mode === 'accept' || mode === 'exact') this.indexes.force(changes);
      else this.indexes.apply(changes);
    } catch (error) {
      this.announce();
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
    this.catchUp();
    this.busy++;
    this.announce();
    for (const { key, after } of reversed) this.set(valueId(key), after);
    this.indexes.force(reversed);
    this.busy--;
    this.wake(reversed);
  }

  /** Says that what this holds is about to change, to the indexes whose selectors read it. */
  announce(): void {
    // They act at once and may add readers, which a plain `wake` does not allow.
    if (this.events.has('beforeWrite'))
      for (const each of this.events.readersOf('beforeWrite')) each.wake(undefined, each.first!);
  }

  /** Offers an index to the planner, or with no routes takes it back. */
  offer(mount: Mount, routes?: readonly Route[]): void {
    if (routes) this.offered.set(mount, routes);
    else this.offered.delete(mount);
    const usable = [...this.offered].flatMap(([{ name }, own]) => own.map(route => ({ ...route, name })));
    // Last, because trying the primary key builds its tree.
    this.routes = [...usable, this.primary];
    hold();
    this.events.wake('indexes');
    if (!routes) this.events.wake('indexLost');
    release();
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
    const { events, rowReaders, presenceReaders } = this;
    const hasWriteReaders = events.has('write');
    if (!hasWriteReaders && !events.has('size') && rowReaders.rings.size + presenceReaders.rings.size === 0)
      return;
    let growth = 0;
    for (const { key, before, after } of changes) {
      const id = valueId(key);
      if (rowReaders.has(id))
        rowReaders.wake(
          id,
          this.notice(key, row => equal(row, before)),
        );
      if (hasWriteReaders) events.wake('write', { key, inside: false });
      if (!before === !after) continue;
      growth += after ? 1 : -1;
      if (presenceReaders.has(id))
        presenceReaders.wake(
          id,
          this.notice(key, row => !row === !before),
        );
    }
    if (growth !== 0) events.wake('size');
  }

  private notice(key: Key, isAsBefore: (row: Row | undefined) => boolean): Notice {
    return { key, inside: true, isUndone: () => isAsBefore(this.rows.get(valueId(key))) };
  }

  private duplicate(key: Key): RowdexError {
    const message = `${this.name} already has a row ${describe(key)}, so nothing was written. Use another key, or put to replace it.`;
    return new RowdexError('DUPLICATE_KEY', message);
  }
}

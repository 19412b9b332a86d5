import { describe, RowdexError } from '../errors.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { Topics } from '../reactive/topics.ts';
import { type Readable, reader, untracked } from '../reactive/tracking.ts';
import { type Column, orderingOf } from '../trees/columns.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { sharingParts } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import { checkKey, type Key } from '../values/key.ts';
import { type Change, mergeChanges, reverseChanges } from './changes.ts';
import { createMember, type Indexed, type Member, type Mount, type Mounted } from './member.ts';
import type { NamedRoute } from './route.ts';
import { selectionOf } from './selector.ts';

/**
 * `insert` refuses an existing key. `accept` takes rows from outside, which no index may refuse, and `exact` stores
 * the very objects as well, under distinct keys.
 */
export type WriteMode = 'insert' | 'put' | 'accept' | 'exact';

/** The rows of one collection, with the indexes and readers that follow them. */
export class Store<Row extends object> implements Indexed<Row> {
  readonly name: string;
  /** By `valueId` of the key. */
  readonly rows = new Map<unknown, Row>();
  /** Replaced, never changed, so that a loop over it is safe. */
  members: readonly Member<Row>[] = [];
  readsOthers = false;
  readonly keySelector: unknown;
  readonly keyFields: readonly string[] | undefined;
  readonly keyColumns: readonly Column[];
  readonly isCompound: boolean;
  /** Key order. Its tree is built on first use, so an app that never needs it does not pay for it. */
  readonly primary: NamedRoute;
  routes: readonly NamedRoute[];
  /** Above zero while a user's selector or predicate is running over the rows, which it must not write. */
  busy = 0;
  readonly events: Readable['events'] = new Topics();
  readonly beforeWrite = new Set<() => void>();
  /** Who has read which row, and who has only asked whether it is there. */
  readonly rowReaders = new Topics();
  readonly presenceReaders = new Topics();
  /** The results that are kept for watchers, by their query. */
  readonly views = new Map<string, () => KeyTree>();

  constructor(name: string, key: unknown) {
    this.name = name;
    this.keySelector = key;
    const { columns, isCompound } = selectionOf(key, {}, 'INVALID_OPTION');
    const parts = [key].flat();
    this.isCompound = isCompound;
    this.keyColumns = columns;
    this.keyFields = parts.every(part => typeof part === 'string') ? Object.freeze(parts) : undefined;
    let tree: KeyTree | undefined;
    this.primary = {
      name: 'key',
      groups: [],
      columns,
      tree: () => (tree ??= this.mount(new KeyTree(orderingOf(columns)), { name: 'key' })),
    };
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
    if (this.readsOthers && this.busy === 0) for (const member of this.members) member.catchUp();
  }

  /** Comes before every read. */
  use(query?: unknown): void {
    this.catchUp();
    reader?.uses(this, query);
  }

  get(id: unknown, readers = this.rowReaders): Row | undefined {
    this.use();
    readers.track(id);
    return this.rows.get(id);
  }

  has(id: unknown): boolean {
    return !!this.get(id, this.presenceReaders);
  }

  size(): number {
    this.use();
    this.events.track('size');
    return this.rows.size;
  }

  /** Fills a new index and takes it in, unless it refuses a row. The planner learns of it by `replan`. */
  mount<Index extends Mounted<Row>>(index: Index, mount: Mount): Index {
    const member = createMember(this, index, mount);
    const contents = this.contents();
    try {
      member.apply(contents);
      untracked(() => member.check(contents));
    } catch (error) {
      member.stop();
      throw error;
    }
    this.members = [...this.members, member];
    return index;
  }

  unmount(member: Member<Row>): void {
    member.stop();
    member.mount.dropped = true;
    this.members = this.members.filter(other => other !== member);
    this.replan(true);
  }

  replan(isLost?: boolean): void {
    const usable = this.members.flatMap(({ mount: { name }, routes }) =>
      routes().map(route => ({ ...route, name })),
    );
    // Last, because trying the primary key builds its tree.
    this.routes = [...usable, this.primary];
    hold();
    this.events.wake('indexes');
    if (isLost) this.events.wake('indexLost');
    release();
  }

  /**
   * Stores a row, or none, under each key: all of them, or on a throw none. What equals the stored row, or a
   * part of it, is replaced by that in `rows`. Deleting an absent key gives a change with neither row.
   */
  write(keys: readonly Key[], rows: (Row | undefined)[], mode: WriteMode): Change<Row>[] {
    this.checkIdle();
    this.catchUp();
    const { members } = this;
    const { size } = this.rows;
    const set = (id: unknown, row: Row | undefined): unknown =>
      row ? this.rows.set(id, row) : this.rows.delete(id);
    let changes: Change<Row>[] = [];
    let mayRepeat = false;
    let indexed = 0;
    this.busy++;
    try {
      this.announce();
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i]!;
        const id = valueId(key);
        const before = this.rows.get(id);
        let after = rows[i];
        if (before && mode === 'insert') {
          const message = `${this.name} already has a row ${describe(key)}, so nothing was written. Use another key, or put to replace it.`;
          throw new RowdexError('DUPLICATE_KEY', message);
        }
        if (before && equal(before, after)) {
          rows[i] = before;
          continue;
        }
        if (before && after && mode !== 'exact') rows[i] = after = sharingParts(before, after);
        set(id, after);
        changes.push({ key, before, after });
        mayRepeat ||= !!before || !after;
      }
      if (mayRepeat && changes.length > 1 && mode !== 'exact') changes = mergeChanges(changes);
      const isLocal = mode === 'insert' || mode === 'put';
      for (; indexed < members.length; indexed++) members[indexed]![isLocal ? 'apply' : 'force'](changes);
      if (isLocal) for (const member of members) member.check(changes);
    } catch (error) {
      const reversed = reverseChanges(changes);
      // A check that reads the collection may have built the key's index from the refused rows.
      for (const member of [...members.slice(0, indexed), ...this.members.slice(members.length)])
        member.force(reversed);
      this.announce();
      for (const { key, after } of reversed) set(valueId(key), after);
      throw error;
    } finally {
      this.busy--;
    }
    wakeReaders(this, changes);
    if (this.rows.size !== size) this.events.wake('size');
    return changes;
  }

  /** Says that what this holds is about to change, to the indexes whose selectors read it. */
  announce(): void {
    for (const task of this.beforeWrite) task();
  }

  checkIdle(): void {
    if (this.busy === 0) return;
    const message = `${this.name} was changed from inside a selector or predicate. Keep those pure, and write afterwards.`;
    throw new RowdexError('INVALID_TRANSACTION', message);
  }
}

function wakeReaders<Row extends object>(
  { rows, events, rowReaders, presenceReaders }: Store<Row>,
  changes: readonly Change<Row>[],
): void {
  const hasWriteReaders = events.has('write');
  if (!hasWriteReaders && rowReaders.rings.size + presenceReaders.rings.size === 0) return;
  for (const { key, before, after } of changes) {
    const id = valueId(key);
    if (rowReaders.has(id))
      rowReaders.wake(id, { key, inside: true, isUndone: () => equal(rows.get(id), before) });
    if (hasWriteReaders) events.wake('write', { key, inside: true });
    if (!before !== !after && presenceReaders.has(id))
      presenceReaders.wake(id, { key, inside: true, isUndone: () => rows.has(id) === !!before });
  }
}

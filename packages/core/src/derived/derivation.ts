import { reportError, RowdexError } from '../errors.ts';
import { afterCommit, beforeListeners, hold, isUncommitted, release } from '../reactive/scheduler.ts';
import type { Readable } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import { Store } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';

/** A function that throws for every row of a large collection must not flood the console. */
const MOST_REPORTS = 10;

/** Rises whenever a row of any derivation goes stale, so that one with no news skips asking its inputs. */
let clock = 0;

/**
 * Rows that are computed from other collections.
 *
 * A write only marks the rows that it concerns as stale. They are computed before the next read of any row here,
 * and at the latest before the first listener of the commit, so nobody can see a stale one. Its inputs catch up
 * first, and they never include itself, so a chain settles in one pass.
 */
export abstract class Derivation<Row extends object = object> extends Store<Row> {
  readonly listeners = new Set<(changes: readonly Change<Row>[]) => void>();
  /** The collections that it has read. */
  protected readonly inputs = new Set<Readable>();
  /** Those that have this one as their source, and so end with it. */
  readonly dependents = new Set<{ dispose(): void }>();
  private stale = new Map<unknown, Key>();
  /** A collection of which every row is stale, as at the start. That spares listing them. */
  private unseen: Store<object> | undefined = undefined;
  /** The rows that have changed since the last commit, as they were then. */
  private readonly committed = new Map<unknown, Change<Row>>();
  private state: 'idle' | 'computing' | 'disposed' = 'idle';
  private checkedAt = -1;
  private isScheduled = false;

  /** The fields that say which row this is, and which a row that is derived from it therefore keeps. */
  abstract readonly identity: readonly string[] | undefined;

  /** The frozen row for this key, if there is one. `present` is the one that it has now. */
  protected abstract compute(key: Key, id: unknown, present: Row | undefined): Row | undefined;

  /** Lets go of the inputs. */
  protected abstract detach(): void;

  override use(...plan: Parameters<Store<Row>['use']>): void {
    if (this.state === 'disposed')
      throw new RowdexError('CLOSED', `${this.name} was disposed of. Derive it again to read it.`);
    if (this.state === 'computing') throw this.circular();
    super.use(...plan);
  }

  override catchUp(): void {
    if (this.checkedAt !== clock && this.state === 'idle' && this.busy === 0) this.refresh();
    super.catchUp();
  }

  dispose(): void {
    if (this.state === 'disposed') return;
    this.state = 'disposed';
    this.unseen = undefined;
    hold();
    for (const dependent of this.dependents) dependent.dispose();
    for (const input of this.inputs) if (input instanceof Derivation) input.dependents.delete(this);
    // Those that merely read it learn of it by reading again.
    this.events.wake('indexes');
    this.events.wake('indexLost');
    this.detach();
    for (const held of [this.inputs, this.listeners, this.stale, this.committed]) held.clear();
    for (const member of this.members) member.stop();
    this.members = [];
    this.rows.clear();
    release();
  }

  markStale(key: Key, id = valueId(key)): void {
    this.stale.set(id, key);
    this.invalidate();
  }

  /** Marks every key of a collection. Only for one that has no rows yet. */
  markAll(source: Store<object>): void {
    this.unseen = source;
    this.invalidate();
  }

  /** Says that there is work for the next `refresh`. Call it while tasks are held. */
  invalidate(): void {
    clock++;
    if (this.isScheduled) return;
    this.isScheduled = true;
    beforeListeners(() => this.publish());
  }

  /** Returns whether the input is new. */
  protected addInput(input: Readable): boolean {
    if (this.inputs.has(input)) return false;
    const upstream = new Set([input]);
    for (const each of upstream)
      if (each instanceof Derivation) each.inputs.forEach(next => upstream.add(next));
    if (upstream.has(this)) throw this.circular();
    this.inputs.add(input);
    return true;
  }

  /** Runs between the inputs' catching up and the computing of rows, and may mark more of them. */
  protected prepare(): void {}

  private circular(): RowdexError {
    const message = `The function of ${this.name} reads its own result. Read the source instead, or derive in two steps.`;
    return new RowdexError('CIRCULAR_DERIVE', message);
  }

  private refresh(): void {
    // Set early as well, because an index of an input may in turn read this.
    this.checkedAt = clock;
    hold();
    try {
      for (const input of this.inputs) input.catchUp();
      this.prepare();
      while (this.unseen || this.stale.size > 0) this.computeStale();
      this.checkedAt = clock;
    } finally {
      release();
    }
  }

  private computeStale(): void {
    const { stale, unseen, committed } = this;
    this.stale = new Map();
    this.unseen = undefined;
    const keys: Key[] = [];
    const rows: (Row | undefined)[] = [];
    let failures = 0;
    this.state = 'computing';
    const visit = (key: Key, id: unknown): void => {
      const present = this.rows.get(id);
      let row: Row | undefined;
      try {
        row = this.compute(key, id, present);
      } catch (error) {
        if (failures++ < MOST_REPORTS) afterCommit(() => reportError(error));
      }
      if (row === present) return;
      // After a rollback, the very row that was there before.
      const old = committed.size > 0 ? committed.get(id)?.before : undefined;
      keys.push(key);
      rows.push(old && equal(old, row) ? old : row);
    };
    if (unseen) unseen.rows.forEach((row, id) => visit(unseen.keyOf(row), id));
    else stale.forEach(visit);
    // The function may have disposed of it.
    if (this.state !== 'computing') return;
    this.state = 'idle';
    const changes = this.write(keys, rows, 'exact');
    if (this.listeners.size === 0 && !isUncommitted()) return;
    for (const change of changes) {
      const id = valueId(change.key);
      if (!committed.has(id)) committed.set(id, change);
    }
  }

  private publish(): void {
    this.catchUp();
    this.isScheduled = false;
    if (this.committed.size === 0) return;
    const changes = Array.from(this.committed, ([id, { key, before }]) => ({
      key,
      before,
      after: this.rows.get(id),
    })).filter(({ before, after }) => !equal(before, after));
    this.committed.clear();
    if (changes.length === 0) return;
    for (const listener of this.listeners)
      afterCommit(() => this.listeners.has(listener) && listener(changes));
  }
}

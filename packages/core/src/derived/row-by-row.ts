import { shownKeys } from '../db/watched-keys.ts';
import { describe, reportError, RowdexError } from '../errors.ts';
import { ImplicitIndexes } from '../indexes/implicit.ts';
import type { Condition } from '../query/filter.ts';
import type { Spec } from '../query/spec.ts';
import { afterCommit, forbidWrites, hold, release } from '../reactive/scheduler.ts';
import { type Edge, type Readable, Reader, Subscriber, untracked, within } from '../reactive/tracking.ts';
import type { Store } from '../rows/store.ts';
import { sharingParts } from '../values/blend.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { applyPatch } from '../values/patch.ts';
import { type Getter, getterOf } from '../values/path.ts';
import { Derivation } from './derivation.ts';
import { followMembers, type Membership } from './membership.ts';
import { sealed } from './seal.ts';

/** The reads of one row's function. It keeps no result, so a row costs this and one edge for each read. */
class RowReader extends Reader {
  key: Key = 0;
  private readonly owner: RowByRow;

  constructor(owner: RowByRow) {
    super();
    this.owner = owner;
  }

  wake(): void {
    this.owner.markStale(this.key);
  }

  override uses(input: Readable, query?: unknown): void {
    const spec = query as Spec | undefined;
    this.owner.reads(input as Store<object>, spec?.source ? undefined : spec?.filter);
  }
}

/** One row for each row of a source, from a function whose reads are followed row by row. */
export class RowByRow extends Derivation {
  readonly identity: readonly string[] | undefined;
  private readonly source: Store<object>;
  private readonly make: (row: object) => unknown;
  private readonly membership: Membership;
  private readonly identityGetters: readonly Getter[];
  /** Where no field gives the key, each row's key. */
  private readonly keysByRow: WeakMap<object, Key> | undefined;
  /** Only rows that read something have one. */
  private readonly readers = new Map<unknown, RowReader>();
  private spare = new RowReader(this);
  private readonly implicit = new ImplicitIndexes();
  private hasReportedKey = false;
  /** An edge into an index that is no longer kept would never wake, so then every row reads afresh. */
  private readonly indexLoss = Object.assign(
    new Subscriber(() => {
      this.readers.forEach(reader => reader.wake());
      this.invalidate();
    }),
    { shown: (input: Readable, limit: number) => this.shownOf(input as Store<object>, limit) },
  );

  constructor(name: string, spec: Spec, make: (row: object) => unknown) {
    const source = spec.store;
    const identity = source instanceof Derivation ? source.identity : source.keyFields;
    const keysByRow = identity ? undefined : new WeakMap<object, Key>();
    super(name, keysByRow ? (row: object) => keysByRow.get(row) ?? source.keyOf(row) : source.keySelector);
    this.source = source;
    this.make = make;
    this.identity = identity;
    this.identityGetters = identity?.map(getterOf) ?? [];
    this.keysByRow = keysByRow;
    hold();
    try {
      untracked(() => source.use());
      this.reads(source);
      this.membership = untracked(() => followMembers(spec, this));
      if (source instanceof Derivation) source.dependents.add(this);
    } finally {
      release();
    }
  }

  /** Hears that a row's function reads a collection, perhaps through a filter. */
  reads(input: Store<object>, filter?: readonly Condition[]): void {
    if (this.addInput(input)) within(() => input.events.track('indexLost'), this.indexLoss);
    if (filter) this.implicit.serve(input, filter);
  }

  protected override prepare(): void {
    this.membership.refresh?.();
  }

  protected compute(key: Key, id: unknown, present: object | undefined): object | undefined {
    const { readers } = this;
    const from = this.source.rows.get(id);
    const known = readers.get(id);
    const reader = known ?? this.spare;
    reader.key = key;
    let result: unknown;
    const outer = forbidWrites(this.name);
    try {
      result = reader.follow(() => from && this.membership.includes(from, key, id) && this.make(from));
    } finally {
      forbidWrites(outer);
      if (known && !known.nextEdge) readers.delete(id);
      if (!known && reader.nextEdge) {
        readers.set(id, reader);
        this.spare = new RowReader(this);
      }
    }
    if (result === undefined || result === null || result === false) return undefined;
    const row = result === from ? from! : this.rowOf(result, from!, key);
    const shared = present && row !== from ? sharingParts(present, row) : row;
    this.keysByRow?.set(shared, key);
    return shared;
  }

  protected detach(): void {
    this.membership.stop();
    this.indexLoss.unsubscribe();
    for (const reader of this.readers.values()) reader.unsubscribe();
    this.readers.clear();
    this.implicit.release();
  }

  private rowOf(result: unknown, from: object, key: Key): object {
    const subject = (): string => `row ${describe(key)} of ${this.name}`;
    if (!isPlainObject(result)) {
      const message = `The function gave ${describe(result)} for ${subject()}. Return a plain object, at once, or undefined.`;
      throw new RowdexError('INVALID_ROW', message);
    }
    let fields = result;
    const { identityGetters } = this;
    for (let i = 0; i < identityGetters.length; i++) {
      const own = identityGetters[i]!(result);
      const wanted = identityGetters[i]!(from);
      if (own === wanted || equal(own, wanted)) continue;
      const path = this.identity![i]!;
      // Most keys are one plain field, which needs no patch.
      fields = path.includes('.') ? applyPatch(fields, { [path]: wanted }) : { ...fields, [path]: wanted };
      if (own === undefined || this.hasReportedKey) continue;
      this.hasReportedKey = true;
      const message = `The function set ${path} to ${describe(own)} in ${subject()}, which keeps its source's key instead. Give that value another name.`;
      afterCommit(() => reportError(new RowdexError('INVALID_KEY', message)));
    }
    return sealed(fields, from, subject);
  }

  /** The keys of an input's rows that the shown rows were made from. */
  private shownOf(input: Store<object>, limit: number): unknown[] {
    return shownKeys(this, limit).flatMap(key => {
      const found: unknown[] = input === this.source ? [key] : [];
      let edge: (Edge & { topics?: unknown; id?: unknown }) | undefined = this.readers.get(
        valueId(key),
      )?.nextEdge;
      for (; edge; edge = edge.nextEdge)
        if (edge.topics === input.rowReaders) found.push(input.rows.get(edge.id));
      return found;
    });
  }
}

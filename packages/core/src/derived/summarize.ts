import type { Collection } from '../db/collection.ts';
import type { Db } from '../db/db.ts';
import { describe, RowdexError } from '../errors.ts';
import type { Aggregate } from '../indexes/aggregates.ts';
import { combine } from '../indexes/compose.ts';
import { Scope } from '../indexes/context.ts';
import { checkRecipe, defineIndex, type Recipe } from '../indexes/define.ts';
import { group } from '../indexes/group.ts';
import { isWindowed, type Spec } from '../query/spec.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { untracked } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import { applyChanges, forwarding } from '../rows/follower.ts';
import { createMember, type Member } from '../rows/member.ts';
import type { Selected } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import { sharingParts } from '../values/blend.ts';
import { shallowCopy } from '../values/freeze.ts';
import { canonical, valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { withPart } from '../values/patch.ts';
import { getterOf, type Path } from '../values/path.ts';
import { Derivation } from './derivation.ts';
import {
  collectionOf,
  type DerivedCollection,
  type DeriveSource,
  listedCollectionOf,
} from './derived-collection.ts';
import { sourceOf } from './membership.ts';
import { RowByRow } from './row-by-row.ts';
import { sealed } from './seal.ts';

type FieldsOf<By> = (By extends readonly (infer Field)[] ? Field : By) & string;
type Head<At> = At extends `${infer First}.${string}` ? First : At;
type Below<At, First> = At extends `${First & string}.${infer Rest}` ? Rest : never;

/** The fields that a summary groups by. A dotted path gives nested objects, so that the same path reads it. */
type Grouped<Row, At, Above extends string = ''> = {
  [Name in Head<At> & string]: Name extends At
    ? Selected<Row, `${Above}${Name}`>
    : Grouped<Row, Below<At, Name>, `${Above}${Name}.`>;
};

/** A row of a summary: the group's fields, and each aggregate's value. */
export type SummaryRow<Row, By, Handles> = Grouped<Row, FieldsOf<By>> & {
  [Name in keyof Handles]: Handles[Name] extends Aggregate<infer Value> ? Value : never;
} extends infer Whole
  ? { [Name in keyof Whole]: Whole[Name] }
  : never;

type SummaryKey<Value> = [Value] extends [string] ? string : [Value] extends [number] ? number : Key;

type Aggregates = Record<string, Aggregate<unknown>>;

/**
 * A collection with one row for each group of the source's rows: its fields, and each aggregate's value.
 * Its key is the field's value, or for several fields an array of them. A write costs O(log n).
 */
export function summarize<
  Row extends object,
  K extends Key,
  const By extends Path<Row> | readonly Path<Row>[],
  Handles extends object,
>(
  source: DeriveSource<Row, K>,
  by: By,
  aggregates: {
    [Name in keyof Handles]: Recipe<NoInfer<Row>, Handles[Name] & Aggregate<unknown>, NoInfer<K>>;
  },
): DerivedCollection<SummaryRow<Row, By, Handles> & object, SummaryKey<Selected<Row, By>>> {
  const { db, spec } = sourceOf(source, 'summarize');
  const fields = checkedFields(by, aggregates);
  const recipes = aggregates as unknown as Record<string, Recipe<object, Aggregate<unknown>>>;
  return listedCollectionOf(db, new Summary(db, spec, fields, Array.isArray(by), recipes));
}

function checkedFields(by: unknown, aggregates: unknown): string[] {
  const refuse = (message: string): RowdexError => new RowdexError('INVALID_OPTION', `summarize ${message}`);
  const fields: unknown[] = [by].flat();
  if (fields.length === 0 || !fields.every(field => field && typeof field === 'string'))
    throw refuse(`cannot group by ${describe(by)}. Name fields; to group by anything else, derive it first.`);
  if (!isPlainObject(aggregates) || ('create' in aggregates && typeof aggregates.create === 'function'))
    throw refuse('takes its aggregates by name. Pass an object such as { rows: count() }.');
  for (const [name, recipe] of Object.entries(aggregates)) {
    checkRecipe(recipe as Recipe<object, unknown>);
    if ((fields as string[]).some(field => field.split('.')[0] === name))
      throw refuse(`has both a field and an aggregate named ${name}. Rename the aggregate.`);
  }
  return fields as string[];
}

/** A value as a part of a key. What no key can hold, such as `null` or a Date, is spelt out after a NUL. */
function keyPartOf(value: unknown): string | number {
  const isKeyPart =
    typeof value === 'number' ? !Number.isNaN(value) : typeof value === 'string' && value[0] !== '\0';
  return isKeyPart ? (value as string | number) : `\0${canonical(value)}`;
}

/** One group of a summary's source. */
interface Tally {
  readonly tuple: readonly unknown[];
  readonly key: Key;
  readonly values: Aggregates;
  rows: number;
}

class Summary extends Derivation {
  readonly identity: readonly string[];
  /** The rows that are grouped: the source's own, or for a query a collection of those that it has. */
  private readonly grouped: Store<object>;
  private readonly isOwn: boolean;
  private member: Member<object> | undefined = undefined;
  /** Those of the stale groups. */
  private readonly tallies = new Map<unknown, Tally>();

  constructor(
    db: Db,
    spec: Spec,
    fields: readonly string[],
    isCompound: boolean,
    aggregates: Record<string, Recipe<object, Aggregate<unknown>>>,
  ) {
    const parts = fields.map(getterOf).map(get => (row: object) => keyPartOf(get(row)));
    super(`summarize(${spec.store.name})`, isCompound ? parts : parts[0]);
    this.identity = fields;
    untracked(() => spec.store.use());
    this.isOwn = !!spec.source || spec.filter.length > 0 || isWindowed(spec);
    const grouped = (this.grouped = this.isOwn
      ? new RowByRow(spec.store.name, spec, row => row)
      : spec.store);
    this.addInput(grouped);
    if (grouped instanceof Derivation) grouped.dependents.add(this);

    const totals = checkingHandles(combine(aggregates));
    const tallying = defineIndex<object, object>(totals.name, context => {
      const inner = totals.create(context);
      let tally: Tally | undefined;
      const start = (): Tally => {
        const { tuple } = context.scope.group!;
        const key = isCompound ? Object.freeze(tuple.map(keyPartOf)) : keyPartOf(tuple[0]);
        return { tuple, key, values: inner.handle, rows: 0 };
      };
      const apply = (changes: readonly Change[]): void => {
        applyChanges(inner, changes);
        tally ??= start();
        for (const { before, after } of changes) tally.rows += (after ? 1 : 0) - (before ? 1 : 0);
        const id = valueId(tally.key);
        this.tallies.set(id, tally);
        this.markStale(tally.key, id);
      };
      return { ...forwarding(apply), handle: {} };
    });
    hold();
    try {
      // A lone field is no compound, whose groups would be found by their text.
      this.member = followLeniently(
        db,
        grouped,
        group((fields.length > 1 ? fields : fields[0]) as never, tallying),
      );
    } catch (error) {
      this.dispose();
      throw error;
    } finally {
      release();
    }
  }

  protected compute(key: Key, id: unknown, present: object | undefined): object | undefined {
    const { tuple, values, rows } = this.tallies.get(id)!;
    this.tallies.delete(id);
    if (rows === 0) return undefined;
    // A group's own fields never change.
    const fields = shallowCopy(present ?? this.fieldsOf(tuple));
    untracked(() => {
      for (const name in values) fields[name] = values[name]!.value();
    });
    const row = sealed(fields, present ?? {}, () => `row ${describe(key)} of ${this.name}`);
    return present ? sharingParts(present, row) : row;
  }

  protected detach(): void {
    const { grouped, member } = this;
    member?.stop();
    grouped.members = grouped.members.filter(other => other !== member);
    if (this.isOwn) (grouped as RowByRow).dispose();
    this.tallies.clear();
  }

  private fieldsOf(tuple: readonly unknown[]): object {
    return this.identity.reduce((row, path, i) => withPart(row, path.split('.'), tuple[i]) as object, {});
  }
}

/** Mounts an unlisted index that refuses no write: a row on which it throws is reported and left out. */
function followLeniently(db: Db, store: Store<object>, recipe: Recipe<object, object>): Member<object> {
  store.checkIdle();
  store.catchUp();
  const mount = { name: recipe.name };
  const collection =
    store instanceof Derivation ? collectionOf(db, store) : db.collection<object>(store.name);
  const { add, remove, update, addMany } = recipe.create(
    new Scope(collection as Collection<object>, store, mount),
  );
  const member = createMember(store, { add, remove, update, addMany }, mount);
  member.apply = member.force;
  member.force(store.contents());
  store.members = [...store.members, member];
  return member;
}

function checkingHandles(recipe: Recipe<object, Aggregates>): Recipe<object, Aggregates> {
  return defineIndex(recipe.name, context => {
    const index = recipe.create(context);
    for (const [name, handle] of Object.entries(index.handle)) {
      if (typeof handle?.value === 'function') continue;
      const message = `summarize needs one value for ${name}. Use count, sum, mean, min, max or fold, which may be filtered.`;
      throw new RowdexError('INVALID_OPTION', message);
    }
    return index;
  });
}

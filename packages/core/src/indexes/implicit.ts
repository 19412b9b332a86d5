import type { Condition } from '../query/filter.ts';
import type { Member } from '../rows/member.ts';
import { columnOf } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import { type Column, orderingOf } from '../trees/columns.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { type Getter, pathOf } from '../values/path.ts';
import { followerOf } from './lookup.ts';

interface Implicit {
  readonly member: Member<object>;
  readonly users: Set<ImplicitIndexes>;
}

const implicits = new WeakMap<Store<object>, Map<string, Implicit>>();

/**
 * The indexes that a join or a reference needs and the app has not declared. Without them, each of its lookups
 * would be a scan. The planner uses them, `indexes()` does not list them, and they go with their last user.
 */
export class ImplicitIndexes {
  /**
   * By collection, the fields that need no further thought while its routes stay the same. Each has the lookups
   * that this rests on, because a compound index serves a field only beside those that come before it.
   */
  private readonly served = new Map<Store<object>, { routes: unknown; fields: Map<Getter, Condition[]> }>();

  /** Sees to it that an index serves each field that the filter looks up by value. */
  serve(store: Store<object>, filter: readonly Condition[]): void {
    let known = this.served.get(store);
    if (known?.routes !== store.routes)
      this.served.set(store, (known = { routes: store.routes, fields: new Map() }));
    for (const condition of filter) {
      if (condition.kind === 'any') for (const arm of condition.operand) this.serve(store, arm);
      if (!isLookup(condition) || includesAll(filter, known.fields.get(condition.get!))) continue;
      const path = pathOf(condition.get!)!;
      const column = columnOf(condition.kind === 'has' ? { each: path } : path);
      const shared = implicits.get(store)?.get(column.name);
      const enough = shared
        ? undefined
        : [[condition], filter].find(some => isServed(store, condition, some));
      if (shared) shared.users.add(this);
      else if (!enough) this.add(store, column);
      known.fields.set(condition.get!, enough?.filter(isLookup) ?? [condition]);
    }
  }

  release(): void {
    for (const store of this.served.keys()) {
      const own = implicits.get(store);
      for (const [name, { member, users }] of own ?? []) {
        if (!users.delete(this) || users.size > 0) continue;
        own!.delete(name);
        store.unmount(member);
      }
    }
    this.served.clear();
  }

  private add(store: Store<object>, column: Column): void {
    const columns = [column];
    const tree = new KeyTree(orderingOf(columns));
    const routes = [{ groups: [], columns, tree: () => tree }];
    store.mount({ ...followerOf(tree), routes }, { name: `hash(${column.name})` });
    const own = implicits.get(store) ?? new Map<string, Implicit>();
    implicits.set(store, own.set(column.name, { member: store.members.at(-1)!, users: new Set([this]) }));
    store.replan();
  }
}

function isLookup({ kind }: Condition): boolean {
  return kind === 'eq' || kind === 'in' || kind === 'has';
}

function includesAll(filter: readonly Condition[], lookups: readonly Condition[] | undefined): boolean {
  return !!lookups?.every(({ get, kind }) =>
    filter.some(other => other.get === get && isLookup(other) && (other.kind === 'has') === (kind === 'has')),
  );
}

function fixes(condition: Condition, { get, each, collation }: Column): boolean {
  return isLookup(condition) && condition.get === get && each === (condition.kind === 'has') && !collation;
}

/** Whether the planner can reach the condition's field in some index, by fixing every field before it. */
function isServed(store: Store<object>, condition: Condition, filter: readonly Condition[]): boolean {
  return store.routes.some(({ groups, columns }) => {
    const fields = [...groups, ...columns];
    const open = fields.findIndex(field => !filter.some(other => fixes(other, field)));
    const fixed = open < 0 ? fields : fields.slice(0, open);
    const isUsable = fixed.length >= groups.length && !fields.slice(fixed.length).some(field => field.each);
    return isUsable && fixed.some(field => fixes(condition, field));
  });
}

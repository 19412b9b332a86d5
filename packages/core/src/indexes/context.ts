import { RowdexError } from '../errors.ts';
import type { Query } from '../query/query.ts';
import { queryOf } from '../query/row-query.ts';
import type { Source } from '../query/spec.ts';
import { hold, release } from '../reactive/scheduler.ts';
import { Topics } from '../reactive/topics.ts';
import { observe, reader } from '../reactive/tracking.ts';
import type { Trigger } from '../reactive/trigger.ts';
import type { Mount } from '../rows/member.ts';
import type { Store } from '../rows/store.ts';
import type { Column } from '../trees/columns.ts';
import type { Key } from '../values/key.ts';

/** What a collection offers to an index. */
export interface IndexContext<Row extends object, K extends Key = Key> {
  readonly collection: Query<Row, K>['collection'];
  /** Makes the handle watchable: answer through `read`, and call `notify` from the write methods. */
  trigger(): Trigger;
  /**
   * A query over the rows with these distinct keys, in this order. `keys` is called on each read.
   * `request` is data that says which list this is, so that a watcher that asks again keeps its result.
   */
  query(keys: () => readonly Key[], request?: unknown): Query<Row, K>;
  /** @internal */
  readonly scope: Scope<Row, K>;
}

export class Scope<Row extends object, K extends Key> implements IndexContext<Row, K> {
  readonly owner: Query<Row, K>['collection'];
  readonly store: Store<Row>;
  readonly mount: Mount;
  /** The group that this part belongs to. Handles and watchers keep an empty group alive through it. */
  group: { readonly columns: readonly Column[]; readonly tuple: readonly unknown[] } | undefined;
  /** The scope of the `group` index that has that group. */
  parent: Scope<Row, K> | undefined;

  constructor(collection: Query<Row, K>['collection'], store: Store<Row>, mount: Mount) {
    this.owner = collection;
    this.store = store;
    this.mount = mount;
  }

  get collection(): Query<Row, K>['collection'] {
    this.mount.knowsCollection = true;
    return this.owner;
  }

  get scope(): this {
    return this;
  }

  /** A watchable read of the index. */
  read<T>(compute: () => T): T {
    return observe(() => {
      this.store.use();
      this.checkLive();
      return compute();
    });
  }

  trigger(): Trigger {
    let topics: Topics | undefined;
    return {
      read: compute =>
        this.read(() => {
          if (reader) (topics ??= new Topics(this)).track();
          return compute();
        }),
      notify() {
        if (!topics) return;
        hold();
        topics.wake();
        release();
      },
    };
  }

  query(keys: () => readonly Key[], request: unknown = keys): Query<Row, K> {
    return this.queryFrom({ list: keys, id: [this, request] });
  }

  queryFrom({ span, list, id }: Pick<Source, 'list' | 'id' | 'span'>): Query<Row, K> {
    // Spelt out, because a spread with more fields after it takes longer than the whole lookup.
    return queryOf(this.owner, this.store, { span, list, id, name: this.mount.name, index: this });
  }

  checkLive(): void {
    if (!this.mount.dropped) return;
    const message = `The index ${this.mount.name} was dropped from ${this.store.name}. Add it again and use the new handle.`;
    throw new RowdexError('INVALID_INDEX', message);
  }
}

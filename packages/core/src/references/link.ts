import type { RowCollection } from '../db/row-collection.ts';
import { ImplicitIndexes } from '../indexes/implicit.ts';
import type { RowQuery } from '../query/row-query.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { applyPatch } from '../values/patch.ts';
import { getterOf } from '../values/path.ts';

/** What deleting a parent does: it is refused, deletes the children, or sets their field to `null`. */
export type OnDelete = 'restrict' | 'cascade' | 'clear';

/** One declared reference: how a child's fields and a parent's key stand for each other. */
export class Link {
  readonly child: RowCollection<object>;
  readonly fields: readonly string[];
  readonly parent: RowCollection<object>;
  readonly onDelete: OnDelete;
  /** As a message names it. */
  readonly name: string;
  /** Built by the first delete or rekey of a parent, so that loading does not pay for it. */
  readonly indexes = new ImplicitIndexes();

  constructor(child: Link['child'], fields: Link['fields'], parent: Link['parent'], onDelete: OnDelete) {
    this.child = child;
    this.fields = fields;
    this.parent = parent;
    this.onDelete = onDelete;
    this.name = `${child.name}.${fields.join(', ')}`;
  }

  /** What the row refers to, which need not be a valid key. With any value missing, it refers to nothing. */
  targetOf(row: object | undefined): unknown {
    const values = this.fields.map(field => (row && getterOf(field)(row)) ?? undefined);
    return values.includes(undefined) ? undefined : values.length > 1 ? values : values[0];
  }

  /** A watchable test. */
  isOrphan(row: object): boolean {
    const target = this.targetOf(row);
    return target !== undefined && !this.parent.store.has(valueId(target));
  }

  childrenOf(key: Key): Key[] {
    const values = this.valuesOf(key);
    if (values.length !== this.fields.length) return [];
    const query = this.child.where(Object.fromEntries(this.fields.map((field, i) => [field, values[i]])));
    this.indexes.serve(this.child.store, (query as RowQuery<object, Key>).spec.filter);
    return query.keys();
  }

  /** The child, referring to this key. */
  pointing(row: object, key: Key): object {
    const values = this.valuesOf(key);
    return applyPatch(row, Object.fromEntries(this.fields.map((field, i) => [field, values[i]])));
  }

  /** The fields that `clear` empties. One that is also part of the child's key, as a tenant's id is, stays. */
  clearable(): string[] {
    return this.fields.filter(field => !this.child.keyFields?.includes(field));
  }

  private valuesOf(key: Key): readonly unknown[] {
    return this.fields.length > 1 ? [key].flat() : [key];
  }
}

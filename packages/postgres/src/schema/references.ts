import type { WireReference } from 'rowdex/sync';
import type { Column, Table } from './catalogue.ts';

const visible = (table: Table, names: readonly string[]) =>
  names.map(name => table.visible.find(column => column.name === name));

const isComplete = (columns: (Column | undefined)[]): columns is Column[] => columns.every(Boolean);

/** The foreign keys among these tables, in fields. One that involves a hidden column is left out. */
export function referencesAmong(tables: readonly Table[]): WireReference[] {
  return tables.flatMap(child =>
    child.foreignKeys.flatMap(foreign =>
      tables.flatMap(parent => {
        if (parent.relation !== foreign.parent) return [];
        const [own, theirs] = [visible(child, foreign.columns), visible(parent, foreign.parentColumns)];
        if (!isComplete(own) || !isComplete(theirs)) return [];
        return {
          collection: child.collection,
          fields: own.map(column => column.field),
          parent: parent.collection,
          parentFields: theirs.map(column => column.field),
          nullable: own.filter(column => column.nullable && !column.readOnly).map(column => column.field),
        };
      }),
    ),
  );
}

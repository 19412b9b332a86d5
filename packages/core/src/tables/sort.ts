import { type Ordering, valueOrder } from './columns.ts';

/** The order of entries that are given column by column, the keys last: their positions, sorted. */
export function sortedPositions({ columns, keyDesc }: Ordering, cells: readonly unknown[][]): Uint32Array {
  const orders = cells.map((_, i) => valueOrder(columns[i]?.collation));
  const signs = cells.map((_, i) => ((columns[i]?.desc ?? keyDesc) ? -1 : 1));
  return Uint32Array.from(
    cells[0]!
      .map((_, i) => i)
      .sort((a, b) => {
        for (let i = 0; i < cells.length; i++) {
          const order = orders[i]!(cells[i]![a], cells[i]![b]);
          if (order) return order * signs[i]!;
        }
        return 0;
      }),
  );
}

import { encodeValue } from 'rowdex';
import type { WireReference } from './protocol.ts';
import type { QueuedChange } from './state.ts';

interface Edge {
  parent: QueuedChange;
  /** The fields by which the child can be inserted before the parent, with `null` in them. */
  nullable: readonly string[];
}

function valuesOf({ after }: QueuedChange, fields: readonly string[]): string | undefined {
  const values = fields.map(field => (after as Record<string, unknown>)[field]);
  if (values.some(value => value === null || value === undefined)) return undefined;
  return JSON.stringify(
    values.map(value => (typeof value === 'object' ? encodeValue(value) : String(value))),
  );
}

function findEdges(rows: readonly QueuedChange[], references: readonly WireReference[]) {
  const edges = new Map<QueuedChange, Edge[]>(rows.map(row => [row, []]));
  for (const { collection, fields, parent: name, parentFields, nullable } of references) {
    const parents = new Map(
      rows.filter(row => row.collection === name).map(row => [valuesOf(row, parentFields), row]),
    );
    parents.delete(undefined);
    for (const row of rows) {
      const parent = row.collection === collection && parents.get(valuesOf(row, fields));
      if (parent && parent !== row) edges.get(row)?.push({ parent, nullable });
    }
  }
  return edges;
}

/** Each row after those that it leads to, except round a cycle. It keeps its own stack, since chains can be long. */
function parentsFirst(rows: readonly QueuedChange[], edgesOf: (row: QueuedChange) => readonly Edge[]) {
  const ordered: QueuedChange[] = [];
  const met = new Set<QueuedChange>();
  for (const root of rows) {
    const path = met.has(root) ? [] : [root];
    for (let row = path.at(-1); row; row = path.at(-1)) {
      met.add(row);
      const next = edgesOf(row).find(({ parent }) => !met.has(parent));
      if (next) path.push(next.parent);
      else ordered.push(path.pop() as QueuedChange);
    }
  }
  return ordered;
}

/**
 * Orders inserts so that they can be cut into commits anywhere but before a `tied` one. A cycle is opened at a
 * nullable field, which an update at the end fills in. One that has none stays in one commit.
 */
export function inUploadOrder(
  rows: readonly QueuedChange[],
  references: readonly WireReference[],
): QueuedChange[] {
  const edges = findEdges(rows, references);
  const all = (row: QueuedChange) => edges.get(row) ?? [];
  const ordered = parentsFirst(parentsFirst(rows, all), row =>
    all(row).filter(edge => edge.nullable.length === 0),
  );
  const places = new Map(ordered.map((row, place) => [row, place]));
  const updates: QueuedChange[] = [];
  let tiedUntil = -1;
  const inserts = ordered.map((row, place): QueuedChange => {
    const tie = place <= tiedUntil && { tied: true as const };
    let after = row.after as object;
    for (const { parent, nullable } of all(row)) {
      const parentPlace = places.get(parent) as number;
      if (parentPlace < place) continue;
      if (nullable.length === 0) tiedUntil = Math.max(tiedUntil, parentPlace);
      for (const field of nullable) after = { ...after, [field]: null };
    }
    if (after !== row.after) updates.push({ ...row, before: after });
    return { ...row, after, ...tie };
  });
  return inserts.concat(updates);
}

import { equal, type Key } from 'rowdex';
import { queued } from './outbox.ts';
import { rowId, type QueuedChange, type State } from './state.ts';

/** How many moved rows are remembered, so that undoing their move is a move too. */
const REMEMBERED = 10_000;

interface Move {
  collection: string;
  from: Key;
  to: Key;
}

const source = ({ collection, from }: Move) => rowId({ collection, key: from });
const target = ({ collection, to }: Move) => rowId({ collection, key: to });

/** What a series of calls comes to: one move for each row that began under another key, by its target. */
function fold(calls: readonly Move[]): Map<string, Move> {
  const moves = new Map<string, Move>();
  const left = new Set<string>();
  for (const call of calls) {
    const earlier = moves.get(source(call));
    moves.delete(source(call));
    // Otherwise it is a new row, under a key that an older one has left.
    if (earlier || !left.has(source(call)))
      moves.set(target(call), { ...call, from: (earlier ?? call).from });
    left.add(source(call));
  }
  return moves;
}

/** Leaves out moves that go round in a ring, as a swap does. A primary key allows those only as updates. */
function withoutRings(moves: ReadonlyMap<string, Move>): Move[] {
  const sources = new Set([...moves.values()].map(source));
  const chains: Move[] = [];
  for (const [id, last] of moves) {
    if (sources.has(id)) continue;
    for (let move: Move | undefined = last; move; move = moves.get(source(move))) chains.push(move);
  }
  return chains;
}

/**
 * Returns a function that marks the rows which a commit moved, since a commit shows a `rekey` as a delete and an
 * insert. An undo announces no move from a key that stays in use, so one is also known by a row that is put back as
 * it was before a recent move.
 */
export function createMoveMarker(
  state: State,
): (changes: QueuedChange[], calls: readonly Move[]) => QueuedChange[] {
  const recent = new Map<string, Move & { row: object }>();

  function undone(changes: ReadonlyMap<string, QueuedChange>): [string, Move][] {
    const found = new Map<string, Move>();
    for (const [id, { after }] of changes) {
      for (let move = after ? undefined : recent.get(id); move; move = recent.get(source(move))) {
        const { collection, from, to, row } = move;
        if (found.has(source(move)) || !equal(state.collections.get(collection)?.get(from), row)) break;
        found.set(source(move), { collection, from: to, to: from });
        if (changes.has(source(move)) && !changes.get(source(move))?.before) break;
      }
    }
    return [...found];
  }

  return (changes, calls) => {
    if (calls.length === 0 && (recent.size === 0 || changes.every(change => change.after))) return changes;
    const byRow = new Map(changes.map(change => [rowId(change), change]));
    /** A key that holds an equal row before and after is not in the commit. */
    function changeAt(name: string, key: Key): QueuedChange {
      const collection = state.collections.get(name)!;
      const row = collection.get(key);
      return (
        byRow.get(rowId({ collection: name, key })) ?? queued(collection, { key, before: row, after: row })
      );
    }
    const called = fold(calls);
    const sources = new Set([...called.values()].map(source));
    const inferred = undone(byRow).filter(([, move]) => !sources.has(source(move)));
    for (const move of withoutRings(new Map([...inferred, ...called]))) {
      const { collection, from, to } = move;
      const [old, next] = [changeAt(collection, from), changeAt(collection, to)];
      if (!old.before || !next.after) continue;
      byRow.set(source(move), { ...old, left: true });
      byRow.set(target(move), { ...next, moved: { from, row: old.before } });
      recent.delete(target(move));
      recent.set(target(move), { ...move, row: old.before });
    }
    for (const id of recent.keys()) if (recent.size > REMEMBERED) recent.delete(id);
    return [...byRow.values()];
  };
}

import { RowdexError } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';
import type { Transaction } from './format.ts';
import { type Outline, receiptOf } from './outline.ts';
import type { Session } from './session.ts';

/** Where a tab stands in the log of the database that its memory came from. Always `applied <= seen`. */
interface Standing {
  readonly database: string;
  /** Memory reflects the log up to here. */
  applied: number;
  /** The last position that the tab knows of. Rows that it has read may be this new. */
  seen: number;
  /** What `seen` was at the last commit of each unconfirmed batch. */
  readonly seenBy: Map<number, number>;
}

/** A tab's place in the log. It has none until `check` first runs. */
export interface Place {
  standing(): Readonly<Standing> | undefined;
  /** Throws if this is no longer the database that memory came from. Call it while the session is connected. */
  check(): void;
  /** `check`, then reads the current outline. */
  look(tx: Transaction): Promise<Outline>;
  /** Takes the session's database as the one that memory came from, with none of its log applied. */
  restart(): void;
  /** Notes a record that this tab stored. Returns whether memory lacks some before it. */
  advance(position: number): boolean;
  /** Another tab has stored this batch, and may have left writes out. Memory must apply again what they hid. */
  rewind(id: number): void;
  /** What memory has not applied, which from now on it counts as having. */
  changes(): Promise<CollectionWrites[] | 'unknown'>;
}

export function createPlace(name: string, writer: string, session: Session): Place {
  let standing: Standing | undefined;

  function restart(applied = 0): void {
    const { meta, end } = session.outline;
    standing = { database: meta.id, applied, seen: end, seenBy: new Map() };
  }

  function check(): void {
    const { outline } = session;
    if (!standing) return restart(outline.end);
    if (standing.database === outline.meta.id) return;
    // Nothing is lost with a database that was empty, or that this tab has refilled.
    if (standing.seen === 0 || receiptOf(outline, writer)) return restart();
    const message = `"${name}" was deleted while in use. Reload to start afresh, or export the rows in memory first.`;
    throw new RowdexError('STORAGE_RESET', message);
  }

  function see(position: number): Standing {
    standing!.seen = Math.max(standing!.seen, position);
    return standing!;
  }

  async function look(tx: Transaction): Promise<Outline> {
    check();
    const outline = await session.look(tx);
    see(outline.end);
    return outline;
  }

  return {
    standing: () => standing,
    check,
    look,
    restart,
    advance(position) {
      const own = see(position);
      if (own.applied === position - 1) own.applied = position;
      return own.applied < position;
    },
    rewind(id) {
      standing!.applied = Math.min(standing!.applied, standing!.seenBy.get(id) ?? 0);
    },
    async changes() {
      const { meta, log, end } = await session.read(look);
      const from = standing!.applied;
      standing!.applied = end;
      return from < meta.trimmed
        ? 'unknown'
        : log.flatMap(record => (record.position > from ? record.changes : []));
    },
  };
}

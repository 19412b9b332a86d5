import type { Batch } from 'rowdex/persist';
import { writeNote } from './notes.ts';
import type { Place } from './place.ts';

/** This page's note. It holds no batch that is confirmed. */
export interface OwnNote {
  /** Replaces what it holds. */
  leave(batches: readonly Batch[]): void;
  /** Takes out the batches up to this id. */
  confirm(id: number): void;
  /** Whether a batch after this id was ever in it, so that another tab may have stored that. */
  hasShown(after: number): boolean;
}

export function createOwnNote(name: string, writer: string, version: number, place: Place): OwnNote {
  let noted: readonly Batch[] = [];
  let lastShown = 0;

  function leave(batches: readonly Batch[]): void {
    const { database, seen, seenBy } = place.standing() ?? {};
    noted = writeNote(name, { writer, version, database, seen }, batches, seenBy);
    lastShown = Math.max(lastShown, noted.at(-1)?.id ?? 0);
  }

  return {
    leave,
    confirm(id) {
      if (noted.length > 0) leave(noted.filter(batch => batch.id > id));
      const seenBy = place.standing()?.seenBy;
      for (const batch of seenBy?.keys() ?? []) if (batch <= id) seenBy!.delete(batch);
    },
    hasShown: after => lastShown > after,
  };
}

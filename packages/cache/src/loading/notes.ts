/** Values that are forgotten at a deadline, or oldest first when there are too many. They need no timer. */
export interface Notes<Value> {
  get(id: unknown): Value | undefined;
  /** Keeps `value` for `ms`. With no time to keep it, forgets the old one. */
  set(id: unknown, value: Value, ms: number): void;
  delete(id: unknown): void;
  clear(): void;
}

const MOST_NOTES = 10_000;

export function createNotes<Value>(): Notes<Value> {
  const notes = new Map<unknown, { value: Value; until: number }>();
  return {
    get(id) {
      const note = notes.get(id);
      return note && note.until > Date.now() ? note.value : undefined;
    },
    set(id, value, ms) {
      notes.delete(id);
      if (ms <= 0) return;
      const now = Date.now();
      notes.set(id, { value, until: now + ms });
      for (const [oldest, { until }] of notes) {
        if (until > now && notes.size <= MOST_NOTES) break;
        notes.delete(oldest);
      }
    },
    delete: id => void notes.delete(id),
    clear: () => notes.clear(),
  };
}

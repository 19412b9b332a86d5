/** The rows that all queries have looked at so far. `explain` reports the difference that one makes. */
export const cost = { examined: 0 };

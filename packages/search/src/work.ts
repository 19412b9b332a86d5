/** Counts what `text` does, so that tests can check its complexity without a clock. */
export const work = { scored: 0, filed: 0, compared: 0 };

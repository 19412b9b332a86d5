import { generateKeyBetween, generateNKeysBetween } from 'fractional-indexing';

/** A position that would be longer than this makes its neighbours spread out, until all fit in half of it. */
const LONGEST = 24;

/** The value, if it is a fractional index. */
export function asPosition(value: unknown): string | null {
  if (typeof value !== 'string' || !/^[A-Za-z][0-9A-Za-z]+$/.test(value)) return null;
  try {
    generateKeyBetween(value, null);
    return value;
  } catch {
    return null;
  }
}

/** New positions for a row that enters a list, and for the rows from place `start` on that must make room for it. */
export interface Spacing {
  readonly start: number;
  readonly positions: readonly string[];
}

/** Finds room before place `gap` in a list of `size` rows. Rows without a position come first in it. */
export function spacingFor(gap: number, size: number, positionAt: (place: number) => string | null): Spacing {
  const at = (place: number): string | null => (place < 0 || place >= size ? null : positionAt(place));
  // The stretch doubles, so that a crowded spot is spread out ever more rarely.
  for (let reach = 0, longest = LONGEST; ; reach = reach * 2 || 1, longest = LONGEST / 2) {
    const start = Math.max(gap - reach, 0);
    const low = at(start - 1);
    let end = Math.min(gap + reach, size);
    // Nothing fits between two rows with the same position, or with none.
    while (end < size && at(end) === low) end++;
    const positions = generateNKeysBetween(low, at(end), end - start + 1);
    if (positions.every(position => position.length <= longest)) return { start, positions };
  }
}

// Values this large are summed apart, scaled down, so that no intermediate sum overflows.
const LARGE = 2 ** 900;
const SCALE = 2 ** 200;

/** A sum with no rounding error, so that removing a term gives exactly the sum of the others. */
export class ExactSum {
  private readonly small: number[] = [];
  private readonly large: number[] = [];
  // Infinities and NaN cannot be subtracted again, so they are counted.
  private positive = 0;
  private negative = 0;

  add(term: number, times: 1 | -1): void {
    if (Math.abs(term) < LARGE) return grow(this.small, term * times);
    if (Number.isFinite(term)) return grow(this.large, (term * times) / SCALE);
    // NaN counts as both infinities, whose sum it is.
    if (term !== -Infinity) this.positive += times;
    if (term !== Infinity) this.negative += times;
  }

  value(): number {
    const infinite = (this.positive ? Infinity : 0) + (this.negative ? -Infinity : 0);
    if (infinite !== 0) return infinite;
    const large = round(this.large) * SCALE;
    if (large === 0) return round(this.small);
    if (Math.abs(large) > 2 ** 1020) return large;
    const parts = [...this.small];
    for (const part of this.large) grow(parts, part * SCALE);
    return round(parts);
  }
}

/** Adds to an expansion: non-zero doubles of rising size whose bits do not overlap (Shewchuk, 1997). */
function grow(parts: number[], term: number): void {
  let kept = 0;
  let carry = term;
  for (const part of parts) {
    const total = carry + part;
    const taken = total - carry;
    const lost = carry - (total - taken) + (part - taken);
    if (lost !== 0) parts[kept++] = lost;
    carry = total;
  }
  if (carry !== 0) parts[kept++] = carry;
  if (parts.length > kept) parts.length = kept;
}

/** The double nearest to an expansion, which therefore does not depend on the order of the terms. */
function round(parts: readonly number[]): number {
  let total = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const next = total + parts[i]!;
    const lost = parts[i]! - (next - total);
    total = next;
    if (lost === 0) continue;
    // What looked like a tie is none if the smaller parts lean the same way as the lost half.
    const leansOn = Math.sign(parts[i - 1] ?? 0) === Math.sign(lost);
    return leansOn && total + 2 * lost - total === 2 * lost ? total + 2 * lost : total;
  }
  return total;
}

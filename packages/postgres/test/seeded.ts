export const SEEDS = process.env.ROWDEX_SEEDS?.split(',').map(Number) ?? [1, 2];

/** Whole numbers below `n`, from a Lehmer generator. */
export function seeded(seed: number): (n: number) => number {
  let state = (seed * 1_000_003) % 2_147_483_647;
  return n => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * n);
}

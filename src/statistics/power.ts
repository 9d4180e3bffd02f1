import { mannWhitney, signedRank } from './wilcoxon.js';

/** Above any sample size, so that two sizes make one key. */
const SIZES = 2 ** 26;
const known = new Map<number, number>();

/**
 * The p-value of the clearest result without ties: of two samples that do not overlap, or, where `n` is
 * null, of `m` differences of one sign.
 */
export function smallestP(m: number, n: number | null): number {
  const key = m + SIZES * (n ?? 0);
  const p =
    known.get(key) ?? (n === null ? signedRank(upFrom(1, m)) : mannWhitney(upFrom(1, m), upFrom(m + 1, n))).p;
  known.set(key, p);
  return p;
}

/** The fewest seeds with which one of `tests` tests can be significant after Holm's correction. */
export function seedsNeeded(paired: boolean, tests: number, alpha: number): number {
  let seeds = 1;
  while (smallestP(seeds, paired ? null : seeds) * tests >= alpha) seeds++;
  return seeds;
}

function upFrom(first: number, length: number): number[] {
  return Array.from({ length }, (_, k) => first + k);
}

import { normalCdf } from './distributions.js';
import {
  type Allowance,
  rankSumDistribution,
  rankSumTail,
  signedRankDistribution,
  signedRankTail,
} from './rank-distributions.js';

export interface RankTest {
  /** Two-sided, as `wilcox.test` of R 4.6 gives it by default, but 1 where all values are equal. */
  readonly p: number;
  /** Positive where the first sample, or the differences, lean high; negative where they lean low. */
  readonly lean: number;
  /** The allowance was used up, so p comes from the normal approximation although R's would be exact. */
  readonly approximated: boolean;
}

/** R uses the exact distribution below this size. */
const EXACT_BELOW = 50;

/** A sweep makes half a million tests of one size, and an array for each would cost more than the test. */
let scratch = new Float64Array(0);

/**
 * The rank-sum test of two samples, each in ascending order. `a12` is Vargha and Delaney's effect
 * size: the chance that a value of x is above one of y, with a tie counting half.
 */
export function mannWhitney(
  x: readonly number[],
  y: readonly number[],
  allowance: Allowance = { steps: Infinity },
): RankTest & { readonly a12: number } {
  const m = x.length;
  const n = y.length;
  const small = m < EXACT_BELOW && n < EXACT_BELOW;
  const doubledRanks: number[] | null = small && allowance.steps > 0 ? [] : null;
  let u = 0;
  let ties = 0;
  for (let i = 0, j = 0; i < m || j < n; ) {
    const value = j === n || (i < m && x[i] < y[j]) ? x[i] : y[j];
    const fromX = i;
    const fromY = j;
    while (i < m && x[i] === value) i++;
    while (j < n && y[j] === value) j++;
    u += ((i - fromX) * (fromY + j)) / 2;
    const equal = i - fromX + j - fromY;
    ties += equal * equal * equal - equal;
    if (doubledRanks) for (let k = 0; k < equal; k++) doubledRanks.push(fromX + fromY + 1 + i + j);
  }
  const lean = u - (m * n) / 2;
  const a12 = u / (m * n);
  const lower = Math.min(u, m * n - u);
  if (small && ties === 0)
    return { p: twice(rankSumDistribution(m, n)[lower]), lean, a12, approximated: false };
  if (doubledRanks) {
    // The sample that leans low has the smaller sum, and so the shorter tail to count.
    const size = lean > 0 ? n : m;
    const tail = rankSumTail(doubledRanks, size, 2 * lower + size * (size + 1), allowance);
    return { p: twice(tail), lean, a12, approximated: false };
  }
  const variance = ((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1)));
  return { p: normalP(lean, variance), lean, a12, approximated: small && variance > 0 };
}

/**
 * The signed-rank test of paired differences, or of a sample less a fixed value. Sizes within `tolerance` of
 * each other are tied. As in R, zeros take the lowest ranks in the exact test (Pratt's method), and are
 * dropped before ranking in the normal approximation.
 */
export function signedRank(
  differences: readonly number[],
  tolerance: number = 0,
  allowance: Allowance = { steps: Infinity },
): RankTest {
  // Sorted by sign and size at once, the negative and the positive ones are merged outwards from zero.
  if (scratch.length !== differences.length) scratch = new Float64Array(differences.length);
  scratch.set(differences);
  const sorted = scratch.sort();
  let down = -1;
  let up = sorted.length;
  while (down + 1 < up && sorted[down + 1] < 0) down++;
  while (up > 0 && sorted[up - 1] > 0) up--;
  const small = sorted.length < EXACT_BELOW;
  const zeros = small ? up - down - 1 : 0;
  const doubledRanks: number[] | null = small && allowance.steps > 0 ? [] : null;
  let ranked = zeros;
  let lean = 0;
  let squares = 0;
  let tied = zeros > 0;
  while (down >= 0 || up < sorted.length) {
    const size = Math.min(down >= 0 ? -sorted[down] : Infinity, up < sorted.length ? sorted[up] : Infinity);
    const fromDown = down;
    const fromUp = up;
    while (down >= 0 && -sorted[down] <= size + tolerance) down--;
    while (up < sorted.length && sorted[up] <= size + tolerance) up++;
    const equal = fromDown - down + up - fromUp;
    const rank = ranked + (equal + 1) / 2;
    lean += (up - fromUp - equal / 2) * rank;
    squares += equal * rank * rank;
    tied ||= equal > 1;
    ranked += equal;
    if (doubledRanks) for (let k = 0; k < equal; k++) doubledRanks.push(2 * rank);
  }
  if (lean === 0) return { p: 1, lean, approximated: false };
  const lower = (ranked * (ranked + 1) - zeros * (zeros + 1)) / 4 - Math.abs(lean);
  if (small && !tied) return { p: twice(signedRankDistribution(ranked)[lower]), lean, approximated: false };
  if (doubledRanks)
    return { p: twice(signedRankTail(doubledRanks, 2 * lower, allowance)), lean, approximated: false };
  return { p: normalP(lean, squares / 4), lean, approximated: small };
}

function twice(tail: number): number {
  return Math.min(1, 2 * tail);
}

/** The normal approximation with continuity correction. */
function normalP(lean: number, variance: number): number {
  return lean === 0 ? 1 : twice(normalCdf(-(Math.abs(lean) - 0.5) / Math.sqrt(variance)));
}

/** Above any sample size, so that two sizes make one key. */
const SIZES = 2 ** 26;
const smallestPs = new Map<number, number>();

/**
 * The p-value of the clearest result without ties: of two samples that do not overlap, or, where `n` is
 * null, of `m` differences of one sign.
 */
export function smallestP(m: number, n: number | null): number {
  const key = m + SIZES * (n ?? 0);
  const p =
    smallestPs.get(key) ??
    (n === null ? signedRank(upFrom(1, m)) : mannWhitney(upFrom(1, m), upFrom(m + 1, n))).p;
  smallestPs.set(key, p);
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

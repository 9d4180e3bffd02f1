import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { rankSumDistribution, signedRankDistribution } from './exact-distributions.js';

interface RankTest {
  /** Two-sided, as R's `wilcox.test` gives it by default, but 1 where all values are equal. */
  readonly p: number;
  /** Positive where the first sample, or the differences, lean high; negative where they lean low. */
  readonly lean: number;
}

/** R uses the exact distribution below this size, unless there are ties or zero differences. */
const EXACT_BELOW = 50;

/** A sweep makes half a million tests of one size, and an array for each would cost more than the test. */
let scratch = new Float64Array(0);

/**
 * The rank-sum test of two samples, each in ascending order. `a12` is Vargha and Delaney's effect
 * size: the chance that a value of x is above one of y, with a tie counting half.
 */
export function mannWhitney(x: readonly number[], y: readonly number[]): RankTest & { readonly a12: number } {
  const [m, n] = [x.length, y.length];
  let u = 0;
  let ties = 0;
  for (let i = 0, j = 0; i < m || j < n; ) {
    const value = j === n || (i < m && x[i] < y[j]) ? x[i] : y[j];
    const [fromX, fromY] = [i, j];
    while (i < m && x[i] === value) i++;
    while (j < n && y[j] === value) j++;
    u += ((i - fromX) * (fromY + j)) / 2;
    const equal = i - fromX + j - fromY;
    ties += equal * equal * equal - equal;
  }
  const lean = u - (m * n) / 2;
  const p =
    ties === 0 && m < EXACT_BELOW && n < EXACT_BELOW
      ? exactP(rankSumDistribution(m, n), u)
      : normalP(lean, ((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1))));
  return { p, lean, a12: u / (m * n) };
}

/** The signed-rank test of paired differences, or of a sample less a fixed value. Zeros are dropped. */
export function signedRank(differences: readonly number[]): RankTest {
  // Sorted by sign and size at once, the negative and the positive ones are merged outwards from zero.
  if (scratch.length !== differences.length) scratch = new Float64Array(differences.length);
  scratch.set(differences);
  const sorted = scratch.sort();
  let [down, up] = [-1, sorted.length];
  while (down + 1 < up && sorted[down + 1] < 0) down++;
  while (up > 0 && sorted[up - 1] > 0) up--;
  let [n, v, ties] = [0, 0, 0];
  while (down >= 0 || up < sorted.length) {
    const size = Math.min(down >= 0 ? -sorted[down] : Infinity, up < sorted.length ? sorted[up] : Infinity);
    const [fromDown, fromUp] = [down, up];
    while (down >= 0 && -sorted[down] === size) down--;
    while (up < sorted.length && sorted[up] === size) up++;
    const equal = fromDown - down + up - fromUp;
    v += (up - fromUp) * (n + (equal + 1) / 2);
    ties += equal * equal * equal - equal;
    n += equal;
  }
  const lean = v - (n * (n + 1)) / 4;
  const p =
    ties === 0 && n === differences.length && n < EXACT_BELOW
      ? exactP(signedRankDistribution(n), v)
      : normalP(lean, (n * (n + 1) * (2 * n + 1)) / 24 - ties / 48);
  return { p, lean };
}

/** Both distributions are symmetric, so the nearer tail is a lower tail. */
function exactP(distribution: Float64Array, statistic: number): number {
  return Math.min(1, 2 * distribution[Math.min(statistic, distribution.length - 1 - statistic)]);
}

/** The normal approximation with continuity correction. */
function normalP(lean: number, variance: number): number {
  return lean === 0 ? 1 : 2 * normalCdf(-(Math.abs(lean) - 0.5) / Math.sqrt(variance), 0, 1);
}

/**
 * The exact null distributions of the Wilcoxon statistics: without ties as P(statistic ≤ index), and with ties or zero
 * differences as single tails. Tied values share the mean of their ranks, so ranks are doubled to make them whole numbers.
 */

/** Above any sample size, so that two sizes make one key. */
const SIZES = 2 ** 26;
const untied = new Map<number, Float64Array>();

/** The counts of U are the coefficients of Π (1 − q^(n+i)) / (1 − q^i) for i = 1..m. */
export function rankSumDistribution(m: number, n: number): Float64Array {
  return cumulative(m * SIZES + n, m * n, (counts) => {
    for (let i = 1; i <= m; i++) {
      for (let u = m * n; u >= n + i; u--) counts[u] -= counts[u - n - i];
      for (let u = i; u <= m * n; u++) counts[u] += counts[u - i];
    }
  });
}

/** The counts of V are the coefficients of Π (1 + q^i) for i = 1..n. */
export function signedRankDistribution(n: number): Float64Array {
  const largest = (n * (n + 1)) / 2;
  return cumulative(-n, largest, (counts) => {
    for (let i = 1; i <= n; i++) for (let v = largest; v >= i; v--) counts[v] += counts[v - i];
  });
}

/** Counts reach 10²⁸ and are subtracted from each other, so they are big integers. */
function cumulative(key: number, largest: number, count: (counts: bigint[]) => void): Float64Array {
  let distribution = untied.get(key);
  if (distribution) return distribution;
  const counts = new Array<bigint>(largest + 1).fill(0n);
  counts[0] = 1n;
  count(counts);
  for (let k = 1; k <= largest; k++) counts[k] += counts[k - 1];
  distribution = Float64Array.from(counts, (below) => Number(below) / Number(counts[largest]));
  untied.set(key, distribution);
  return distribution;
}

/** The additions that exact tests with ties may still make. A test that starts is always finished. */
export interface Allowance {
  steps: number;
}

/** A pattern of ties that comes up this often gets its whole lower half worked out and kept. */
const USES_BEFORE_KEEPING = 4;
const MAX_PATTERNS = 20_000;
/** What the bookkeeping for one value and for one row of the table costs, in additions. */
const STEPS_PER_VALUE = 8;
const STEPS_PER_ROW = 40;

/** For each pattern of ties, how often it came up, or else its distribution. */
const patterns = new Map<string, number | Float64Array>();
let table = new Float64Array(0);

/** The chance that the ranks, each counted or not by the toss of a coin, sum to at most `most`. */
export function signedRankTail(doubledRanks: readonly number[], most: number, allowance: Allowance): number {
  const counts = clearedTable(most + 1);
  counts[0] = 1;
  let reach = 0;
  for (const rank of doubledRanks) {
    reach = Math.min(most, reach + rank);
    for (let sum = reach; sum >= rank; sum--) counts[sum] += counts[sum - rank];
    allowance.steps -= STEPS_PER_ROW + Math.max(0, reach - rank);
  }
  let total = 0;
  for (let sum = 0; sum <= most; sum++) total += counts[sum];
  return total / 2 ** doubledRanks.length;
}

/**
 * The smaller of the chances that `m` of the ascending ranks, drawn at random, sum to at most and to at least
 * `sum`, which is not above the mean. Ties skew the distribution, so near the mean either can be smaller.
 */
export function rankSumTail(
  doubledRanks: readonly number[],
  m: number,
  sum: number,
  allowance: Allowance,
): number {
  const key = String.fromCharCode(m, ...doubledRanks);
  allowance.steps -= STEPS_PER_VALUE * doubledRanks.length;
  const belowAll = m * (m + 1) - 1;
  let known = patterns.get(key) ?? 0;
  if (typeof known === 'number') {
    if (patterns.size >= MAX_PATTERNS) patterns.clear();
    if (known < USES_BEFORE_KEEPING) {
      patterns.set(key, known + 1);
      const [below, upTo] = rankSumCdf(doubledRanks, m, sum - 1, sum, allowance);
      return Math.min(upTo, 1 - below);
    }
    known = rankSumCdf(doubledRanks, m, belowAll, m * (doubledRanks.length + 1), allowance);
    patterns.set(key, known);
  }
  return Math.min(known[sum - belowAll], 1 - known[sum - 1 - belowAll]);
}

/**
 * P(sum ≤ s) for s from `from` to `to`, by counting subsets rank by rank. Row k of the table counts the
 * subsets of k ranks by their sum. A subset that must end above `to` is dropped, and one that must end below
 * `from` is counted without its sum, which leaves a narrow band of each row to work on.
 */
function rankSumCdf(
  ranks: readonly number[],
  m: number,
  from: number,
  to: number,
  allowance: Allowance,
): Float64Array {
  const size = ranks.length;
  const prefix = [0];
  for (let j = 0; j < size; j++) prefix.push(prefix[j] + ranks[j]);
  const width = to - prefix[m] + 1;
  const counts = clearedTable((m + 1) * width);
  const surelyBelow = new Float64Array(m + 1);
  counts[0] = 1;
  let steps = 0;
  for (let j = 0; j < size; j++) {
    for (let k = Math.min(j + 1, m); k >= Math.max(1, m - (size - 1 - j)); k--) {
      // Rank j joins the subsets of k − 1 ranks, whose sums in the band run from `first` to `last`.
      const first = Math.max(prefix[k - 1], k === 1 ? 0 : from - prefix[size] + prefix[size - (m - k) - 1]);
      const last = Math.min(prefix[j] - prefix[j - k + 1], to - prefix[j + 1 + m - k] + prefix[j]);
      const inBand = from - prefix[size] + prefix[size - (m - k)] - ranks[j];
      const source = (k - 1) * width - prefix[k - 1];
      const target = k * width - prefix[k] + ranks[j];
      let below = surelyBelow[k - 1];
      let sum = first;
      for (const end = Math.min(last, inBand - 1); sum <= end; sum++) below += counts[source + sum];
      for (; sum <= last; sum++) counts[target + sum] += counts[source + sum];
      surelyBelow[k] += below;
      steps += STEPS_PER_ROW + sum - first;
    }
  }
  allowance.steps -= steps;
  let subsets = 1;
  for (let k = 1; k <= m; k++) subsets = (subsets * (size - m + k)) / k;
  const cdf = new Float64Array(to - from + 1);
  for (let sum = Math.max(from, prefix[m]), total = surelyBelow[m]; sum <= to; sum++) {
    total += counts[m * width + sum - prefix[m]];
    cdf[sum - from] = total / subsets;
  }
  return cdf;
}

function clearedTable(length: number): Float64Array {
  if (table.length < length) table = new Float64Array(2 * length);
  return table.fill(0, 0, length);
}

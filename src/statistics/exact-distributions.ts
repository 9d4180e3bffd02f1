/** The null distributions of the Wilcoxon statistics without ties, as P(statistic ≤ index). */

/** Above any sample size, so that two sizes make one key. */
const SIZES = 2 ** 26;
const known = new Map<number, Float64Array>();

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
  let distribution = known.get(key);
  if (distribution) return distribution;
  const counts = new Array<bigint>(largest + 1).fill(0n);
  counts[0] = 1n;
  count(counts);
  for (let k = 1; k <= largest; k++) counts[k] += counts[k - 1];
  distribution = Float64Array.from(counts, (below) => Number(below) / Number(counts[largest]));
  known.set(key, distribution);
  return distribution;
}

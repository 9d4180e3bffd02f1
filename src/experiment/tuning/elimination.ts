import { tQuantile } from '../../statistics/distributions.js';
import { friedman } from '../../statistics/friedman.js';
import { ranks } from '../../statistics/ranks.js';
import { signedRank } from '../../statistics/wilcoxon.js';

/**
 * One step of F-race (Birattari, Stützle, Paquete and Varrentrapp, 2002). `costs` has a row for each
 * block and a column for each candidate, and lower is better. Says of each whether it is
 * significantly worse than the best.
 */
export function significantlyWorse(costs: readonly (readonly number[])[], alpha: number): boolean[] {
  const n = costs.length;
  const k = costs[0].length;
  if (k === 2) {
    const { p, lean } = signedRank(costs.map(([first, second]) => first - second));
    return [p < alpha && lean > 0, p < alpha && lean < 0];
  }
  const { p, meanRanks } = friedman(costs);
  if (p >= alpha) return meanRanks.map(() => false);

  // Conover's comparison: t times the standard error of a difference of two mean ranks.
  let residual = 0;
  for (const block of costs) {
    for (const [candidate, rank] of ranks(block).entries()) residual += (rank - meanRanks[candidate]) ** 2;
  }
  const freedom = (n - 1) * (k - 1);
  const margin = tQuantile(1 - alpha / 2, freedom) * Math.sqrt((2 * residual) / (n * freedom));
  const best = meanRanks.reduce((least, rank) => Math.min(least, rank));
  return meanRanks.map((rank) => rank - best > margin);
}

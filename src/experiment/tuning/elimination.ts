import { max, mean, min, sampleVariance, sum } from 'simple-statistics';
import { groupBy } from '../../statistics/grouping.js';
import { tTest } from '../../statistics/intervals.js';
import { observationsNeeded } from '../../statistics/mean-comparison.js';

/** A failed run loses to every finished one. Finite, so that two failures differ by 0. */
export const FAILURE_COST = 1e300;

/** An instance and a seed, as numbers that tell which blocks depend on each other. */
export interface BlockKey {
  readonly instance: number;
  readonly seed: number;
  readonly citySet: number;
}

export interface MeasuredBlock extends BlockKey {
  /** By candidate. Lower is better. */
  readonly costs: readonly number[];
}

/**
 * The independent observations among some blocks, in one or two groupings that must both bear a claim out. As in
 * `compareMeans`, seeds decide, and city sets where the seeds are too few. Empty where nothing can be tested.
 * The seeds of `unseeded` candidates count only once they have been seen to change a result.
 */
export function observationsOf(
  blocks: readonly MeasuredBlock[],
  alpha: number,
  unseeded: boolean,
): MeasuredBlock[][][] {
  const needed = observationsNeeded(alpha);
  const varies = (repeats: MeasuredBlock[]): boolean =>
    repeats.some(({ costs }) => costs.some((cost, k) => cost !== repeats[0].costs[k]));
  const seeds = unseeded && !groupedBy(blocks, 'instance').some(varies) ? [] : groupedBy(blocks, 'seed');
  if (seeds.length >= needed.seeds) return [seeds];
  const citySets = groupedBy(blocks, 'citySet');
  if (citySets.length < needed.citySets) return [];
  return seeds.length > 1 ? [seeds, citySets] : [citySets];
}

/**
 * Says of each candidate whether its mean gap is significantly above the leader's. The leader is chosen from the
 * data, so `level` is shared among all pairs. A few observations say little about one pair's variance, so the
 * variance is pooled over all candidates, as in Tukey's test. A pair that varies more than that keeps its own.
 */
export function significantlyWorse(
  observations: readonly (readonly MeasuredBlock[])[],
  level: number,
): boolean[] {
  const rows = observations.map((blocks) => columnMeans(blocks.map(({ costs }) => gapsOf(costs))));
  const means = columnMeans(rows);
  const [n, k] = [rows.length, means.length];
  const leader = means.indexOf(min(means));
  const centres = rows.map((row) => mean(row));
  const residuals = means.map((_, column) => sampleVariance(rows.map((row, r) => row[column] - centres[r])));
  const pooled = (2 * sum(residuals)) / (k - 1);
  return means.map((own, column) => {
    const variance = Math.max(pooled, sampleVariance(rows.map((row) => row[column] - row[leader]))) / n;
    return tTest(own - means[leader], { variance, freedom: (n - 1) * (k - 1) }) < level / ((k * (k - 1)) / 2);
  });
}

export function groupedBy<T>(blocks: readonly T[], key: keyof T): T[][] {
  return [...groupBy(blocks, (block) => block[key]).values()];
}

/** Gaps to the block's best cost, as shares of its largest in size. A failure lies twice as far back as the worst run. */
function gapsOf(costs: readonly number[]): number[] {
  const finished = costs.filter((cost) => cost !== FAILURE_COST);
  if (finished.length === 0) return costs.map(() => 0);
  const [best, worst] = [min(finished), max(finished)];
  const size = Math.max(Math.abs(best), Math.abs(worst)) || 1;
  const failure = (2 * (worst - best)) / size || 1;
  return costs.map((cost) => (cost === FAILURE_COST ? failure : (cost - best) / size));
}

function columnMeans(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, column) => mean(rows.map((row) => row[column])));
}

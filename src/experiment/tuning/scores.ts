import { ranks } from '../../statistics/ranks.js';
import { mergeRoundOff } from '../../statistics/round-off.js';

/** A finished run. Lower costs are better, and those of different instances do not compare. */
export interface Measurement {
  readonly instance: number;
  readonly block: number;
  readonly cost: number;
}

/** Seeds are taken to matter where the variance between an instance's blocks is this many times that within them. */
const SEED_EFFECT = 3;

/**
 * Puts all runs on one scale, whatever the size and the sign of their objectives: each becomes the normal score
 * of its rank among the runs on its instance. Where a seed moves all settings alike, as it does through a built
 * tour, a run is ranked within its block alone.
 */
export function scoresOf(measurements: readonly Measurement[]): Float64Array {
  const byInstance = groupsOf(measurements, 'instance');
  const byBlock = groupsOf(measurements, 'block');
  const scores = normalScores(measurements, byInstance);
  let between = 0;
  for (const group of byBlock)
    between += group.reduce((sum, run) => sum + scores[run], 0) ** 2 / group.length;
  const within = scores.reduce((sum, score) => sum + score * score, 0) - between;
  const [seeds, repeats] = [byBlock.length - byInstance.length, measurements.length - byBlock.length];
  const seedsMatter = seeds > 0 && repeats > 0 && between / seeds > (SEED_EFFECT * within) / repeats;
  return seedsMatter ? normalScores(measurements, byBlock) : scores;
}

function groupsOf(measurements: readonly Measurement[], key: 'instance' | 'block'): number[][] {
  const groups = new Map<number, number[]>();
  for (const [run, { [key]: value }] of measurements.entries()) {
    if (!groups.get(value)?.push(run)) groups.set(value, [run]);
  }
  return [...groups.values()];
}

function normalScores(measurements: readonly Measurement[], groups: readonly number[][]): Float64Array {
  const scores = new Float64Array(measurements.length);
  for (const group of groups) {
    for (const [k, rank] of ranks(mergeRoundOff(group.map((run) => measurements[run].cost))).entries()) {
      const share = (rank - 0.375) / (group.length + 0.25);
      // Tukey's approximation of the normal quantile.
      scores[group[k]] = 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
    }
  }
  return scores;
}

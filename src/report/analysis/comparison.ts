import { smallestP } from '../../statistics/power.js';
import { mannWhitney, signedRank } from '../../statistics/wilcoxon.js';
import type { Sample } from './samples.js';

/** Two samples of one instance and budget. */
export interface Comparison {
  readonly test: 'mann-whitney' | 'signed-rank';
  /** Null where both samples are fixed: their values decide. */
  readonly p: number | null;
  /**
   * Where just one is fixed, the signed-rank test of the other's runs against its value. This one decides,
   * since a rank-sum test with a single observation cannot get below p = 2 / (n + 1).
   */
  readonly pOneSample: number | null;
  /** The chance that the first beats the second. */
  readonly a12: number;
  /** Positive where the deciding test favours the first. */
  readonly lean: number;
  /** What the deciding test would give for the clearest result at these sample sizes. */
  readonly clearestP: number | null;
}

export function compare(a: Sample, b: Sample): Comparison {
  const { p, a12, lean } = mannWhitney(a.scores, b.scores);
  if (a.fixed && b.fixed)
    return { test: 'mann-whitney', p: null, pOneSample: null, a12, lean, clearestP: null };
  const differences = differencesOf(a, b);
  if (differences.length === 0) {
    const clearestP = smallestP(a.scores.length, b.scores.length);
    return { test: 'mann-whitney', p, pOneSample: null, a12, lean, clearestP };
  }
  const signed = signedRank(differences);
  const clearestP = smallestP(differences.length, null);
  return a.fixed || b.fixed
    ? { test: 'mann-whitney', p, pOneSample: signed.p, a12, lean: signed.lean, clearestP }
    : { test: 'signed-rank', p: signed.p, pOneSample: null, a12, lean: signed.lean, clearestP };
}

/** Against a fixed value, or tour by tour; none for independent samples. */
function differencesOf(a: Sample, b: Sample): number[] {
  if (a.fixed) return b.scores.map((score) => a.scores[0] - score);
  if (b.fixed) return a.scores.map((score) => score - b.scores[0]);
  const differences: number[] = [];
  if (!a.scoreByTour || !b.scoreByTour) return differences;
  for (const [seed, score] of a.scoreByTour) {
    const other = b.scoreByTour.get(seed);
    if (other !== undefined) differences.push(score - other);
  }
  return differences;
}

/**
 * For each comparison of a family, whether its sample sizes allow a significant result, the others being as
 * they are. Holm's method stops at the level divided by the number of tests that are not significant.
 */
export function decidable(
  family: readonly Comparison[],
  adjusted: readonly (number | null)[],
  alpha: number,
): boolean[] {
  const open = adjusted.filter((p) => p !== null && p >= alpha).length;
  return family.map(({ clearestP }) => clearestP === null || open * clearestP < alpha);
}

/** 1 where the first wins, −1 where it loses, 0 for a tie. A null p leaves it to the values. */
export function outcome({ lean }: Comparison, pAdjusted: number | null, alpha: number): number {
  return pAdjusted === null || pAdjusted < alpha ? Math.sign(lean) : 0;
}

/** The shortfall of a family of tests in which some could not have been significant. */
export interface Shortfall {
  readonly tests: number;
  /** A signed-rank test is among them, and it needs more seeds than a rank-sum test. */
  readonly paired: boolean;
}

export function shortfallOf(
  undecided: readonly Comparison[],
  family: readonly Comparison[],
): Shortfall | null {
  if (undecided.length === 0) return null;
  return {
    tests: family.filter(({ p }) => p !== null).length,
    paired: undecided.some(({ test, pOneSample }) => test === 'signed-rank' || pOneSample !== null),
  };
}

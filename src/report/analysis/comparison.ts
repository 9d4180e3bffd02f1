import { smallestP } from '../../statistics/power.js';
import { roundOffAt } from '../../statistics/round-off.js';
import type { Allowance } from '../../statistics/tied-distributions.js';
import { mannWhitney, signedRank } from '../../statistics/wilcoxon.js';
import type { Sample } from './samples.js';

/** The runs of two samples of one instance and budget, tested against each other. */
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
  /** A test with ties was not worked out exactly, for want of an allowance. */
  readonly approximated: boolean;
}

/** With this, no test with ties is worked out exactly. */
export const NO_ALLOWANCE: Allowance = { steps: 0 };

export function compare(a: Sample, b: Sample, allowance: Allowance): Comparison {
  const differences = a.fixed && b.fixed ? [] : differencesOf(a, b);
  const oneFixed = a.fixed !== b.fixed;
  const needsRankSum = differences.length === 0 || oneFixed;
  const { p, a12, lean, approximated } = mannWhitney(
    a.scores,
    b.scores,
    needsRankSum ? allowance : NO_ALLOWANCE,
  );
  const test = 'mann-whitney';
  if (a.fixed && b.fixed)
    return { test, p: null, pOneSample: null, a12, lean, clearestP: null, approximated: false };
  if (differences.length === 0) {
    const clearestP = smallestP(a.scores.length, b.scores.length);
    return { test, p, pOneSample: null, a12, lean, clearestP, approximated };
  }
  const signed = signedRank(
    differences,
    roundOffAt(Math.min(Math.abs(a.median), Math.abs(b.median))),
    allowance,
  );
  return {
    test: oneFixed ? test : 'signed-rank',
    p: oneFixed ? p : signed.p,
    pOneSample: oneFixed ? signed.p : null,
    a12,
    lean: signed.lean,
    clearestP: smallestP(differences.length, null),
    approximated: signed.approximated || (oneFixed && approximated),
  };
}

/** The scores of a less those of b: against a fixed value, or tour by tour. None for independent samples. */
export function differencesOf(a: Sample, b: Sample): number[] {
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

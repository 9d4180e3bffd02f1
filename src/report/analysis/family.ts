import { holm } from '../../statistics/holm.js';
import { seedsNeeded } from '../../statistics/power.js';
import type { Allowance } from '../../statistics/tied-distributions.js';
import { type Comparison, compare, NO_ALLOWANCE } from './comparison.js';
import type { Sample } from './samples.js';

/** The test of two settings on an instance, as a member of its family. */
export interface Pair {
  readonly instance: number;
  readonly a: number;
  readonly b: number;
  readonly comparison: Comparison;
  readonly pAdjusted: number | null;
  readonly pOneSampleAdjusted: number | null;
  /** 1 where a wins, −1 where b wins, 0 for a tie. */
  readonly outcome: number;
  /** It ties, but with so few runs that no result could have been significant. */
  readonly undecided: boolean;
}

/** Tests on one instance that Holm's method corrects together. */
export interface Family {
  readonly pairs: readonly Pair[];
  readonly shortfall: Shortfall | null;
}

/** Describes a family in which some tests are undecided, so that the seeds it needs can be worked out. */
export interface Shortfall {
  readonly tests: number;
  /** A signed-rank test is among them, and it needs more seeds than a rank-sum test. */
  readonly paired: boolean;
}

/**
 * Where the allowance does not reach for all exact tests with ties, those with the smallest p
 * are the exact ones: they decide, and the normal approximation suits them least.
 */
export function testFamily(
  sides: readonly (readonly [Sample, Sample])[],
  alpha: number,
  allowance: Allowance,
): Family {
  const comparisons = sides.map(([a, b]) => compare(a, b, NO_ALLOWANCE));
  const tied = [...comparisons.keys()].filter((k) => comparisons[k].approximated);
  tied.sort((j, k) => (decidingP(comparisons[j]) as number) - (decidingP(comparisons[k]) as number));
  for (const k of tied) if (allowance.steps > 0) comparisons[k] = compare(...sides[k], allowance);

  const adjusted = holm(comparisons.map(({ p }) => p));
  const hasOneSample = comparisons.some(({ pOneSample }) => pOneSample !== null);
  const deciding = hasOneSample ? holm(comparisons.map(decidingP)) : adjusted;
  // Holm's method stops at the level divided by the number of tests that are not significant.
  const open = deciding.filter((p) => p !== null && p >= alpha).length;
  const pairs = comparisons.map((comparison, k): Pair => {
    const pOneSampleAdjusted = comparison.pOneSample === null ? null : deciding[k];
    const p = pOneSampleAdjusted ?? adjusted[k];
    const outcome = p === null || p < alpha ? Math.sign(comparison.lean) : 0;
    const undecided = outcome === 0 && comparison.clearestP !== null && open * comparison.clearestP >= alpha;
    const { instance, setting: a } = sides[k][0];
    const b = sides[k][1].setting;
    return { instance, a, b, comparison, pAdjusted: adjusted[k], pOneSampleAdjusted, outcome, undecided };
  });
  return { pairs, shortfall: shortfallOf(pairs) };
}

/** Whether every test has a chance to be significant, whatever the others show. Only the sample sizes matter. */
export function hasEnoughRuns({ pairs }: Family, alpha: number): boolean {
  const clearest = pairs.flatMap(({ comparison }) => comparison.clearestP ?? []);
  return clearest.every((p) => p * clearest.length < alpha);
}

export function decidingP({ p, pOneSample }: Comparison): number | null {
  return pOneSample ?? p;
}

function shortfallOf(pairs: readonly Pair[]): Shortfall | null {
  const undecided = pairs.filter((pair) => pair.undecided);
  if (undecided.length === 0) return null;
  return {
    tests: pairs.filter(({ comparison }) => comparison.p !== null).length,
    paired: undecided.some(
      ({ comparison }) => comparison.test === 'signed-rank' || comparison.pOneSample !== null,
    ),
  };
}

/** The seeds that would give every test of these families a chance, or null if all had one. */
export function seedsToDecide(shortfalls: readonly (Shortfall | null)[], alpha: number): number | null {
  const needs = shortfalls.flatMap((family) =>
    family ? seedsNeeded(family.paired, family.tests, alpha) : [],
  );
  return needs.length > 0 ? needs.reduce((a, b) => Math.max(a, b)) : null;
}

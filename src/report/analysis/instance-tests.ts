/**
 * The first question: do two settings differ on this instance? An observation is a run. Each pair has one rank test,
 * and Holm's method corrects all pairs of an instance together. The marks, the wins and the baseline read these.
 */
import { holm } from '../../statistics/holm.js';
import type { TestOutcome } from '../../statistics/mean-comparison.js';
import type { Allowance } from '../../statistics/rank-distributions.js';
import { roundOffAt } from '../../statistics/round-off.js';
import { mannWhitney, seedsNeeded, signedRank, smallestP } from '../../statistics/wilcoxon.js';
import { hadMoreTime, mismatchOf, type Unfairness } from './fairness.js';
import { hasRuns, type Sample, type Samples } from './samples.js';

/** All pairs grow with the square of the settings. Past this many in a report, only those asked for are tested. */
export const MAX_PAIRS = 500_000;

/**
 * The additions that a report's exact tests with ties may make, of which 10⁸ take a few tenths of a second.
 * Each instance adds its share to what the earlier ones have left. A report of many pairs has little time to spare.
 */
const EXACT_STEPS = { atFirst: 1e8, fewPairs: 5e8, manyPairs: 1e8 };
const MANY_PAIRS = 50_000;
const NO_EXACT_TIES: Allowance = { steps: 0 };

/** The rank test of two samples, before any correction. */
export interface RankComparison {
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
  /** The smallest p that the deciding test can give at these sample sizes. */
  readonly minP: number;
  /** A test with ties was not worked out exactly, to save time. */
  readonly approximated: boolean;
}

/** The test of two settings on an instance. */
export interface PairTest {
  readonly instance: number;
  readonly a: number;
  readonly b: number;
  readonly comparison: RankComparison;
  readonly pAdjusted: number | null;
  readonly pOneSampleAdjusted: number | null;
  /** For a. It is untested where the comparison is unfair, or the runs are too few for any result to be significant. */
  readonly outcome: TestOutcome;
  readonly unfairness: Unfairness | null;
}

/** The tests of one budget, each made when it is first asked for. */
export class InstanceTests {
  private readonly allowance: Allowance = { steps: EXACT_STEPS.atFirst };
  private families: PairTest[][] | undefined;
  private readonly byAnchor: Map<number, Map<number, PairTest>>[];

  /** `totalPairs` counts the pairs of all budgets, which share the limits. */
  constructor(
    private readonly samples: Samples,
    readonly alpha: number,
    private readonly totalPairs: number,
  ) {
    this.byAnchor = samples.map(() => new Map());
  }

  /** With a before b in the plan. Null where there are too many. */
  allPairs(): PairTest[] | null {
    return this.allFamilies()?.flat() ?? null;
  }

  /** The tests of one setting, by rival. A rival is missing where either has no runs. */
  against(instance: number, setting: number): ReadonlyMap<number, PairTest> {
    let byRival = this.byAnchor[instance].get(setting);
    if (byRival) return byRival;
    const family = this.allFamilies()?.[instance] ?? this.pairsWith(instance, setting);
    const own = family.filter(({ a, b }) => a === setting || b === setting);
    byRival = new Map(own.map((pair) => [pair.a === setting ? pair.b : pair.a, pair]));
    this.byAnchor[instance].set(setting, byRival);
    return byRival;
  }

  /** The seeds that would give each of these tests a chance, or null if none lacks runs. */
  seedsNeeded(pairs: readonly PairTest[]): number | null {
    const short = pairs.filter(({ outcome, unfairness }) => outcome === 'untested' && !unfairness);
    if (short.length === 0) return null;
    const instances = [...new Set(short.map(({ instance }) => instance))];
    const tests = instances.reduce((most, k) => Math.max(most, countPairs([this.samples[k]])), 1);
    const paired = short.some(
      ({ comparison }) => comparison.test === 'signed-rank' || comparison.pOneSample !== null,
    );
    return seedsNeeded(paired, tests, this.alpha);
  }

  private allFamilies(): PairTest[][] | null {
    if (this.totalPairs > MAX_PAIRS) return null;
    const steps = this.totalPairs > MANY_PAIRS ? EXACT_STEPS.manyPairs : EXACT_STEPS.fewPairs;
    this.families ??= this.samples.map((row) => {
      const present = row.filter(hasRuns);
      const sides = present.flatMap((a, k) => present.slice(k + 1).map((b): [Sample, Sample] => [a, b]));
      this.allowance.steps += (steps * sides.length) / Math.max(1, this.totalPairs);
      return testFamily(sides, 0, this.alpha, this.allowance);
    });
    return this.families;
  }

  /** The pairs that are left out still count in the correction, as if their p were 1. */
  private pairsWith(instance: number, setting: number): PairTest[] {
    const row = this.samples[instance];
    const anchor = row[setting];
    if (!hasRuns(anchor)) return [];
    const rivals = row.filter(hasRuns).filter((rival) => rival !== anchor);
    const sides = rivals.map((rival): [Sample, Sample] => [anchor, rival]);
    return testFamily(sides, countPairs([row]) - sides.length, this.alpha, this.allowance);
  }
}

export function countPairs(samples: Samples): number {
  return samples.reduce((total, row) => {
    const present = row.filter(hasRuns).length;
    return total + (present * (present - 1)) / 2;
  }, 0);
}

/** The outcome for one of the pair's two settings. */
export function outcomeFor({ a, outcome }: PairTest, setting: number): TestOutcome {
  return setting === a ? outcome : oppositeOutcome(outcome);
}

export function oppositeOutcome(outcome: TestOutcome): TestOutcome {
  return outcome === 'better' ? 'worse' : outcome === 'worse' ? 'better' : outcome;
}

/** The p-values of the test that decides. */
export function decidingTest(pair: PairTest): { p: number | null; pAdjusted: number | null } {
  return { p: decidingP(pair.comparison), pAdjusted: pair.pOneSampleAdjusted ?? pair.pAdjusted };
}

/**
 * Where the allowance is too small for all exact tests with ties, those with the smallest p
 * are the exact ones: they decide, and the normal approximation suits them least.
 */
export function testFamily(
  sides: readonly (readonly [Sample, Sample])[],
  otherTests: number,
  alpha: number,
  allowance: Allowance,
): PairTest[] {
  const comparisons = sides.map(([a, b]) => compareRanks(a, b, NO_EXACT_TIES));
  const tied = [...comparisons.keys()].filter((k) => comparisons[k].approximated);
  tied.sort((j, k) => (decidingP(comparisons[j]) as number) - (decidingP(comparisons[k]) as number));
  for (const k of tied) if (allowance.steps > 0) comparisons[k] = compareRanks(...sides[k], allowance);

  const adjusted = holm(
    comparisons.map(({ p }) => p),
    otherTests,
  );
  const hasOneSample = comparisons.some(({ pOneSample }) => pOneSample !== null);
  const deciding = hasOneSample ? holm(comparisons.map(decidingP), otherTests) : adjusted;
  // Holm's method stops at the level divided by the number of tests that are not significant.
  const open = otherTests + deciding.filter((p) => p !== null && p >= alpha).length;
  return comparisons.map((comparison, k): PairTest => {
    const [a, b] = sides[k];
    const lead = (deciding[k] ?? 0) < alpha ? Math.sign(comparison.lean) : 0;
    const late = lead > 0 ? hadMoreTime(a, b) : lead < 0 && hadMoreTime(b, a);
    const unfairness = mismatchOf(a.conditions, b.conditions) ?? (late ? 'over-time-limit' : null);
    const untested = unfairness !== null || (lead === 0 && open * comparison.minP >= alpha);
    return {
      instance: a.instance,
      a: a.setting,
      b: b.setting,
      comparison,
      pAdjusted: adjusted[k],
      pOneSampleAdjusted: comparison.pOneSample === null ? null : deciding[k],
      outcome: untested ? 'untested' : lead === 0 ? 'not-different' : lead > 0 ? 'better' : 'worse',
      unfairness,
    };
  });
}

function decidingP({ p, pOneSample }: RankComparison): number | null {
  return pOneSample ?? p;
}

function compareRanks(a: Sample, b: Sample, allowance: Allowance): RankComparison {
  const differences = a.fixed && b.fixed ? [] : differencesOf(a, b);
  const oneFixed = a.fixed !== b.fixed;
  const needsRankSum = differences.length === 0 || oneFixed;
  const { p, a12, lean, approximated } = mannWhitney(
    a.scores,
    b.scores,
    needsRankSum ? allowance : NO_EXACT_TIES,
  );
  const test = 'mann-whitney';
  if (a.fixed && b.fixed) return { test, p: null, pOneSample: null, a12, lean, minP: 0, approximated: false };
  if (differences.length === 0)
    return {
      test,
      p,
      pOneSample: null,
      a12,
      lean,
      minP: smallestP(a.scores.length, b.scores.length),
      approximated,
    };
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
    minP: smallestP(differences.length, null),
    approximated: signed.approximated || (oneFixed && approximated),
  };
}

/** The scores of a less those of b: against a fixed value, or tour by tour. None for independent samples. */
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

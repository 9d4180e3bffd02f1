import { decidingP, type Family, hasEnoughRuns, type Pair, type Shortfall, testFamily } from './family.js';
import { hasRuns, type Sample, type Samples } from './samples.js';

/** All pairs grow with the square of the settings. Past this many in a report, they are left out. */
export const MAX_PAIRS = 500_000;

/** With more settings than this, the tests against one of them always form a family of their own. */
const MOST_IN_ONE_FAMILY = 12;

/**
 * The additions that a report's exact tests with ties may make, of which 10⁸ take a few tenths of a second.
 * Each family adds its share to what the earlier ones have left. A report of many pairs has little time to spare.
 */
const EXACT_STEPS = { atFirst: 1e8, againstOne: 1e8, fewPairs: 5e8, manyPairs: 1e8 };
const MANY_PAIRS = 50_000;

export interface Pairwise {
  /** With a before b in the plan. */
  readonly pairs: readonly Pair[];
  /** By instance. */
  readonly shortfalls: readonly (Shortfall | null)[];
}

/** The test of a setting against one that all are compared with, such as the best. */
export interface Challenge {
  /** Of the deciding test. Null where both are fixed, and their values decide. */
  readonly p: number | null;
  readonly pAdjusted: number | null;
  /** 1 where the setting wins, −1 where it loses, 0 for a tie. */
  readonly outcome: number;
  readonly undecided: boolean;
  readonly approximated: boolean;
}

export interface Challenges {
  /** A setting is missing where it, or the one that it is compared with, has no runs. */
  readonly bySetting: ReadonlyMap<number, Challenge>;
  /** They are corrected together with all other pairs of the instance. */
  readonly oneFamily: boolean;
  readonly shortfall: Shortfall | null;
}

/** The tests of one budget, each made when it is first asked for. */
export interface Tests {
  /** The settings are so few that all pairs are tested in any case. */
  readonly fewSettings: boolean;
  /** Null where there are too many. */
  pairwise(): Pairwise | null;
  /**
   * These tests are taken from those of all pairs, so that marks and wins agree. But where the pairs are too
   * many for the seeds, the clearest loss would go unmarked, and the tests form a smaller family of their own.
   */
  against(instance: number, setting: number): Challenges;
}

export function countPairs(samples: Samples): number {
  return samples.reduce((total, row) => {
    const present = row.filter(hasRuns).length;
    return total + (present * (present - 1)) / 2;
  }, 0);
}

/** `totals` counts the pairs and the samples of all budgets, which share the limits. */
export function testsOf(samples: Samples, alpha: number, totals: { pairs: number; samples: number }): Tests {
  const affordable = totals.pairs <= MAX_PAIRS;
  const fewSettings = affordable && samples.every((row) => row.filter(hasRuns).length <= MOST_IN_ONE_FAMILY);
  const stepsForPairs = totals.pairs > MANY_PAIRS ? EXACT_STEPS.manyPairs : EXACT_STEPS.fewPairs;
  const allowance = { steps: EXACT_STEPS.atFirst };
  const test = (sides: [Sample, Sample][], stepsPerTest: number): Family => {
    if (sides.length > 0) allowance.steps += stepsPerTest * sides.length;
    return testFamily(sides, alpha, allowance);
  };
  let families: Family[] | undefined;
  let pairwise: Pairwise | undefined;
  const allPairs = (): Family[] =>
    (families ??= samples.map((row) => {
      const present = row.filter(hasRuns);
      const sides = present.flatMap((a, k) => present.slice(k + 1).map((b): [Sample, Sample] => [a, b]));
      return test(sides, stepsForPairs / totals.pairs);
    }));
  const ownFamily = (instance: number, setting: number): Family => {
    const anchor = samples[instance][setting];
    const others = hasRuns(anchor)
      ? samples[instance].filter(hasRuns).filter((other) => other !== anchor)
      : [];
    const sides = others.map((other): [Sample, Sample] => [other, anchor as Sample]);
    return test(sides, EXACT_STEPS.againstOne / totals.samples);
  };
  const known = samples.map(() => new Map<number, Challenges>());
  const against = (instance: number, setting: number): Challenges => {
    const oneFamily = fewSettings && hasEnoughRuns(allPairs()[instance], alpha);
    const family = oneFamily ? allPairs()[instance] : ownFamily(instance, setting);
    return { ...challengesOf(family, setting), oneFamily };
  };
  return {
    fewSettings,
    pairwise: () => {
      if (!affordable) return null;
      pairwise ??= {
        pairs: allPairs().flatMap((family) => family.pairs),
        shortfalls: allPairs().map((family) => family.shortfall),
      };
      return pairwise;
    },
    against: (instance, setting) => {
      const challenges = known[instance].get(setting) ?? against(instance, setting);
      known[instance].set(setting, challenges);
      return challenges;
    },
  };
}

function challengesOf({ pairs, shortfall }: Family, anchor: number): Omit<Challenges, 'oneFamily'> {
  const bySetting = new Map<number, Challenge>();
  for (const { a, b, comparison, pAdjusted, pOneSampleAdjusted, outcome, undecided } of pairs) {
    if (a !== anchor && b !== anchor) continue;
    bySetting.set(a === anchor ? b : a, {
      p: decidingP(comparison),
      pAdjusted: pOneSampleAdjusted ?? pAdjusted,
      outcome: a === anchor ? 0 - outcome : outcome,
      undecided,
      approximated: comparison.approximated,
    });
  }
  return { bySetting, shortfall };
}

import { holm } from '../../statistics/holm.js';
import { type Comparison, compare, decidable, outcome, type Shortfall, shortfallOf } from './comparison.js';
import type { Sample, Samples } from './samples.js';

/** All pairs grow with the square of the settings. Past this many in a report, they are left out. */
export const MAX_PAIRS = 500_000;

export interface Pair {
  readonly instance: number;
  /** Settings, with a before b in the plan. */
  readonly a: number;
  readonly b: number;
  readonly comparison: Comparison;
  readonly pAdjusted: number | null;
  readonly pOneSampleAdjusted: number | null;
  /** 1 where a wins, −1 where b wins, 0 for a tie. */
  readonly outcome: number;
}

export interface Pairwise {
  readonly pairs: readonly Pair[];
  /** By instance. */
  readonly shortfalls: readonly (Shortfall | null)[];
}

export interface Wins {
  wins: number;
  ties: number;
  losses: number;
}

export function countPairs(samples: Samples): number {
  return samples.reduce((total, row) => {
    const present = row.filter((sample) => sample !== null).length;
    return total + (present * (present - 1)) / 2;
  }, 0);
}

/** Every pair of settings with results, corrected by Holm's method within each instance. */
export function comparePairs(samples: Samples, alpha: number): Pairwise {
  const pairs: Pair[] = [];
  const shortfalls = samples.map((row, instance) => {
    const present = row.flatMap((sample, setting) => (sample ? [setting] : []));
    const sides = present.flatMap((a, k) => present.slice(k + 1).map((b) => [a, b]));
    const family = sides.map(([a, b]) => compare(row[a] as Sample, row[b] as Sample));
    const adjusted = holm(family.map(({ p }) => p));
    const deciding = family.some(({ pOneSample }) => pOneSample !== null)
      ? holm(family.map(({ p, pOneSample }) => pOneSample ?? p))
      : adjusted;
    const canDecide = decidable(family, deciding, alpha);
    const undecided: Comparison[] = [];
    family.forEach((comparison, k) => {
      const [a, b] = sides[k];
      const pOneSampleAdjusted = comparison.pOneSample === null ? null : deciding[k];
      const result = outcome(comparison, pOneSampleAdjusted ?? adjusted[k], alpha);
      if (result === 0 && !canDecide[k]) undecided.push(comparison);
      pairs.push({ instance, a, b, comparison, pAdjusted: adjusted[k], pOneSampleAdjusted, outcome: result });
    });
    return shortfallOf(undecided, family);
  });
  return { pairs, shortfalls };
}

/** For each setting, its record against each opponent, or with `byOpponent` off, one against them all. */
export function countWins(pairs: readonly Pair[], settings: number, byOpponent: boolean): Wins[][] {
  const counts = Array.from({ length: settings }, () =>
    Array.from({ length: byOpponent ? settings : 1 }, () => ({ wins: 0, ties: 0, losses: 0 })),
  );
  const keys = ['losses', 'ties', 'wins'] as const;
  for (const { a, b, outcome } of pairs) {
    counts[a][byOpponent ? b : 0][keys[1 + outcome]]++;
    counts[b][byOpponent ? a : 0][keys[1 - outcome]]++;
  }
  return counts;
}

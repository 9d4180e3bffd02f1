/** The tests on single instances, summed up: each setting against the best, and the counts of wins. */
import type { TestOutcome } from '../../statistics/mean-comparison.js';
import { type InstanceTests, oppositeOutcome, outcomeFor, type PairTest } from './instance-tests.js';
import type { Sample } from './samples.js';

/**
 * `undecided`: too few runs for the test against the best to be significant, whatever they show. `untested`: it or
 * the best is a reported value, their comparison is unfair, or a race dropped it with a mean above the best survivor's.
 */
export type Standing = 'best' | 'not-worse' | 'worse' | 'undecided' | 'untested';

export interface Standings {
  /** The first setting with the best mean. */
  readonly best: number | null;
  /** Null for a setting without results. */
  readonly bySetting: readonly (Standing | null)[];
  /** The tests against the best. */
  readonly pairs: readonly PairTest[];
}

export interface Wins {
  wins: number;
  ties: number;
  losses: number;
  untested: number;
}

const COUNT_OF: Record<TestOutcome, keyof Wins> = {
  better: 'wins',
  'not-different': 'ties',
  worse: 'losses',
  untested: 'untested',
};

/** Sets each sample of one instance against the one with the best mean. After a race, that is a survivor's. */
export function standingsOf(
  row: readonly (Sample | null)[],
  tests: InstanceTests,
  survivors: ReadonlySet<number>,
): Standings {
  const present = row.filter((sample) => sample !== null);
  if (present.length === 0) return { best: null, bySetting: row.map(() => null), pairs: [] };
  const surviving = present.filter(({ setting }) => survivors.has(setting));
  const eligible = new Set(surviving.length > 0 ? surviving : present);
  const best = [...eligible].reduce((a, b) =>
    b.meanScore > a.meanScore || (b.meanScore === a.meanScore && a.reported && !b.reported) ? b : a,
  );
  const pairs = tests.against(best.instance, best.setting);
  const bySetting = row.map((sample): Standing | null => {
    if (!sample) return null;
    if (sample.meanScore === best.meanScore && eligible.has(sample)) return 'best';
    const pair = pairs.get(sample.setting);
    if (!pair || pair.unfairness || sample.meanScore > best.meanScore) return 'untested';
    if (pair.outcome === 'untested') return 'undecided';
    return outcomeFor(pair, sample.setting) === 'worse' ? 'worse' : 'not-worse';
  });
  return { best: best.setting, bySetting, pairs: [...pairs.values()] };
}

export function countOutcomes(outcomes: readonly TestOutcome[]): Wins {
  const counts = { wins: 0, ties: 0, losses: 0, untested: 0 };
  for (const outcome of outcomes) counts[COUNT_OF[outcome]]++;
  return counts;
}

/** For each setting, its record against each opponent, or with `byOpponent` off, one against them all. */
export function countWins(pairs: readonly PairTest[], settings: number, byOpponent: boolean): Wins[][] {
  const counts = Array.from({ length: settings }, () =>
    Array.from({ length: byOpponent ? settings : 1 }, () => countOutcomes([])),
  );
  for (const { a, b, outcome } of pairs) {
    counts[a][byOpponent ? b : 0][COUNT_OF[outcome]]++;
    counts[b][byOpponent ? a : 0][COUNT_OF[oppositeOutcome(outcome)]]++;
  }
  return counts;
}

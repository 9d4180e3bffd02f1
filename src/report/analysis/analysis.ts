import type { PlannedBudget, Results } from '../../store/results.js';
import type { AnalysisOptions } from './options.js';
import { comparePairs, countPairs, MAX_PAIRS, type Pairwise } from './pairwise.js';
import { type Ranking, rankSettings } from './ranking.js';
import { findReferences, type Reference } from './references.js';
import { collectSamples, type Samples } from './samples.js';
import { type Standings, standingsOf } from './standings.js';
import { findSweeps, type Sweep } from './sweeps.js';

const DEFAULT_ALPHA = 0.05;

/** Every number of a report. Tables, records and figures only arrange these. */
export interface Analysis {
  readonly results: Results;
  /** The significance level. */
  readonly alpha: number;
  /** By instance. */
  readonly references: readonly Reference[];
  readonly rounds: readonly Round[];
  /** There are more than MAX_PAIRS, and no pairwise tests are made. */
  readonly tooManyPairs: boolean;
}

/** The experiment under one of its budgets. Runs of different budgets are never compared. */
export interface Round {
  readonly budget: PlannedBudget;
  readonly samples: Samples;
  /** By instance. */
  readonly standings: readonly Standings[];
  readonly ranking: Ranking;
  readonly sweeps: readonly Sweep[];
  /** Worked out when first asked for. Null where there are too many. */
  pairwise(): Pairwise | null;
}

export function analyse(results: Results, options: AnalysisOptions | number = {}): Analysis {
  const { alpha = DEFAULT_ALPHA } = typeof options === 'number' ? { alpha: options } : options;
  const references = findReferences(results);
  const byBudget = collectSamples(results, references);
  const tooManyPairs = byBudget.reduce((total, samples) => total + countPairs(samples), 0) > MAX_PAIRS;
  const rounds = byBudget.map((samples, budget): Round => {
    let pairwise: Pairwise | null = null;
    return {
      budget: results.budgets[budget],
      samples,
      standings: samples.map((row) => standingsOf(row, alpha)),
      ranking: rankSettings(samples, [...results.settings.keys()], alpha),
      sweeps: findSweeps(results.settings, samples, alpha),
      pairwise: () => {
        if (!tooManyPairs) pairwise ??= comparePairs(samples, alpha);
        return pairwise;
      },
    };
  });
  return { results, alpha, references, rounds, tooManyPairs };
}

/** All settings, best first where they can be ranked, and otherwise as planned. */
export function settingsByRank({ results }: Analysis, { ranking }: Round): number[] {
  return ranking.places.length > 0
    ? ranking.places.map((place) => place.setting)
    : [...results.settings.keys()];
}

import { type PlannedBudget, type Results, runsPlanned } from '../../store/results.js';
import type { StoredTuning } from '../../store/tuning.js';
import { type BaselineComparison, baselinePairs, compareWithBaseline, findBaseline } from './baseline.js';
import { type Conditions, conditionsOf } from './fairness.js';
import { type Group, groupInstances } from './groups.js';
import { countPairs, InstanceTests, MAX_PAIRS } from './instance-tests.js';
import type { AnalysisOptions, Grouping, ReferenceKind } from './options.js';
import { type Race, type Ranking, rankSettings } from './ranking.js';
import { findReferences, type Reference } from './references.js';
import { collectSamples, type Samples } from './samples.js';
import { type Standings, standingsOf } from './standings.js';
import { withoutSearchTrials } from './sweep-members.js';
import { findSweeps, type Sweep } from './sweeps.js';
import { type TuningResult, tuningAt } from './tunings.js';

const DEFAULT_ALPHA = 0.05;

/** Every number of a report. Tables, records and figures only arrange these. */
export interface Analysis {
  readonly results: Results;
  /** The significance level. */
  readonly alpha: number;
  readonly referenceKind: ReferenceKind;
  /** By instance. */
  readonly references: readonly Reference[];
  readonly groupBy: Grouping | null;
  /** The setting that each other one is compared with. */
  readonly baseline: number | null;
  readonly byBudget: readonly BudgetAnalysis[];
  /** There are more than MAX_PAIRS, and no pairwise tests are made. */
  readonly tooManyPairs: boolean;
}

/** The experiment under one of its budgets. Runs of different budgets are never compared. */
export interface BudgetAnalysis {
  readonly budget: PlannedBudget;
  /** Its place in the budgets of the results. */
  readonly index: number;
  /** Those with a result or a planned run under this budget. Combined sources need not have them all. */
  readonly settings: readonly number[];
  readonly instances: readonly number[];
  readonly samples: Samples;
  /** By setting. */
  readonly conditions: readonly Conditions[];
  /** By instance. Worked out when first asked for. */
  readonly standings: readonly Standings[];
  readonly ranking: Ranking;
  /** Empty unless the instances are grouped. */
  readonly blocks: readonly RankedGroup[];
  /** One for each other setting, or without a baseline for each variant of an ablation. */
  readonly baseline: readonly BaselineComparison[];
  readonly sweeps: readonly Sweep[];
  /** Where `tune` chose the runs, and left out others on purpose. */
  readonly tuning: TuningResult | null;
  readonly tests: InstanceTests;
}

/** A group of instances with ranks of its own. */
export interface RankedGroup extends Group {
  readonly ranking: Ranking;
}

export function analyse(results: Results, options: AnalysisOptions = {}): Analysis {
  const { alpha = DEFAULT_ALPHA, reference: referenceKind = 'known', groupBy = null } = options;
  const baseline = options.baseline === undefined ? null : findBaseline(results, options.baseline);
  const groups = groupBy === null ? [] : groupInstances(results, groupBy);
  const references = findReferences(results, referenceKind);
  const conditions = conditionsOf(results);
  const collected = collectSamples(results, references, conditions);
  const tunings = results.budgets.map((_, index) => tuningAt(results, index));
  const shown = collected.map((samples, index) =>
    withoutSearchTrials(samples, results.settings, tunings[index]),
  );
  const pairs = shown.reduce((total, samples) => total + countPairs(samples), 0);
  const byBudget = shown.map((samples, index): BudgetAnalysis => {
    const budget = results.budgets[index];
    const tuning = tunings[index];
    const race = tuning && raceOf(results, tuning);
    const takesPart = (instance: number, setting: number): boolean =>
      samples[instance][setting] !== null ||
      // A tuning's tables show what has run, and where nothing has finished, what was raced.
      ((!race || (tuning?.failed === true && race.survivors.includes(setting))) &&
        runsPlanned(results, { instance, setting, budget: index }) > 0);
    const settings = [...results.settings.keys()].filter((setting) =>
      samples.some((_, k) => takesPart(k, setting)),
    );
    const instances = [...samples.keys()].filter((instance) => settings.some((k) => takesPart(instance, k)));
    const tests = new InstanceTests(samples, alpha, pairs);
    const ranking = rankSettings(samples, settings, tests, { instances, race });
    let standings: Standings[] | undefined;
    const survivors = new Set(race?.survivors);
    const included = new Set(instances);
    return {
      budget,
      index,
      settings,
      instances,
      samples,
      conditions: conditions[index],
      get standings() {
        standings ??= samples.map((row) => standingsOf(row, tests, survivors));
        return standings;
      },
      ranking,
      blocks: groups
        .map((group) => ({
          ...group,
          instances: group.instances.filter((instance) => included.has(instance)),
        }))
        .filter((group) => group.instances.length > 0)
        .map((group) => ({
          ...group,
          ranking: rankSettings(samples, settings, tests, { instances: group.instances, race }),
        })),
      baseline: baselinePairs(results, settings, baseline).map(([setting, base]) =>
        compareWithBaseline(samples, setting, base, tests, ranking),
      ),
      sweeps: findSweeps({ results, samples: collected[index], references, alpha, tests, tuning, race }),
      tuning,
      tests,
    };
  });
  const tooManyPairs = pairs > MAX_PAIRS;
  return { results, alpha, referenceKind, references, groupBy, baseline, byBudget, tooManyPairs };
}

/** The settings of a budget: the ranked ones, best first, and then the others. */
export function settingsByRank({ ranking }: BudgetAnalysis): number[] {
  return [...ranking.places.map((place) => place.setting), ...ranking.unranked];
}

function raceOf({ settings }: Results, { survivors, dropped }: StoredTuning): Race {
  const indices = new Map(settings.map(({ label }, setting) => [label, setting]));
  const find = (labels: readonly string[]): number[] => labels.flatMap((label) => indices.get(label) ?? []);
  return { survivors: find(survivors), dropped: find(dropped) };
}

import { mean } from 'simple-statistics';
import { isMinimised, scoreSign } from '../../problem/problem.js';
import type { SeededScores } from '../../statistics/mean-comparison.js';
import { mergeRoundOff, sameObjective } from '../../statistics/round-off.js';
import { type Summary, summarise } from '../../statistics/summary.js';
import { citySetsOf } from '../../store/city-sets.js';
import { type FinishedRun, mayIgnoreSeed, type ReportedSummary, type Results } from '../../store/results.js';
import { areLate, type Conditions } from './fairness.js';
import { deviationIndex, gapPercent, type Reference } from './references.js';

/** The result of one setting on one instance under one budget: its done runs, or what a paper reports. */
export interface Sample extends Summary, Proof {
  readonly instance: number;
  readonly setting: number;
  /** Empty for a reported value, whose extremes and quartiles all equal its mean. */
  readonly runs: readonly FinishedRun[];
  readonly reported: boolean;
  /** The number of runs and the best of them, null where a paper does not state it. */
  readonly n: number | null;
  readonly best: number | null;
  /** NaN where unknown, as for a reported value. */
  readonly meanSeconds: number;
  readonly meanEvaluations: number;
  /** The independent observations, ascending. A score is the objective, negated where that is minimised. */
  readonly scores: readonly number[];
  readonly bySeed: SeededScores;
  /** Its runs repeat a deterministic algorithm on one input, and are one observation. */
  readonly fixed: boolean;
  /** Where each seed had a built tour of its own, the score on each seed's tour. */
  readonly scoreByTour: ReadonlyMap<number, number> | null;
  /** Its mean may have gained from time beyond the limit. */
  readonly late: boolean;
  /** Exactly equal for two samples of an instance whose means differ by round-off alone. */
  readonly meanScore: number;
  readonly gapPercent: number | null;
  readonly rdi: number;
  /** A difference of scores times this is one of gaps in percent. See `scaleOf`. */
  readonly scale: number;
  readonly citySet: number;
  readonly conditions: Conditions;
}

/** What is proved about the runs of one sample. */
interface Proof {
  /** The tightest bound that its runs proved, or their mean where each run has a tour of its own. */
  readonly bound: number | null;
  /** How many of its runs reach a proved bound. That of a packing algorithm holds for its tour only. */
  readonly provedOptimal: number;
}

/** By instance, then by setting; null where there is no result. */
export type Samples = readonly (readonly (Sample | null)[])[];

/** A sample before it is set against the others of its instance. */
type LoneSample = Omit<Sample, 'meanScore' | 'gapPercent' | 'rdi' | 'scale' | 'citySet' | 'conditions'>;

/** What samples take from the runs of other instances and settings. */
interface Context {
  readonly results: Results;
  /** By instance. */
  readonly bounds: readonly (number | null)[];
  /** By setting. */
  readonly deterministic: readonly boolean[];
}

/** One `Samples` for each budget. `conditions` is by budget, then by setting. */
export function collectSamples(
  results: Results,
  references: readonly Reference[],
  conditions: readonly (readonly Conditions[])[],
): Samples[] {
  const { budgets, instances, settings, problem } = results;
  const done = budgets.map(() => instances.map(() => settings.map((): FinishedRun[] => [])));
  for (const run of results.runs) {
    if (run.status === 'done') done[run.budget][run.instance][run.setting].push(run);
  }
  const bounds = instanceBounds(results);
  const samples = done.map((rows) => {
    const deterministic = settings.map((_, setting) => isDeterministic(results, setting, rows));
    return rows.map((row) => samplesOfRuns(row, { results, bounds, deterministic }));
  });
  for (const summary of results.reported ?? []) {
    samples[summary.budget][summary.instance][summary.setting] = sampleOfSummary(summary, results);
  }
  const citySets = citySetsOf(instances);
  return samples.map((rows, budget) =>
    rows.map((row, instance) => {
      const means = mergeRoundOff(row.flatMap((sample) => sample?.mean ?? []));
      let next = 0;
      return row.map((sample, setting): Sample | null => {
        if (!sample) return null;
        const value = means[next++];
        return Object.assign(sample, {
          meanScore: scoreSign(problem) * value,
          gapPercent: gapPercent(value, references[instance].value, problem),
          rdi: deviationIndex(value, references[instance]),
          scale: scaleOf(references[instance]),
          citySet: citySets[instance],
          conditions: conditions[budget][setting],
        });
      });
    }),
  );
}

/** Whether it has runs, which a test needs. */
export function hasRuns(sample: Sample | null): sample is Sample {
  return sample !== null && !sample.reported;
}

/** A reference of 0 gives no gaps, so there the range of the results is taken as 100%. */
function scaleOf({ value, bestFound, worstFound }: Reference): number {
  const size = value === null || sameObjective(value, 0) ? (bestFound ?? 0) - (worstFound ?? 0) : value;
  return 100 / (Math.abs(size) || 1);
}

/** It is declared so, or it is not given the seed and every repeat of a run has given the same result. */
function isDeterministic(
  { settings, instances }: Results,
  setting: number,
  rows: FinishedRun[][][],
): boolean {
  const { deterministic, unseeded } = settings[setting];
  if (deterministic || !unseeded) return deterministic;
  const repeats = rows
    .map((row) => row[setting])
    .filter((runs, instance) => runs.length > 1 && mayIgnoreSeed(settings[setting], instances[instance]));
  const areEqual = (runs: FinishedRun[]): boolean =>
    runs.every((run) => sameObjective(run.objective as number, runs[0].objective as number));
  return repeats.length > 0 && repeats.every(areEqual);
}

/** Round-off is removed over all runs of the instance at once, so that every test sees the same ties. */
function samplesOfRuns(row: FinishedRun[][], context: Context): (LoneSample | null)[] {
  const objectives = mergeRoundOff(row.flat().map((run) => run.objective as number));
  let end = 0;
  return row.map((runs) => {
    end += runs.length;
    return runs.length > 0 ? sampleOfRuns(runs, objectives.slice(end - runs.length, end), context) : null;
  });
}

function sampleOfRuns(runs: FinishedRun[], objectives: number[], context: Context): LoneSample {
  const { results } = context;
  const sign = scoreSign(results.problem);
  const { instance, setting } = runs[0];
  const summary = summarise(objectives);
  const toursVary = results.settings[setting].needsTour && results.instances[instance].tours === 'built';
  // A time limit can cut a deterministic algorithm off at different points, and then its runs do vary.
  const fixed = context.deterministic[setting] && !toursVary && summary.min === summary.max;
  const values = objectives.map((value) => sign * value);
  const meanSeconds = mean(runs.map((run) => run.elapsedSeconds));
  return {
    instance,
    setting,
    runs,
    reported: false,
    n: runs.length,
    best: sign > 0 ? summary.max : summary.min,
    meanSeconds,
    meanEvaluations: mean(runs.map((run) => run.evaluations)),
    scores: fixed ? [values[0]] : values.toSorted((a, b) => a - b),
    bySeed: { seeds: runs.map((run) => run.seed), values, fixed },
    fixed,
    scoreByTour: toursVary ? new Map(runs.map((run, k) => [run.seed, values[k]])) : null,
    late: areLate(runs, meanSeconds, results),
    ...summary,
    ...proofOf(runs, toursVary, context),
  };
}

function sampleOfSummary(
  { instance, setting, mean, sd, n, best }: ReportedSummary,
  results: Results,
): LoneSample {
  const scores = [scoreSign(results.problem) * mean];
  return {
    instance,
    setting,
    runs: [],
    reported: true,
    n,
    best,
    meanSeconds: Number.NaN,
    meanEvaluations: Number.NaN,
    scores,
    bySeed: { seeds: [0], values: scores, fixed: false },
    fixed: false,
    scoreByTour: null,
    late: false,
    ...summarise([mean]),
    sd,
    bound: null,
    provedOptimal: 0,
  };
}

/** By instance, the tightest bound that any run proved for all tours. It holds for every solver's runs. */
function instanceBounds({ instances, settings, runs, problem }: Results): (number | null)[] {
  const tighter = isMinimised(problem) ? Math.max : Math.min;
  const bounds = instances.map((): number | null => null);
  for (const { instance, setting, bound = null } of runs) {
    if (bound !== null && !settings[setting].needsTour)
      bounds[instance] = tighter(bounds[instance] ?? bound, bound);
  }
  return bounds;
}

function proofOf(runs: readonly FinishedRun[], toursVary: boolean, context: Context): Proof {
  const reaches = ({ objective }: FinishedRun, bound: number | null = null): boolean =>
    bound !== null && sameObjective(objective as number, bound);
  const provedOptimal = runs.filter(
    (run) => reaches(run, run.bound) || reaches(run, context.bounds[run.instance]),
  ).length;
  const bounds = runs.flatMap((run) => run.bound ?? []);
  if (bounds.length === 0) return { bound: null, provedOptimal };
  if (toursVary) return { bound: bounds.length === runs.length ? mean(bounds) : null, provedOptimal };
  const tighter = isMinimised(context.results.problem) ? Math.max : Math.min;
  return { bound: bounds.reduce((a, b) => tighter(a, b)), provedOptimal };
}

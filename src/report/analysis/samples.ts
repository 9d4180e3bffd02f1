import { mean } from 'simple-statistics';
import { scoreSign } from '../../problem/problem.js';
import { mergeRoundOff } from '../../statistics/round-off.js';
import { type Summary, summarise } from '../../statistics/summary.js';
import type { FinishedRun, ReportedSummary, Results } from '../../store/results.js';
import { instanceBounds, type Proof, proofOf } from './bounds.js';
import { deviationIndex, gapPercent, type Reference } from './references.js';

/** The result of one setting on one instance under one budget: its done runs, or what a paper reports. */
export interface Sample extends Summary, Proof {
  readonly instance: number;
  readonly setting: number;
  /** Empty for a reported value, whose extremes and quartiles all stand at its mean. */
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
  /** Its runs repeat a deterministic algorithm on one input, and are one observation. */
  readonly fixed: boolean;
  /** Where each seed had a built tour of its own, the score on each seed's tour. */
  readonly scoreByTour: ReadonlyMap<number, number> | null;
  /** Exactly equal for two samples of an instance whose means differ by round-off alone. */
  readonly meanScore: number;
  readonly gapPercent: number | null;
  readonly rdi: number;
}

/** By instance, then by setting; null where there is no result. */
export type Samples = readonly (readonly (Sample | null)[])[];

/** A sample before it is set against the others of its instance. */
type LoneSample = Omit<Sample, 'meanScore' | 'gapPercent' | 'rdi'>;

/** One `Samples` for each budget. */
export function collectSamples(results: Results, references: readonly Reference[]): Samples[] {
  const { budgets, instances, settings, problem } = results;
  const bounds = instanceBounds(results);
  const done = budgets.map(() => instances.map(() => settings.map((): FinishedRun[] => [])));
  for (const run of results.runs) {
    if (run.status === 'done') done[run.budget][run.instance][run.setting].push(run);
  }
  const samples = done.map((rows) =>
    rows.map((row, instance) => samplesOfRuns(row, bounds[instance], results)),
  );
  for (const summary of results.reported ?? []) {
    samples[summary.budget][summary.instance][summary.setting] = sampleOfSummary(summary, results);
  }
  return samples.map((rows) =>
    rows.map((row, instance) => {
      const means = mergeRoundOff(row.flatMap((sample) => sample?.mean ?? []));
      let next = 0;
      return row.map((sample): Sample | null => {
        if (!sample) return null;
        const value = means[next++];
        return Object.assign(sample, {
          meanScore: scoreSign(problem) * value,
          gapPercent: gapPercent(value, references[instance].value, problem),
          rdi: deviationIndex(value, references[instance]),
        });
      });
    }),
  );
}

/** Whether it has runs, which a test needs. */
export function hasRuns(sample: Sample | null): sample is Sample {
  return sample !== null && !sample.reported;
}

/** Round-off is removed over all runs of the instance at once, so that every test sees the same ties. */
function samplesOfRuns(row: FinishedRun[][], bound: number | null, results: Results): (LoneSample | null)[] {
  const objectives = mergeRoundOff(row.flat().map((run) => run.objective as number));
  let end = 0;
  return row.map((runs) => {
    end += runs.length;
    return runs.length > 0
      ? sampleOfRuns(runs, objectives.slice(end - runs.length, end), bound, results)
      : null;
  });
}

function sampleOfRuns(
  runs: FinishedRun[],
  objectives: number[],
  bound: number | null,
  results: Results,
): LoneSample {
  const sign = scoreSign(results.problem);
  const { instance, setting } = runs[0];
  const { needsTour, deterministic } = results.settings[setting];
  const summary = summarise(objectives);
  const toursVary = needsTour && results.instances[instance].tours === 'built';
  // A time limit can cut a deterministic algorithm off at different points, and then its runs do vary.
  const fixed = deterministic && !toursVary && summary.min === summary.max;
  return {
    instance,
    setting,
    runs,
    reported: false,
    n: runs.length,
    best: sign > 0 ? summary.max : summary.min,
    meanSeconds: mean(runs.map((run) => run.elapsedSeconds)),
    meanEvaluations: mean(runs.map((run) => run.evaluations)),
    scores: fixed ? [sign * summary.mean] : objectives.map((value) => sign * value).sort((a, b) => a - b),
    fixed,
    scoreByTour: toursVary ? new Map(runs.map((run, k) => [run.seed, sign * objectives[k]])) : null,
    ...summary,
    ...proofOf(runs, toursVary, bound, results),
  };
}

function sampleOfSummary(
  { instance, setting, mean, sd, n, best }: ReportedSummary,
  results: Results,
): LoneSample {
  return {
    instance,
    setting,
    runs: [],
    reported: true,
    n,
    best,
    meanSeconds: Number.NaN,
    meanEvaluations: Number.NaN,
    scores: [scoreSign(results.problem) * mean],
    fixed: false,
    scoreByTour: null,
    ...summarise([mean]),
    sd,
    bound: null,
    provedOptimal: 0,
  };
}

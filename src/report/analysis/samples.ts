import { mean } from 'simple-statistics';
import { scoreSign } from '../../problem/problems.js';
import { type Summary, summarise } from '../../statistics/summary.js';
import type { FinishedRun, Results } from '../../store/results.js';
import { gapPercent, type Reference } from './references.js';

/** The done runs, at least one, of one setting on one instance under one budget. */
export interface Sample extends Summary {
  readonly runs: readonly FinishedRun[];
  readonly best: number;
  readonly gapPercent: number | null;
  readonly meanSeconds: number;
  readonly meanEvaluations: number;
  /** A score is the objective, negated where it is minimised: higher is better. */
  readonly meanScore: number;
  /** The independent observations, ascending. A fixed sample has one. */
  readonly scores: readonly number[];
  /** Its runs repeat a deterministic algorithm on one input. */
  readonly fixed: boolean;
  /** Where each seed had a built tour of its own, the score on each seed's tour. */
  readonly scoreByTour: ReadonlyMap<number, number> | null;
}

/** By instance, then by setting; null where no run is done. */
export type Samples = readonly (readonly (Sample | null)[])[];

/** One `Samples` for each budget. */
export function collectSamples(results: Results, references: readonly Reference[]): Samples[] {
  const { budgets, instances, settings } = results;
  const cells = budgets.map(() => instances.map(() => settings.map((): FinishedRun[] => [])));
  for (const run of results.runs) {
    if (run.status === 'done') cells[run.budget][run.instance][run.setting].push(run);
  }
  return cells.map((rows) =>
    rows.map((row, instance) =>
      row.map((runs) => (runs.length > 0 ? sampleOf(runs, results, references[instance]) : null)),
    ),
  );
}

function sampleOf(runs: FinishedRun[], results: Results, reference: Reference): Sample {
  const sign = scoreSign(results.problem);
  const { needsTour, deterministic } = results.settings[runs[0].setting];
  const objectives = runs.map((run) => run.objective as number);
  const summary = summarise(objectives);
  const toursVary = needsTour && results.instances[runs[0].instance].tours === 'built';
  // A time limit can cut a deterministic algorithm off at different points, and then its runs do vary.
  const fixed = deterministic && !toursVary && summary.min === summary.max;
  return {
    runs,
    best: sign > 0 ? summary.max : summary.min,
    gapPercent: gapPercent(summary.mean, reference.value, results.problem),
    meanSeconds: mean(runs.map((run) => run.elapsedSeconds)),
    meanEvaluations: mean(runs.map((run) => run.evaluations)),
    meanScore: sign * summary.mean,
    scores: fixed ? [sign * summary.mean] : objectives.map((value) => sign * value).sort((a, b) => a - b),
    fixed,
    scoreByTour: toursVary ? new Map(runs.map((run, k) => [run.seed, sign * objectives[k]])) : null,
    ...summary,
  };
}

import { OptionError } from '../problem/input-error.js';
import { didYouMean } from '../problem/nearest-name.js';
import type { ProblemInfo } from '../problem/problem.js';
import type { FinishedRun, Results } from '../store/results.js';
import { select } from './selection.js';
import { someNames } from './source.js';

export interface MetricOptions {
  /** A solver's metric, or a named part of the objective, to compare in place of the objective. */
  readonly metric?: string;
  /** Which values of that are better. By default the higher. */
  readonly better?: ProblemInfo['better'];
}

const NO_TRACE = new Float64Array(0);

/**
 * The results with a metric in the place of each run's objective, so that every table and test serves for it too. What
 * holds for the objective alone is gone: reference values, bounds, traces, papers' values and a tuning's outcome.
 */
export function measuredBy(results: Results, { metric, better }: MetricOptions): Results {
  if (metric === undefined) {
    if (better) throw new OptionError('better', 'it is the direction of a metric, and none is named.');
    return results;
  }
  const measured = new Set(
    results.runs.filter((run) => valueIn(run, metric) !== null).map((run) => run.setting),
  );
  if (measured.size === 0) throw noSuchMetric(results, metric);
  const labels = (isMeasured: boolean): string[] =>
    results.settings.filter((_, setting) => measured.has(setting) === isMeasured).map(({ label }) => label);
  const planned = results.tunings?.length ? countRuns(results) : results.planned;
  const kept = select(
    { ...results, planned, tunings: undefined, reported: undefined },
    { algorithms: labels(true) },
  );

  const lacking = kept.runs.filter((run) => run.status === 'done' && valueIn(run, metric) === null).length;
  const notes = [
    labels(false).length > 0 &&
      `No run of ${someNames(labels(false))} has "${metric}", so the report leaves that out.`,
    lacking > 0 && `Runs that are done but lack "${metric}" count as failed here (${lacking} in all).`,
    !!results.tunings?.length &&
      'A tuning chose these runs by their objective, so the settings have run on different instances and seeds.',
  ];
  const { problem } = results;
  return {
    ...kept,
    metric,
    problem: {
      ...problem,
      better: better ?? 'higher',
      hasFront: false,
      words: { ...problem.words, objective: metric },
    },
    instances: kept.instances.map((instance) => ({ ...instance, bestKnown: null })),
    runs: kept.runs.map((run) => withValue(run, metric)),
    notes: [...(kept.notes ?? []), ...notes.filter((note) => note !== false)],
  };
}

/** The harness works out the parts of an objective itself, so they come before a solver's metric of the same name. */
function valueIn({ status, parts = {}, metrics = {} }: FinishedRun, name: string): number | null {
  const holder = [parts, metrics].find((values) => Object.hasOwn(values, name));
  return status === 'done' && holder ? holder[name] : null;
}

function withValue(run: FinishedRun, metric: string): FinishedRun {
  const objective = valueIn(run, metric);
  const isLacking = run.status === 'done' && objective === null;
  return {
    ...run,
    ...(isLacking && { status: 'failed', error: `the solver reported no "${metric}"` }),
    objective,
    bound: null,
    trace: NO_TRACE,
    front: undefined,
  };
}

/** A tuner plans just the runs that it makes. */
function countRuns({ budgets, instances, settings, runs }: Results): number[][][] {
  const counts = budgets.map(() => instances.map(() => settings.map(() => 0)));
  for (const { budget, instance, setting } of runs) counts[budget][instance][setting]++;
  return counts;
}

function noSuchMetric({ runs }: Results, metric: string): OptionError {
  const done = runs.filter(({ status }) => status === 'done');
  const names = [...new Set(done.flatMap(({ parts, metrics }) => Object.keys({ ...parts, ...metrics })))];
  const advice =
    names.length > 0
      ? didYouMean(metric, names)
      : 'A module returns its numbers as "metrics", and a command writes them to {metrics}.';
  return new OptionError('metric', `no finished run has "${metric}". ${advice}`);
}

import { resolve } from 'node:path';
import type { Params } from '../algorithms/parameters.js';
import type { AlgorithmEntry, Config } from '../experiment/config/config.js';
import { number, whole } from '../experiment/config/schema.js';
import { provideInstances } from '../experiment/instances/planned.js';
import { chooseWorkers } from '../experiment/machine.js';
import { keeping } from '../experiment/plan/keep.js';
import { makeTuningPlan, type TuningPlan } from '../experiment/plan/plan.js';
import { Session } from '../experiment/running/session.js';
import { defaultDatabase } from '../experiment/running/source.js';
import { Candidates, configEntry } from '../experiment/tuning/candidates.js';
import { type Scope, scopeOf } from '../experiment/tuning/scope.js';
import { type Tuning, type TuningSetup, tuneAtEachBudget } from '../experiment/tuning/tuner.js';
import type { PlannedBudget } from '../store/results.js';
import type { StoredTuning, TuningTest } from '../store/tuning.js';
import { EXPERIMENT_OPTIONS, type ExperimentOptions, endedRun } from './experiment-options.js';
import { checkOptions, ignore, UNCHECKED } from './options.js';

export interface TuneOptions extends ExperimentOptions {
  /** The most runs for each budget, without those of the closing test. */
  readonly maxRuns?: number;
  /** The significance level of the race and the test, 0.05 by default. */
  readonly alpha?: number;
  /** @internal Is awaited once the database is open, before any run. */
  readonly onStart?: (scope: Scope, database: string) => Promise<void>;
  /** @internal Hears how far the tuning has come, about once a second. */
  readonly onProgress?: (tuning: StoredTuning) => void;
}

export interface TuneResult {
  readonly database: string;
  readonly interrupted: boolean;
  /** One for each budget that was finished, since the best setting depends on the budget. */
  readonly tunings: readonly TuningOutcome[];
}

/** An element of `tune --json`. */
export interface TuningOutcome extends PlannedBudget {
  /** Of the race. */
  readonly blocks: number;
  /** Of the search and the race. */
  readonly runs: number;
  readonly newRuns: number;
  readonly failedRuns: number;
  /** The runs of the whole grid, or null with a search. */
  readonly gridRuns: number | null;
  readonly ending: 'one-left' | 'out-of-blocks' | 'out-of-runs';
  /** Whether the race had enough observations for a test, and whether it told its winner from all the rest. */
  readonly tested: boolean;
  readonly separated: boolean;
  /** The pick first. */
  readonly survivors: readonly {
    readonly label: string;
    readonly params: Params;
    readonly meanRank: number;
  }[];
  /** Labels, the last to go first. */
  readonly dropped: readonly string[];
  /** The pick as an entry of `algorithms`, or null if it finished no run. */
  readonly entry: AlgorithmEntry | null;
  /** The pick's parameters that lie at an end of their range. */
  readonly atRangeEnds: readonly string[];
  /** With `testInstances`. */
  readonly test?: TuningTest;
}

const TUNE_OPTIONS = {
  ...EXPERIMENT_OPTIONS,
  maxRuns: whole(2),
  alpha: number({ exclusiveMinimum: 0, maximum: 0.5 }),
  onStart: UNCHECKED,
  onProgress: UNCHECKED,
};

/** Looks for the best setting of a config's sweeps. Stored runs are not repeated, so the same call resumes. */
export async function tune(config: string | Config, options: TuneOptions = {}): Promise<TuneResult> {
  checkOptions(options, TUNE_OPTIONS);
  const { alpha = 0.05, retryFailed = false, signal = new AbortController().signal } = options;
  const { onWarning = ignore, onMessage = ignore, onProgress = ignore } = options;
  const planned = await makeTuningPlan(config);
  const database = options.db ?? defaultDatabase(planned.name);
  const plan = keeping(planned, database, options.keep);
  for (const warning of plan.warnings) onWarning(warning);
  const scope = scopeOf(plan, typeof config === 'string' ? config : 'the config', options.maxRuns);
  for (const warning of scope.warnings) onWarning(warning);
  await provideInstances([...plan.instances, ...plan.testInstances], onMessage, signal);
  if (signal.aborted) return { database, interrupted: true, tunings: [] };

  const workers = chooseWorkers(options.workers, onWarning);
  const session = new Session({
    problem: plan.problem,
    database: resolve(database),
    workers,
    signal,
    onWarning,
  });
  try {
    session.store.keep(plan.kept ?? []);
    await options.onStart?.(scope, database);
    const onRun: TuningSetup['onRun'] = (run, record) => options.onRun?.(endedRun(run, record));
    const setup = { plan, scope, session, candidates: new Candidates(plan), alpha, retryFailed, onRun };
    const tunings = await tuneAtEachBudget(setup, onProgress, signal);
    for (const warning of plan.lateWarnings()) onWarning(warning);
    const interrupted = tunings.length < plan.budgets.length;
    return { database, interrupted, tunings: tunings.map((tuning) => outcomeOf(plan, tuning)) };
  } finally {
    await session.close();
  }
}

function outcomeOf(
  plan: TuningPlan,
  { record, selection, winner, newRuns, failedRuns }: Tuning,
): TuningOutcome {
  const { continuousEntries, instances, settings, seeds } = plan;
  const { timeLimitSeconds, maxEvaluations, runs, separated, dropped, test } = record;
  const { blocks, ending, tested, meanRanks } = selection;
  return {
    timeLimitSeconds,
    maxEvaluations,
    blocks,
    runs,
    newRuns,
    failedRuns,
    gridRuns: continuousEntries.length > 0 ? null : instances.length * settings.length * seeds.length,
    ending,
    tested,
    separated,
    survivors: selection.survivors.map(({ setting: { label, params } }, k) => ({
      label,
      params,
      meanRank: meanRanks[k],
    })),
    dropped,
    entry: winner && configEntry(winner.entry.written, winner.setting),
    atRangeEnds: winner?.entry.atRangeEnds(winner.setting) ?? [],
    ...(test && { test }),
  };
}

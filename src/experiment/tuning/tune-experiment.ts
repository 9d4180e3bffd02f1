import { resolve } from 'node:path';
import type { StoredPlan } from '../../store/plan.js';
import type { StoredTuning } from '../../store/tuning.js';
import type { OnFetch } from '../../suite/cache.js';
import { provideInstances } from '../instances/planned.js';
import { chooseWorkers } from '../machine.js';
import { makeTuningPlan, type TuningPlan } from '../plan/plan.js';
import { Session } from '../running/session.js';
import { defaultDatabase } from '../running/source.js';
import { Candidates } from './candidates.js';
import { Interrupted } from './run-supply.js';
import { type Scope, scopeOf } from './scope.js';
import { Tuner, type Tuning, type TuningSetup } from './tuner.js';

/** While a tuning goes on, its plan is stored and its progress reported at most this often. Each new stage is stored too. */
const UPDATE_MS = 1000;

export interface TuneRequest {
  readonly config: string;
  readonly db?: string;
  readonly workers?: number;
  readonly maxRuns?: number;
  readonly alpha?: number;
  readonly retryFailed?: boolean;
}

export interface TuneObserver {
  warn(message: string): void;
  readonly onFetch: OnFetch;
  /** Is awaited once the database is open, before any run. */
  onDatabase?(database: string): Promise<void>;
  onProgress(record: StoredTuning): void;
}

export interface TuneOutcome {
  readonly plan: TuningPlan;
  readonly scope: Scope;
  readonly database: string;
  /** One for each budget of the config, since the best setting depends on the budget. */
  readonly tunings: readonly Tuning[];
}

/** Null if it was interrupted. */
export async function tuneExperiment(
  request: TuneRequest,
  observer: TuneObserver,
  signal: AbortSignal,
): Promise<TuneOutcome | null> {
  const { config, maxRuns, alpha = 0.05, retryFailed = false } = request;
  const plan = await makeTuningPlan(config);
  for (const warning of plan.warnings) observer.warn(warning);
  const scope = scopeOf(plan, config, maxRuns);
  for (const warning of scope.warnings) observer.warn(warning);
  await provideInstances([...plan.instances, ...plan.testInstances], observer.onFetch, signal);
  if (signal.aborted) return null;

  const database = request.db ?? defaultDatabase(plan.name);
  const workers = chooseWorkers(request.workers, observer.warn);
  const session = new Session({ problem: plan.problem, database: resolve(database), workers, signal });
  try {
    await observer.onDatabase?.(database);
    const setup = { plan, scope, session, candidates: new Candidates(plan), alpha, retryFailed };
    const tunings = await tuneAtEachBudget(setup, observer, signal);
    for (const warning of plan.lateWarnings()) observer.warn(warning);
    return tunings && { plan, scope, database, tunings };
  } finally {
    await session.close();
  }
}

async function tuneAtEachBudget(
  setup: TuningSetup,
  observer: TuneObserver,
  signal: AbortSignal,
): Promise<Tuning[] | null> {
  const tuners = setup.plan.budgets.map((budget) => new Tuner(setup, budget));
  const save = (): void => setup.session.savePlan(planSoFar(setup, tuners));
  const tunings: Tuning[] = [];
  let lastUpdate = performance.now();
  try {
    for (const tuner of tuners) {
      let { stage } = tuner.record;
      const running = tuner.run(() => {
        if (signal.aborted) throw new Interrupted();
        const isDue = performance.now() - lastUpdate >= UPDATE_MS;
        if (isDue || tuner.record.stage !== stage) save();
        stage = tuner.record.stage;
        if (!isDue) return;
        observer.onProgress(tuner.record);
        lastUpdate = performance.now();
      });
      // The tuner has asked for its first runs by now, so the plan has their settings before any of them ends.
      running.catch(() => {});
      save();
      tunings.push(await running);
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
  save();
  return tunings.length === tuners.length ? tunings : null;
}

/** It spans every run that the tuners have asked for, so that reports and `export` find them all. */
function planSoFar({ plan, scope, candidates }: TuningSetup, tuners: readonly Tuner[]): StoredPlan {
  const seeds = [
    ...(plan.continuousEntries.length > 0 ? [] : plan.seeds),
    ...tuners.flatMap(({ supply }) => [...supply.seeds]),
    ...scope.testBlocks.map(({ seed }) => seed),
  ];
  return {
    ...plan,
    instances: [...new Set([...plan.instances, ...scope.testBlocks.map(({ instance }) => instance)])],
    settings: candidates.settings,
    seeds: [...new Set(seeds)],
    tunings: tuners.map(({ record }) => record),
  };
}

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Matrix } from '../../store/matrix.js';
import type { RunRecord } from '../../store/store.js';
import type { OnFetch } from '../../suite/cache.js';
import { provideInstances } from '../instances/planned.js';
import { chooseWorkers } from '../machine.js';
import type { Solver } from '../plan/declared.js';
import { makePlan, type Plan } from '../plan/plan.js';
import { defaultDatabase } from '../source.js';
import { readStatus } from '../status.js';
import { Tally } from '../tally.js';
import { Leaderboard } from './leaderboard.js';
import { renamingHint } from './renaming-hint.js';
import { Session, type Task } from './session.js';
import { type Choice, Workload } from './workload.js';

export interface RunRequest extends Choice {
  readonly config: string;
  readonly db?: string;
  readonly workers?: number;
  readonly dryRun?: boolean;
}

export interface RunObserver {
  warn(message: string): void;
  readonly onFetch: OnFetch;
  /** Is awaited once the database is open, before any run. */
  onDatabase?(database: string): Promise<void>;
  /** Hears what is to be done, before any of it is. It may return what to call once the runs have ended. */
  onStart(workload: Workload, database: string, session: Session | null): (() => void) | undefined;
}

export interface RunOutcome {
  readonly database: string;
  /** Whether the plan, or the shard, has a failed run now. */
  readonly hasFailures: boolean;
  /** The causes of retries that failed, and so left the earlier result in place. */
  readonly failedRetries: readonly string[];
}

/** Does the runs of a config that its database lacks. Null after a dry run, or if interrupted before the start. */
export async function runExperiment(
  request: RunRequest,
  observer: RunObserver,
  signal: AbortSignal,
): Promise<RunOutcome | null> {
  const plan = await makePlan(request.config);
  if (signal.aborted) return null;
  const database = request.db ?? defaultDatabase(plan.name);
  const matrix = new Matrix(plan);
  const hint = request.db === undefined ? renamingHint(matrix, database) : null;
  for (const warning of [...plan.warnings, ...(hint ? [hint] : [])]) observer.warn(warning);
  const workers = chooseWorkers(request.workers, observer.warn);

  if (request.dryRun) {
    const tally = existsSync(database) ? readStatus(database, plan).tally : new Tally(matrix);
    observer.onStart(new Workload(tally, request, workers), database, null);
    return null;
  }
  const session = new Session({ problem: plan.problem, database: resolve(database), workers, signal });
  try {
    const tally = new Tally(matrix);
    const leaderboard = new Leaderboard(matrix);
    session.store.forEachRun(matrix, (run) => {
      tally.add(run.index, run);
      leaderboard.add(run.index, run);
    });
    const workload = new Workload(tally, request, workers, leaderboard);
    await provideInstances(workload.instances(), observer.onFetch, signal);
    session.savePlan(plan);
    await observer.onDatabase?.(database);
    const onEnd = observer.onStart(workload, database, session);
    const failedRetries: string[] = [];
    const onFinished = ({ index }: { index: number }, record: RunRecord): void => {
      if (record.error !== null && tally.state(index) === 'disturbed') failedRetries.push(record.error);
      workload.finish(index, record);
    };
    await session.performAll(tasksOf(plan, matrix, workload.indices), onFinished).finally(onEnd);
    for (const warning of plan.lateWarnings()) observer.warn(warning);
    const { failed, timeout } = workload.counts();
    return { database, hasFailures: failed + timeout > 0, failedRetries };
  } finally {
    await session.close();
  }
}

function* tasksOf(
  plan: Plan,
  matrix: Matrix,
  indices: readonly number[],
): Generator<Task & { index: number }> {
  for (const index of indices) {
    const run = matrix.run(index);
    yield { ...run, index, solver: plan.solvers.get(run.setting.hash) as Solver };
  }
}

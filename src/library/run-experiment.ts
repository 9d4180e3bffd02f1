import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config } from '../experiment/config/config.js';
import { boolean, object, whole } from '../experiment/config/schema.js';
import { provideInstances } from '../experiment/instances/planned.js';
import { chooseWorkers } from '../experiment/machine.js';
import { keeping } from '../experiment/plan/keep.js';
import { makePlan, type Plan } from '../experiment/plan/plan.js';
import { Session, type Task } from '../experiment/running/session.js';
import { defaultDatabase } from '../experiment/running/source.js';
import { readStatus, renamingHint } from '../experiment/running/status.js';
import { Tally } from '../experiment/running/tally.js';
import { Leaderboard, Workload } from '../experiment/running/workload.js';
import type { Solver } from '../experiment/solvers/job.js';
import { OptionError } from '../problem/input-error.js';
import { counted } from '../report/wording.js';
import { Matrix } from '../store/matrix.js';
import type { RunEnding } from '../store/store.js';
import { EXPERIMENT_OPTIONS, type ExperimentOptions, endedRun } from './experiment-options.js';
import { checkOptions, ignore, UNCHECKED } from './options.js';
import { type ExperimentStatus, statusSummary } from './status.js';

export interface RunOptions extends ExperimentOptions {
  /** Only part `index`, from 1, of `count` equal parts. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly retryDisturbed?: boolean;
  /** Only checks the config and counts its runs. */
  readonly dryRun?: boolean;
  /** @internal Hears what is to be done, before any of it is. It may return what to call once the runs have ended. */
  readonly onStart?: (workload: Workload, database: string) => Promise<(() => void) | undefined>;
}

/** With a shard, the counts are those of the shard. */
export interface RunResult extends ExperimentStatus {
  /** The runs that were to be done, and those of them that this call has ended. */
  readonly due: number;
  readonly newRuns: number;
  /** Retries of disturbed runs that failed, and so left the earlier result in place. */
  readonly failedRetries: number;
  readonly interrupted: boolean;
}

const RUN_OPTIONS = {
  ...EXPERIMENT_OPTIONS,
  shard: object({ index: whole(1), count: whole(1) }, ['index', 'count']),
  retryDisturbed: boolean,
  dryRun: boolean,
  onStart: UNCHECKED,
};

/** Does the runs of a config that its database lacks. A run that fails is counted, and does not reject the promise. */
export async function runExperiment(config: string | Config, options: RunOptions = {}): Promise<RunResult> {
  checkOptions(options, RUN_OPTIONS);
  const { shard, signal, onWarning = ignore } = options;
  if (shard && shard.index > shard.count) throw new OptionError('shard', 'its index is above its count.');
  const planned = await makePlan(config);
  const database = options.db ?? defaultDatabase(planned.name);
  const plan = keeping(planned, database, options.keep);
  const matrix = new Matrix(plan);
  const hint = options.db === undefined ? renamingHint(matrix, database) : null;
  for (const warning of [...plan.warnings, ...(hint ? [hint] : [])]) onWarning(warning);
  const workers = chooseWorkers(options.workers, onWarning);

  const { workload, failedRetries } =
    options.dryRun || signal?.aborted
      ? await survey(matrix, database, workers, options)
      : await perform(plan, database, workers, options);
  const counts = workload.counts();
  const hasCauses = counts.failed + counts.timeout > 0 && existsSync(database);
  const causes = hasCauses ? readStatus(database, plan).causes : [];
  return {
    ...statusSummary(database, { tally: workload.tally, causes }, counts),
    due: workload.indices.length,
    newRuns: workload.finished,
    failedRetries,
    interrupted: signal?.aborted ?? false,
  };
}

interface Work {
  readonly workload: Workload;
  readonly failedRetries: number;
}

/** Finds out what is to be done, and neither locks nor makes the database. */
async function survey(matrix: Matrix, database: string, workers: number, options: RunOptions): Promise<Work> {
  const tally = existsSync(database) ? readStatus(database, matrix.plan).tally : new Tally(matrix);
  const workload = new Workload(tally, options, workers);
  if (options.dryRun) await options.onStart?.(workload, database);
  return { workload, failedRetries: 0 };
}

async function perform(plan: Plan, database: string, workers: number, options: RunOptions): Promise<Work> {
  const { signal = new AbortController().signal, onWarning = ignore, onMessage = ignore } = options;
  const matrix = new Matrix(plan);
  const session = new Session({
    problem: plan.problem,
    database: resolve(database),
    workers,
    signal,
    onWarning,
  });
  try {
    const tally = new Tally(matrix);
    const leaderboard = new Leaderboard(matrix);
    session.store.forEachRun(matrix, (run) => {
      tally.add(run.index, run);
      leaderboard.add(run.index, run);
    });
    const workload = new Workload(tally, options, workers, leaderboard);
    await provideInstances(workload.instances(), onMessage, signal);
    session.savePlan(plan);
    const onEnd = await options.onStart?.(workload, database);
    const retryErrors: string[] = [];
    const onFinished = (task: Task & { index: number }, record: RunEnding): void => {
      if (record.error !== null && tally.state(task.index) === 'disturbed') retryErrors.push(record.error);
      workload.finish(task.index, record);
      options.onRun?.(endedRun(task, record));
    };
    await session.performAll(tasksOf(plan, matrix, workload.indices), onFinished).finally(onEnd);
    for (const warning of plan.lateWarnings()) onWarning(warning);
    if (retryErrors.length > 0) {
      onWarning(
        `${counted(retryErrors.length, 'retry', 'retries')} of a disturbed run failed, so the earlier result ` +
          `stays, still marked as disturbed. The first cause: ${retryErrors[0].split('\n')[0]}`,
      );
    }
    return { workload, failedRetries: retryErrors.length };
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

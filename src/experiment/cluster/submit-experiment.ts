import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '../../formats/output-file.js';
import { InputError } from '../../problem/input-error.js';
import { lockDatabase } from '../../store/lock.js';
import { Matrix } from '../../store/matrix.js';
import { mergeDatabases } from '../../store/merge.js';
import type { StoredInstance, StoredPlan } from '../../store/plan.js';
import { Store } from '../../store/store.js';
import { cacheFolder, type OnFetch } from '../../suite/cache.js';
import { isSuitePath } from '../../suite/catalogue.js';
import { provideInstances } from '../instances/planned.js';
import { thisMachine } from '../machine.js';
import { keeping } from '../plan/keep.js';
import { makePlan, type Plan } from '../plan/plan.js';
import { defaultDatabase } from '../running/source.js';
import type { Tally } from '../running/tally.js';
import { type JobArray, planJobArray } from './job-array.js';
import { arrayScript, type JobScript, type JobSpec, mergeScript, slurmTime } from './scripts.js';
import { queueOf, readClusterState, ShardFolder, tallyAcross } from './shard-folder.js';
import { clusterOption, type SlurmJob, sbatch } from './slurm.js';
import { checkUserOptions, type SlurmFlags, splitOption, valueIn } from './user-options.js';

const GUESSED_SECONDS = 3600;

export interface SubmitRequest extends SlurmFlags {
  readonly config: string;
  /** The program and arguments that start thieflab on a node. */
  readonly thieflab: readonly string[];
  readonly db?: string;
  readonly shards?: number;
  readonly workers?: number;
  readonly retryFailed?: boolean;
  readonly keep?: readonly string[];
  readonly dryRun?: boolean;
}

export interface SubmitObserver {
  warn(message: string): void;
  readonly onFetch: OnFetch;
}

export interface Submission {
  readonly database: string;
  readonly tally: Tally;
  /** Null if no run is missing. */
  readonly work: Work | null;
  /** Absent in a dry run, and without work. */
  readonly jobs?: JobPair<SlurmJob>;
}

interface Work {
  readonly array: JobArray;
  readonly spec: JobSpec;
  readonly scripts: JobPair<JobScript>;
}

/** Hands the runs of a config that are stored nowhere yet to Slurm. A dry run writes and fetches nothing. */
export async function submitExperiment(
  request: SubmitRequest,
  observer: SubmitObserver,
): Promise<Submission> {
  const planned = await makePlan(request.config);
  const database = request.db ?? defaultDatabase(planned.name);
  const plan = keeping(planned, database, request.keep);
  for (const warning of plan.warnings) observer.warn(warning);
  const matrix = new Matrix(plan);
  const folder = new ShardFolder(database);
  const { workers = 1, retryFailed = false, thieflab } = request;
  const user = checkUserOptions(request, workers);

  const survey = (databases: readonly string[]): Submission => {
    const tally = tallyAcross(databases, matrix);
    const array = planJobArray(tally, {
      shards: request.shards,
      workers,
      retryFailed,
      solvers: plan.solvers,
    });
    if (array.indices.length === 0) return { database, tally, work: null };
    const time = user.time ?? requestedTime(array, observer);
    const cache = plan.instances.some(needsCache) ? cacheFolder() : null;
    const config = resolve(request.config);
    const spec = { name: plan.name, thieflab, config, folder, cache, workers, retryFailed, time, user };
    const scripts = { array: arrayScript(spec, array), merge: mergeScript(spec, matrix.size) };
    return { database, tally, work: { array, spec, scripts } };
  };
  if (request.dryRun) return survey(await readableDatabases(database, observer));

  // Until its jobs are recorded, only this lock keeps a second submission out.
  const unlock = lockDatabase(database, 'submit-lock');
  try {
    await awaitEarlierJobs(folder);
    const submission = survey(folder.databases());
    mergeAndSavePlan(folder, plan, workers * tasksAtOnce(submission.work));
    if (!submission.work) return submission;
    const { array, scripts } = submission.work;
    // Compute nodes are often offline.
    await provideInstances(instancesOf(plan, matrix, array.indices), observer.onFetch);
    folder.prepareShards(matrix, array.shardOfRun, array.tasks);
    return { ...submission, jobs: await submitJobs(folder, scripts) };
  } finally {
    unlock();
  }
}

async function readableDatabases(database: string, observer: SubmitObserver): Promise<readonly string[]> {
  const { readable, tasks, merge } = await readClusterState(database);
  if (merge === 'running') {
    throw new InputError(
      `${database} is being merged on another host. Repeat the command when that job has ended.`,
    );
  }
  if (tasks.size > 0) {
    const where = [...tasks.values()].includes('UNKNOWN') ? 'may still be running' : 'is still in the queue';
    observer.warn(
      `the last submission ${where}. The databases of ${tasks.size} of its tasks were not opened, so their new runs count as missing.`,
    );
  }
  return readable;
}

function requestedTime({ seconds }: JobArray, observer: SubmitObserver): string {
  if (seconds === null) {
    observer.warn(
      'an evaluation budget does not tell how long a run takes, so each task asks for an hour. ' +
        'Give the time of a task, or submit again if tasks run out of it: their finished runs are kept.',
    );
  }
  return slurmTime(seconds ?? GUESSED_SECONDS);
}

function tasksAtOnce(work: Work | null): number {
  return work ? Math.min(work.array.tasks.length, work.spec.user.throttle ?? Infinity) : 1;
}

function needsCache({ source, tourPath }: StoredInstance): boolean {
  return isSuitePath('path' in source ? source.path : '') || isSuitePath(tourPath ?? '');
}

function instancesOf(plan: Plan, matrix: Matrix, indices: readonly number[]): Set<StoredInstance> {
  return new Set(indices.map((index) => plan.instances[matrix.position(index).instance]));
}

const WIND_DOWN_SECONDS = 30;

export interface JobPair<T> {
  readonly array: T;
  readonly merge: T;
}

/**
 * Returns once no job of the last submission can touch the databases. After a cancellation its tasks
 * and its merge need a moment, which is waited for; tasks that are still at work are a refusal.
 */
async function awaitEarlierJobs(folder: ShardFolder): Promise<void> {
  for (let waited = 0; ; waited++) {
    const { tasks = [], merge } = (await queueOf(folder)) ?? {};
    if (tasks.length === 0 && !merge) return;
    if (tasks.some(({ state }) => state !== 'COMPLETING') || waited === WIND_DOWN_SECONDS) {
      const { jobs } = folder;
      const cancel = ['scancel', ...clusterOption(jobs[0]), ...jobs.map(({ id }) => id)].join(' ');
      throw new InputError(
        `the last submission of this experiment is still in the queue. Wait for it, or end it with "${cancel}"; its finished runs are kept.`,
      );
    }
    await sleep(1000);
  }
}

/** Takes in what earlier jobs left unmerged, and stores the plan, so that `status` knows what is to come. */
function mergeAndSavePlan(folder: ShardFolder, plan: StoredPlan, workers: number): void {
  mergeDatabases(folder.shards(), folder.database);
  const store = new Store(folder.database, thisMachine(workers));
  try {
    store.savePlan(plan);
  } finally {
    store.close();
  }
}

/** Submits the array, then the merge that waits for it. */
async function submitJobs(folder: ShardFolder, scripts: JobPair<JobScript>): Promise<JobPair<SlurmJob>> {
  const arrayPath = join(folder.path, 'run.sh');
  const mergePath = join(folder.path, 'merge.sh');
  writeWhole(arrayPath, scripts.array.text);
  writeWhole(mergePath, scripts.merge.text);
  const array = await sbatch(arrayPath, scripts.array.options);
  folder.jobs = [array];
  try {
    const merge = await sbatch(mergePath, optionsAfter(array, scripts.merge.options));
    folder.jobs = [array, merge];
    return { array, merge };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `job ${array.id} was submitted, but not its merge. Once it has ended, submit again to merge. ${error.message}`,
    );
  }
}

/** The options of a job that waits for another, which it can do only on the cluster that Slurm chose for that. */
function optionsAfter(job: SlurmJob, options: readonly string[]): string[] {
  const asked = valueIn(options, 'dependency');
  // Slurm cannot join alternatives ("?") with a further condition. They hold all the same, through the first job.
  const conditions = [...(asked && !asked.includes('?') ? [asked] : []), `afterany:${job.id}`];
  const replacing = [`--dependency=${conditions.join(',')}`, ...clusterOption(job)];
  return [
    ...options.filter((option) => valueIn(replacing, splitOption(option)[0]) === undefined),
    ...replacing,
  ];
}

import { resolve } from 'node:path';
import { InputError } from '../../problem/input-error.js';
import { lockDatabase } from '../../store/lock.js';
import { Matrix } from '../../store/matrix.js';
import type { StoredInstance } from '../../store/plan.js';
import { cacheFolder, type OnFetch } from '../../suite/cache.js';
import { isSuitePath } from '../../suite/catalogue.js';
import { provideInstances } from '../instances/planned.js';
import { makePlan, type Plan } from '../plan/plan.js';
import { defaultDatabase } from '../source.js';
import type { Tally } from '../tally.js';
import { readClusterState } from './cluster-state.js';
import { type JobArray, planJobArray } from './job-array.js';
import { arrayScript, type JobScript, type JobSpec, mergeScript, slurmTime } from './scripts.js';
import { ShardFolder, tallyAcross } from './shard-folder.js';
import type { Job } from './slurm.js';
import { awaitEarlierJobs, type JobPair, mergeAndSavePlan, submitJobs } from './submission.js';
import { checkUserOptions, type SlurmFlags } from './user-options.js';

const GUESSED_SECONDS = 3600;

export interface SubmitRequest extends SlurmFlags {
  readonly config: string;
  /** The program and arguments that start thieflab on a node. */
  readonly thieflab: readonly string[];
  readonly db?: string;
  readonly shards?: number;
  readonly workers?: number;
  readonly retryFailed?: boolean;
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
  readonly jobs?: JobPair<Job>;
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
  const plan = await makePlan(request.config);
  for (const warning of plan.warnings) observer.warn(warning);
  const matrix = new Matrix(plan);
  const database = request.db ?? defaultDatabase(plan.name);
  const folder = new ShardFolder(database);
  const { workers = 1, retryFailed = false, thieflab } = request;
  const user = checkUserOptions(request, workers);

  const survey = (databases: readonly string[]): Submission => {
    const tally = tallyAcross(databases, matrix);
    const hasCommands = [...plan.solvers.values()].some((solver) => solver.kind === 'command');
    const array = planJobArray(tally, { shards: request.shards, workers, retryFailed, hasCommands });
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
        'Give --time, or submit again if tasks run out of it: their finished runs are kept.',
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

import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '../../formats/output-file.js';
import { InputError } from '../../problem/input-error.js';
import { mergeDatabases } from '../../store/merge.js';
import type { StoredPlan } from '../../store/plan.js';
import { Store } from '../../store/store.js';
import { thisMachine } from '../machine.js';
import { queueOf } from './cluster-state.js';
import type { JobScript } from './scripts.js';
import type { ShardFolder } from './shard-folder.js';
import { clusterOption, type Job, sbatch } from './slurm.js';
import { splitOption, valueIn } from './user-options.js';

const WIND_DOWN_SECONDS = 30;

export interface JobPair<T> {
  readonly array: T;
  readonly merge: T;
}

/**
 * Returns once no job of the last submission can touch the databases. After a cancellation its tasks
 * and its merge need a moment, which is waited for; tasks that are still at work are a refusal.
 */
export async function awaitEarlierJobs(folder: ShardFolder): Promise<void> {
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
export function mergeAndSavePlan(folder: ShardFolder, plan: StoredPlan, workers: number): void {
  mergeDatabases(folder.shards(), folder.database);
  const store = new Store(folder.database, thisMachine(workers));
  try {
    store.savePlan(plan);
  } finally {
    store.close();
  }
}

/** Submits the array, then the merge that waits for it. */
export async function submitJobs(folder: ShardFolder, scripts: JobPair<JobScript>): Promise<JobPair<Job>> {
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
function optionsAfter(job: Job, options: readonly string[]): string[] {
  const asked = valueIn(options, 'dependency');
  // Slurm cannot join alternatives ("?") with a further condition. They hold all the same, through the first job.
  const conditions = [...(asked && !asked.includes('?') ? [asked] : []), `afterany:${job.id}`];
  const replacing = [`--dependency=${conditions.join(',')}`, ...clusterOption(job)];
  return [
    ...options.filter((option) => valueIn(replacing, splitOption(option)[0]) === undefined),
    ...replacing,
  ];
}

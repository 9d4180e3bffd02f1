import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeWhole } from '../../formats/output-file.js';
import { InputError } from '../../problem/input-error.js';
import { mergeDatabases } from '../../store/merge.js';
import type { StoredPlan } from '../../store/plan.js';
import { Store } from '../../store/store.js';
import { thisMachine } from '../machine.js';
import type { ShardFolder } from './shard-folder.js';
import { queuedJobs, sbatch } from './slurm.js';

const WIND_DOWN_SECONDS = 30;

/**
 * Returns once no job of the last submission can touch the databases. After a cancellation its tasks
 * and its merge need a moment, which is waited for; tasks that are still at work are a refusal.
 */
export async function awaitEarlierJobs(folder: ShardFolder): Promise<void> {
  const ids = folder.jobs;
  for (let waited = 0; ids.length > 0; waited++) {
    const queued = queuedJobs().filter(({ id }) => ids.includes(id));
    if (queued.length === 0) return;
    const atWork = queued.some(({ id, state }) => id === ids[0] && state !== 'COMPLETING');
    if (atWork || waited === WIND_DOWN_SECONDS) {
      throw new InputError(
        `the last submission of this experiment is still in the queue. Wait for it, or end it with "scancel ${ids.join(' ')}"; its finished runs are kept.`,
      );
    }
    await sleep(1000);
  }
}

/** Takes in what earlier jobs left unmerged, and stores the plan, so that `status` knows what is to come. */
export function gather(folder: ShardFolder, plan: StoredPlan, workers: number): void {
  mergeDatabases(folder.shards(), folder.database);
  const store = new Store(folder.database, thisMachine(workers));
  try {
    store.savePlan(plan);
  } finally {
    store.close();
  }
}

/** Submits the array, then the merge that waits for it, and returns their ids. */
export function submitJobs(folder: ShardFolder, scripts: { array: string; merge: string }): string[] {
  const arrayPath = join(folder.path, 'run.sh');
  const mergePath = join(folder.path, 'merge.sh');
  writeWhole(arrayPath, scripts.array);
  writeWhole(mergePath, scripts.merge);
  const array = sbatch(arrayPath);
  folder.jobs = [array];
  try {
    folder.jobs = [array, sbatch(mergePath, [`--dependency=afterany:${array}`])];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `job ${array} was submitted, but not its merge. Once it has ended, submit again to merge. ${error.message}`,
    );
  }
  return folder.jobs;
}

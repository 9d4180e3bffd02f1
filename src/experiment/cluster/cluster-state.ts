import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../problem/input-error.js';
import { ShardFolder } from './shard-folder.js';
import { type QueuedJob, queuedJobs } from './slurm.js';

export interface ClusterState {
  /**
   * The databases that this host may open now, the main one first. Together they hold every run that is known.
   * The same run may be in several. None may be opened during the merge.
   */
  readonly readable: readonly string[];
  /** Slurm's state of each task that has not ended. UNKNOWN where Slurm cannot say and the database looks in use. */
  readonly tasks: ReadonlyMap<number, string>;
  readonly merge: 'none' | 'waiting' | 'running';
}

/**
 * What is known of an experiment's Slurm jobs, found without opening any database. SQLite must not be shared
 * between hosts, so the database of a task that is running, or may start, is not readable. Needs no Slurm.
 */
export async function readClusterState(database: string): Promise<ClusterState> {
  const folder = new ShardFolder(database);
  const queue = await queueOf(folder).catch((error) => {
    if (error instanceof InputError) return null;
    throw error;
  });
  const tasks = new Map(
    queue
      ? queue.tasks.map(({ task, state }) => [task, state])
      : folder
          .shards()
          .filter((shard) => existsSync(`${shard}-lock`) || existsSync(`${shard}-wal`))
          .map((shard) => [Number.parseInt(basename(shard), 10), 'UNKNOWN']),
  );
  const merge = queue?.merge ? (queue.merge.state === 'PENDING' ? 'waiting' : 'running') : 'none';
  const inUse = new Set([...tasks.keys()].map((task) => folder.shard(task)));
  const readable = merge === 'running' ? [] : folder.databases().filter((path) => !inUse.has(path));
  return { readable, tasks, merge };
}

/** What is left of the last submission in Slurm's queue. Null if there was no submission. */
export async function queueOf(
  folder: ShardFolder,
): Promise<{ tasks: QueuedJob[]; merge?: QueuedJob } | null> {
  const [array, merge] = folder.jobs;
  if (!array) return null;
  const queued = await queuedJobs(array);
  return {
    tasks: queued.filter(({ id }) => id === array.id),
    merge: queued.find(({ id }) => id === merge?.id),
  };
}

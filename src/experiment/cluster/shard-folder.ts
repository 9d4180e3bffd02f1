import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { writeWhole } from '../../formats/output-file.js';
import { InputError } from '../../problem/input-error.js';
import { readDatabase } from '../../store/database.js';
import type { Matrix } from '../../store/matrix.js';
import { copyRuns } from '../../store/merge.js';
import { type PlannedRun, plannedRuns } from '../../store/planned-runs.js';
import { supersedes } from '../../store/run-state.js';
import { Tally } from '../running/tally.js';
import { parseJobs, type QueuedJob, queuedJobs, type SlurmJob } from './slurm.js';

/** The folder beside a database in which its cluster jobs keep their scripts, logs and databases. */
export class ShardFolder {
  readonly database: string;
  readonly path: string;

  constructor(database: string) {
    this.database = resolve(database);
    this.path = `${this.database.replace(/\.(sqlite3?|db)$/i, '')}.shards`;
  }

  /** The shards of all submissions so far. */
  shards(): string[] {
    const names = existsSync(this.path) ? readdirSync(this.path) : [];
    return names.filter((name) => name.endsWith('.sqlite')).map((name) => join(this.path, name));
  }

  /** The database of one task. */
  shard(task: number): string {
    return join(this.path, `${task}.sqlite`);
  }

  /** The main database, if there is one yet, and the shards. */
  databases(): string[] {
    return [this.database, ...this.shards()].filter(existsSync);
  }

  /**
   * Gives each task's database the runs of its shard that are stored already. The task then skips
   * them without ever opening the main database, which another host must not do.
   */
  prepareShards(matrix: Matrix, shardOfRun: Int32Array, tasks: readonly number[]): void {
    const rows = new Map(tasks.map((task): [number, number[]] => [task, []]));
    readDatabase(this.database, (database) => {
      for (const run of plannedRuns(database, matrix)) rows.get(shardOfRun[run.index])?.push(run.row);
      for (const [task, itsRows] of rows) copyRuns(database, itsRows, this.shard(task));
    });
  }

  /** The jobs of the last submission: its array, then its merge. */
  get jobs(): SlurmJob[] {
    const path = join(this.path, 'jobs');
    return existsSync(path) ? parseJobs(readFileSync(path, 'utf8')) : [];
  }

  set jobs(jobs: SlurmJob[]) {
    const lines = jobs.map(({ id, cluster }) => (cluster === undefined ? `${id}\n` : `${id};${cluster}\n`));
    writeWhole(join(this.path, 'jobs'), lines.join(''));
  }
}

/** How far a plan has come in these databases together. */
export function tallyAcross(databases: readonly string[], matrix: Matrix): Tally {
  const runs = new Map<number, PlannedRun>();
  for (const path of databases) {
    readDatabase(path, (database) => {
      for (const run of plannedRuns(database, matrix))
        if (supersedes(run, runs.get(run.index))) runs.set(run.index, run);
    });
  }
  const tally = new Tally(matrix);
  for (const [index, run] of runs) tally.add(index, run);
  return tally;
}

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

import { readFileSync, rmSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { realLocation } from '../../store/lock.js';
import type { PlannedBudget } from '../../store/results.js';
import type { RunSpec } from '../../store/run-spec.js';
import type { RunEnding } from '../../store/store.js';
import type { RunProgress } from '../pool/pool.js';

/** A session may be this late in writing its file, as when its tuner is fitting a model. */
const GRACE_SECONDS = 30;

/** What the workers of a session are doing. It is kept in a file beside the database, for other processes to read. */
export interface Activity {
  readonly host: string;
  readonly pid: number;
  /** When the file is due to be written again, in milliseconds since 1970. */
  readonly nextAt: number;
  /** The runs that have ended in this session, and those of them that failed. */
  readonly ended: number;
  readonly failed: number;
  /** Null for one that is idle. */
  readonly workers: readonly (WorkerActivity | null)[];
}

export interface WorkerActivity {
  readonly instance: string;
  readonly label: string;
  readonly budget: PlannedBudget;
  readonly seed: number;
  /** Null while the run waits for the tour that it is to pack. */
  readonly progress: RunProgress | null;
}

function activityPath(database: string): string {
  return `${realLocation(database)}-activity`;
}

/** Null unless a session is at work on the database now. The file of one that was killed counts for nothing. */
export function readActivity(database: string): Activity | null {
  try {
    const activity: Activity = JSON.parse(readFileSync(activityPath(database), 'utf8'));
    const isRecent = Date.now() < activity.nextAt + 1000 * GRACE_SECONDS;
    const isLive = isRecent && (!isOnThisHost(activity) || isAlive(activity.pid));
    return isLive && Array.isArray(activity.workers) ? activity : null;
  } catch {
    // There is no such file, or a power cut has left half of one.
    return null;
  }
}

export function isOnThisHost({ host }: Activity): boolean {
  return host === hostname();
}

function isAlive(pid: number): boolean {
  try {
    // Signal 0 sends nothing, and only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The tasks of a cluster may be thousands, and share one file system. */
const INTERVAL_MS = process.env.SLURM_JOB_ID === undefined ? 1000 : 10_000;

/** One run's time on a worker. */
interface Turn {
  follow(progress: () => RunProgress): void;
  /** The record is null if the run was interrupted. */
  end(record: RunEnding | null): void;
}

/**
 * Keeps the activity file of a database whose lock this process holds, from the first run until it is closed. It
 * never waits for the disk, and a file that cannot be written costs no run.
 */
export class ActivityWriter {
  private readonly path: string;
  private readonly draft: string;
  private readonly workers: ({ run: RunSpec; progress?: () => RunProgress } | null)[];
  private ended = 0;
  private failed = 0;
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(database: string, workers: number) {
    this.path = activityPath(database);
    this.draft = `${this.path}~`;
    this.workers = new Array(workers).fill(null);
  }

  /** A worker must be free. */
  begin(run: RunSpec): Turn {
    const worker = this.workers.indexOf(null);
    this.workers[worker] = { run };
    this.timer ??= setTimeout(this.write, 0).unref();
    return {
      follow: (progress) => {
        this.workers[worker] = { run, progress };
      },
      end: (record) => {
        this.workers[worker] = null;
        if (record) this.ended++;
        if (record && record.status !== 'done') this.failed++;
      },
    };
  }

  /** Also removes what a killed session has left. */
  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    try {
      for (const file of [this.draft, this.path]) rmSync(file, { force: true });
    } catch {
      // If the file stays, readers can tell that it is stale, since this process has ended.
    }
  }

  private readonly write = async (): Promise<void> => {
    if (this.isClosed) return;
    await writeFile(this.draft, JSON.stringify(this.activity()))
      .then(() => rename(this.draft, this.path))
      .catch(() => {});
    if (this.isClosed) this.close();
    else this.timer = setTimeout(this.write, INTERVAL_MS).unref();
  };

  private activity(): Activity {
    const { ended, failed } = this;
    const workers = this.workers.map((worker) => {
      if (!worker) return null;
      const { instance, setting, budget, seed } = worker.run;
      const progress = worker.progress?.() ?? null;
      return { instance: instance.name, label: setting.label, budget, seed, progress };
    });
    return { host: hostname(), pid: process.pid, nextAt: Date.now() + INTERVAL_MS, ended, failed, workers };
  }
}

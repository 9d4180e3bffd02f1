import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { realLocation } from '../../store/file-system.js';
import type { PlannedBudget } from '../../store/results.js';
import type { RunProgress } from '../pool/pool.js';

/** The next word from a session may be this late, as when its tuner is fitting a model. */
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

export function activityPath(database: string): string {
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

import { existsSync, readdirSync, statSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { resolve } from 'node:path';
import { type Activity, isOnThisHost, readActivity } from '../../experiment/running/activity.js';
import { InputError } from '../../problem/input-error.js';
import { realLocation } from '../../store/lock.js';
import { Mirror } from '../../store/mirror.js';
import { configWarnings, type Watched } from './locate.js';
import { Snapshot } from './snapshot.js';
import { readWriters, type Writers } from './writers.js';

const SLURM_INTERVAL_MS = 20_000;

/**
 * The shares of one core that go to reading databases and to drawing reports, unless a reader asks for more. After
 * work of a given cost, the next waits for that cost divided by its share.
 */
const READING_SHARE = 0.003;
export const DRAWING_SHARE = 0.004;

/** What is known of an experiment now. */
export interface ExperimentState {
  /** The same object for as long as nothing stored has changed. Null until a plan has been read. */
  readonly snapshot: Snapshot | null;
  readonly writers: Writers;
  /** No process is writing any of its databases, so work here holds up no run. */
  readonly isAtRest: boolean;
  /** Why some databases could not be read, and how the config has changed since its plan was stored. */
  readonly warnings: readonly string[];
}

/** Follows an experiment's databases. It has no timer, and works only when it is asked. */
export class Follower {
  private readonly main: Mirror;
  private readonly mirrors: Map<string, Mirror>;
  private readonly errors: Map<string, string> = new Map();
  private snapshot: Snapshot | null = null;
  private last?: { readonly observation: ExperimentState; readonly at: number };
  private underWay?: Promise<ExperimentState>;
  private nextReadAt = 0;
  private configCheck?: { readonly warnings: string[]; readonly key: string; readonly nextAt: number };

  constructor(private readonly watched: Watched) {
    this.main = new Mirror(resolve(watched.database));
    this.mirrors = new Map([[this.main.path, this.main]]);
  }

  /** It may lag behind, to keep within its share of the CPU and to spare Slurm. With `atOnce` it does not. */
  async observe(atOnce: boolean = false): Promise<ExperimentState> {
    while (this.underWay) await this.underWay;
    const { last } = this;
    const sparesSlurm =
      last?.observation.writers.askedSlurm && performance.now() < last.at + SLURM_INTERVAL_MS;
    if (sparesSlurm && !atOnce && !readActivity(this.main.path)) return last.observation;
    this.underWay = this.observeAfresh(atOnce).finally(() => {
      this.underWay = undefined;
    });
    return this.underWay;
  }

  /** A database is opened only right after learning that it may be. */
  private async observeAfresh(atOnce: boolean): Promise<ExperimentState> {
    const writers = await readWriters(this.main.path);
    if (writers.sessions.some(hasTimedRunHere)) giveWayToRuns();
    const hasWriters = writers.sessions.length > 0 || writers.tasks.size > 0;
    const isAtRest = !hasWriters && !existsSync(`${realLocation(this.main.path)}-wal`);
    if (atOnce || isAtRest || performance.now() >= this.nextReadAt) {
      const isFirst = this.snapshot === null;
      const { cpuMs } = withCpuTime(() => this.read(writers.readable));
      // The first reading is of every run, and says nothing of what the next will cost.
      this.nextReadAt = isFirst ? 0 : performance.now() + cpuMs / READING_SHARE;
    }
    if (writers.mayOpenMain && this.errors.size === 0) this.checkConfig(atOnce);
    const warnings = [...this.errors.values(), ...(this.configCheck?.warnings ?? [])];
    const observation = { snapshot: this.snapshot, writers, isAtRest, warnings };
    this.last = { observation, at: performance.now() };
    return observation;
  }

  /** An edit of the config itself is seen at once, and one of its solvers or instances when the CPU can be spared. */
  private checkConfig(atOnce: boolean): void {
    const { config, database } = this.watched;
    if (config === undefined || !this.snapshot) return;
    const key = JSON.stringify([
      statSync(config, { throwIfNoEntry: false })?.mtimeMs,
      this.snapshot.plan.configStamp,
    ]);
    if (!atOnce && key === this.configCheck?.key && performance.now() < this.configCheck.nextAt) return;
    const { value: warnings, cpuMs } = withCpuTime(() => configWarnings(config, database));
    this.configCheck = { warnings, key, nextAt: performance.now() + cpuMs / READING_SHARE };
  }

  /** What was read of a database stays known while it may not be opened. */
  private read(readable: readonly string[]): void {
    let hasChanged = false;
    this.errors.clear();
    for (const path of readable) {
      const mirror = this.mirrors.get(path) ?? new Mirror(path);
      this.mirrors.set(path, mirror);
      try {
        if (mirror.mayBeBehind() && mirror.catchUp()) hasChanged = true;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.errors.set(path, error.message);
      }
    }
    if (this.snapshot && !existsSync(this.main.path))
      this.errors.set(this.main.path, `${this.main.path} is gone. This is what it last held.`);
    const { plan } = this.main;
    if (hasChanged) this.snapshot = plan && new Snapshot(plan, [...this.mirrors.values()]);
  }
}

/** Only a time limit makes a result depend on the CPU that its run got. */
function hasTimedRunHere(session: Activity): boolean {
  return isOnThisHost(session) && session.workers.some((worker) => worker?.budget.timeLimitSeconds);
}

const THREADS = '/proc/self/task';

/** Does work, and tells the CPU time that it took. */
export function withCpuTime<T>(work: () => T): { value: T; cpuMs: number } {
  const before = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(before);
  return { value, cpuMs: (user + system) / 1000 };
}

/** At this priority, a run that has to share its core with this process keeps nine tenths of it. */
function giveWayToRuns(): void {
  const low = constants.priority.PRIORITY_BELOW_NORMAL;
  if (getPriority() >= low) return;
  // On Linux each thread has a priority of its own.
  for (const id of existsSync(THREADS) ? readdirSync(THREADS).map(Number) : [0]) {
    try {
      setPriority(id, low);
    } catch {
      // The thread has ended, or the system allows no change.
    }
  }
}

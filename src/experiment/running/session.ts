import { InputError } from '../../problem/input-error.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { StoredInstance, StoredPlan } from '../../store/plan.js';
import { type RunSpec, tourId } from '../../store/run-spec.js';
import { type RunEnding, Store, type StoredEnding } from '../../store/store.js';
import { failureFrom } from '../attempts/record.js';
import { thisMachine } from '../machine.js';
import { Pool, type RunProgress } from '../pool/pool.js';
import type { Solver } from '../solvers/job.js';
import { ActivityWriter } from './activity.js';

/** How often the session checks that its database is still at its path. */
const FILE_CHECK_MS = 250;
/** A commit waits for the disk. So a run is stored at once, unless a commit was made this recently. */
const BATCH_MS = 50;
const MAX_WARNINGS = 20;

/** A run, with what starts its algorithm. */
export interface Task extends RunSpec {
  readonly solver: Solver;
}

interface SessionOptions {
  readonly problem: ProblemInfo;
  readonly database: string;
  readonly workers: number;
  /** Ends the runs in progress, and stores none of them. */
  readonly signal: AbortSignal;
  /** Hears each warning about what a solver returned, once for each entry of the config. */
  readonly onWarning?: (message: string) => void;
}

/**
 * A locked database and a pool of workers, which do and store any run that they are given. The matrix of
 * a plan is one source of runs, and a tuner is another.
 */
export class Session {
  readonly store: Store;
  readonly workers: number;
  private readonly pool: Pool;
  /** The tours that workers are making now. A finished one is kept in the database, not in memory. */
  private readonly pendingTours: Map<string, Promise<Int32Array | Error>> = new Map();
  private readonly unsaved: [RunSpec, RunEnding][] = [];
  private saveTimer?: NodeJS.Timeout;
  private readonly activity: ActivityWriter;
  /** What starts each task that waits for a worker, the first come first. */
  private readonly waiting: (() => void)[] = [];
  private readonly fileWatch: NodeJS.Timeout;
  private readonly warned: Set<string> = new Set();
  private busy = 0;
  private stopped: boolean;
  /** The first error of the database or the machine. It ends the session. */
  private firstError?: { readonly error: unknown };

  constructor(private readonly options: SessionOptions) {
    this.workers = options.workers;
    this.pool = new Pool(this.workers);
    this.store = new Store(options.database, thisMachine(this.workers));
    this.activity = new ActivityWriter(options.database, this.workers);
    this.fileWatch = setInterval(() => this.checkFile(), FILE_CHECK_MS).unref();
    this.stopped = options.signal.aborted;
    options.signal.addEventListener('abort', this.stop);
  }

  /** Replaces the stored plan, which says what `status` and reports show. */
  savePlan(plan: StoredPlan): void {
    this.store.savePlan(plan);
  }

  /** How a run ended, if it is stored. A run that was just performed may take 50 ms to appear. */
  stored(run: RunSpec): StoredEnding | undefined {
    return this.store.find(run);
  }

  /** Does a run on the next free worker, whether or not it was done before. Null if it was interrupted. */
  async perform(task: Task): Promise<RunEnding | null> {
    if (this.busy < this.workers) this.busy++;
    else await new Promise<void>((start) => this.waiting.push(start));
    let record: RunEnding | null = null;
    const turn = this.activity.begin(task);
    try {
      record = await this.attempt(task, turn.follow);
      if (record) this.unsaved.push([task, record]);
      if (!this.saveTimer) this.save();
      for (const warning of record?.warnings ?? []) this.warn(`${task.setting.entry}: ${warning}`);
    } catch (error) {
      this.fail(error);
    }
    turn.end(record);
    const next = this.waiting.shift();
    if (next) next();
    else this.busy--;
    if (this.firstError) throw this.firstError.error;
    return record;
  }

  /**
   * Does a stream of runs, which is read no further ahead than there are workers. A worker keeps one
   * instance in memory, so the runs on one instance should come together.
   */
  async performAll<T extends Task>(
    tasks: IterableIterator<T>,
    onFinished: (task: T, record: RunEnding) => void,
  ): Promise<void> {
    const work = async (): Promise<void> => {
      for (const task of tasks) {
        const record = await this.perform(task);
        if (record === null) return;
        onFinished(task, record);
      }
    };
    await Promise.all(Array.from({ length: this.workers }, work));
  }

  /** Stores what is finished and releases the database. Throws if a run could not be stored, or the file has gone. */
  async close(): Promise<void> {
    this.options.signal.removeEventListener('abort', this.stop);
    this.stop();
    clearInterval(this.fileWatch);
    try {
      this.store.close();
    } finally {
      await this.pool.close();
    }
    if (this.firstError) throw this.firstError.error;
  }

  private async attempt(
    { instance, setting, budget, seed, solver }: Task,
    onStart: (progress: () => RunProgress) => void,
  ): Promise<RunEnding | null> {
    const tour = setting.needsTour && !this.stopped ? await this.tour(instance, seed) : null;
    if (this.stopped) return null;
    if (tour instanceof Error) return { ...failureFrom(tour), error: `no tour to pack: ${tour.message}` };
    const { problem } = this.options;
    const record = await this.pool.run({ instance, budget, seed, problem, solver, tour }, onStart);
    return this.stopped ? null : record;
  }

  /** The tour for a packing algorithm. An error that is returned costs one run; one that is thrown ends the session. */
  private async tour(instance: StoredInstance, seed: number): Promise<Int32Array | Error> {
    const id = tourId(instance, seed);
    const known = this.store.tour(id) ?? this.pendingTours.get(id);
    if (known) return known;
    const pending = this.pool.tour(instance, seed).catch((error: Error) => error);
    this.pendingTours.set(id, pending);
    const tour = await pending;
    this.pendingTours.delete(id);
    if (tour instanceof Int32Array) this.store.saveTour(id, tour);
    return tour;
  }

  private warn(message: string): void {
    if (this.warned.has(message) || this.warned.size >= MAX_WARNINGS) return;
    this.warned.add(message);
    this.options.onWarning?.(message);
  }

  private save(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    if (this.unsaved.length === 0) return;
    const runs = this.unsaved.splice(0);
    try {
      this.store.saveRuns(runs);
      this.saveTimer = setTimeout(() => this.save(), BATCH_MS).unref();
    } catch (error) {
      this.fail(error instanceof InputError ? this.store.rescueRuns(runs, error) : error);
    }
  }

  /** The runs stop as if interrupted, and `close` then reports the loss. */
  private checkFile(): void {
    try {
      if (this.store.isLost()) this.stop();
    } catch (error) {
      this.fail(error);
    }
  }

  private readonly stop = (): void => {
    this.stopped = true;
    this.pool.cancelAll();
    this.save();
    this.activity.close();
  };

  private fail(error: unknown): void {
    this.firstError ??= { error };
    this.stop();
  }
}

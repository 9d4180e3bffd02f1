import type { ProblemInfo } from '../../problem/problem.js';
import type { StoredInstance, StoredPlan } from '../../store/plan.js';
import { type RunSpec, tourId } from '../../store/run-spec.js';
import { type RunRecord, Store, type StoredEnding } from '../../store/store.js';
import { thisMachine } from '../machine.js';
import type { Solver } from '../plan/declared.js';
import { Pool, type RunProgress } from '../pool/pool.js';
import { failureFrom } from '../pool/record.js';
import { ActivityWriter } from './activity.js';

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
}

/**
 * A locked database and a pool of workers, which do and store any run that they are given. The matrix of
 * a plan is one source of runs, and a tuner is another.
 */
export class Session {
  readonly store: Store;
  readonly workers: number;
  private readonly pool: Pool;
  private readonly tours: TourSupply;
  private readonly batcher: RunBatcher;
  private readonly activity: ActivityWriter;
  /** What starts each task that waits for a worker, the first come first. */
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private stopped: boolean;
  /** The first failure of the database or the machine. It ends the session. */
  private fault?: { readonly error: unknown };

  constructor(private readonly options: SessionOptions) {
    this.workers = options.workers;
    this.pool = new Pool(this.workers);
    this.store = new Store(options.database, thisMachine(this.workers));
    this.tours = new TourSupply(this.store, this.pool);
    this.batcher = new RunBatcher(this.store, (error) => this.fail(error));
    this.activity = new ActivityWriter(options.database, this.workers);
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
  async perform(task: Task): Promise<RunRecord | null> {
    if (this.busy < this.workers) this.busy++;
    else await new Promise<void>((start) => this.waiting.push(start));
    let record: RunRecord | null = null;
    const turn = this.activity.begin(task);
    try {
      record = await this.attempt(task, turn.follow);
      if (record) this.batcher.add(task, record);
    } catch (error) {
      this.fail(error);
    }
    turn.end(record);
    const next = this.waiting.shift();
    if (next) next();
    else this.busy--;
    if (this.fault) throw this.fault.error;
    return record;
  }

  /**
   * Does a stream of runs, which is read no further ahead than there are workers. A worker keeps one
   * instance in memory, so the runs on one instance should come together.
   */
  async performAll<T extends Task>(
    tasks: IterableIterator<T>,
    onFinished: (task: T, record: RunRecord) => void,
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

  /** Stores what is finished and releases the database. Throws if a run could not be stored. */
  async close(): Promise<void> {
    this.options.signal.removeEventListener('abort', this.stop);
    this.stop();
    this.store.close();
    await this.pool.close();
    if (this.fault) throw this.fault.error;
  }

  private async attempt(
    { instance, setting, budget, seed, solver }: Task,
    onStart: (progress: () => RunProgress) => void,
  ): Promise<RunRecord | null> {
    const tour = setting.needsTour && !this.stopped ? await this.tours.get(instance, seed) : null;
    if (this.stopped) return null;
    if (tour instanceof Error) return { ...failureFrom(tour), error: `no tour to pack: ${tour.message}` };
    const { problem } = this.options;
    const record = await this.pool.run({ instance, setting, budget, seed, problem, solver, tour }, onStart);
    return this.stopped ? null : record;
  }

  private readonly stop = (): void => {
    this.stopped = true;
    this.pool.cancelAll();
    this.batcher.flush();
    this.activity.close();
  };

  private fail(error: unknown): void {
    this.fault ??= { error };
    this.stop();
  }
}

/** The tours for packing algorithms. Each is made once, by a worker, and then kept in the database, not in memory. */
export class TourSupply {
  private readonly inMaking: Map<string, Promise<Int32Array | Error>> = new Map();

  constructor(
    private readonly store: Store,
    private readonly pool: Pool,
  ) {}

  /** An error that is returned costs one run. One that is thrown is the database's, and ends the session. */
  async get(instance: StoredInstance, seed: number): Promise<Int32Array | Error> {
    const id = tourId(instance, seed);
    const known = this.store.tour(id) ?? this.inMaking.get(id);
    if (known) return known;
    const making = this.pool.tour(instance, seed).catch((error: Error) => error);
    this.inMaking.set(id, making);
    const tour = await making;
    this.inMaking.delete(id);
    if (tour instanceof Int32Array) this.store.saveTour(id, tour);
    return tour;
  }
}

const BATCH_MS = 50;

/** A commit waits for the disk. So a run is stored at once, unless a commit was just made: then it joins the next. */
export class RunBatcher {
  private readonly waiting: [RunSpec, RunRecord][] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(run: RunSpec, record: RunRecord): void {
    this.waiting.push([run, record]);
    if (!this.timer) this.flush();
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.length === 0) return;
    try {
      this.store.saveRuns(this.waiting.splice(0));
      this.timer = setTimeout(() => this.flush(), BATCH_MS).unref();
    } catch (error) {
      this.onError(error);
    }
  }
}

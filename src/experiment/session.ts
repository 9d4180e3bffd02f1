import { Matrix } from '../store/matrix.js';
import { RunBatcher } from '../store/run-batcher.js';
import type { RunSpec } from '../store/run-spec.js';
import { type RunRecord, Store } from '../store/store.js';
import { thisMachine } from './machine.js';
import type { Plan } from './plan/plan.js';
import type { Solver } from './plan/solvers.js';
import { Pool } from './pool/pool.js';
import { failure } from './pool/record.js';
import { Tally } from './tally.js';
import { TourSupply } from './tour-supply.js';

const NO_TOUR = new Int32Array(0);

interface Execution {
  /** Ends the runs in progress, and stores none of them. */
  readonly signal: AbortSignal;
  readonly onFinished?: (index: number, record: RunRecord) => void;
}

/** A plan at work: its database, locked, and a pool that stays warm from one `execute` to the next. */
export class Session {
  readonly matrix: Matrix;
  readonly tally: Tally;
  readonly store: Store;
  private readonly pool: Pool;
  private readonly tours: TourSupply;

  /** Stores the plan, and finds out which of its runs are done. */
  constructor(
    private readonly plan: Plan,
    databasePath: string,
    readonly workers: number,
  ) {
    this.matrix = new Matrix(plan);
    this.tally = new Tally(this.matrix);
    this.pool = new Pool(workers);
    this.store = new Store(databasePath, thisMachine(workers));
    this.tours = new TourSupply(this.store, this.pool);
    try {
      this.store.forEachRun(this.matrix, (run) => this.tally.add(run.index, run));
      this.store.savePlan(plan);
    } catch (error) {
      this.store.close();
      throw error;
    }
  }

  /**
   * Does these runs, whether or not they were done before, and resolves once they are stored. Workers keep
   * one instance each, so runs of one instance should be together, as they are in the plan's order.
   */
  async execute(indices: readonly number[], { signal, onFinished }: Execution): Promise<void> {
    const faults: unknown[] = [];
    let stopped = signal.aborted;
    const stop = (): void => {
      stopped = true;
      this.pool.cancelAll();
      batcher.flush();
    };
    const fail = (error: unknown): void => {
      faults.push(error);
      stop();
    };
    const batcher = new RunBatcher(this.store, fail);

    let next = 0;
    const work = async (): Promise<void> => {
      while (next < indices.length && !stopped) {
        const number = indices[next++];
        const index = this.matrix.run(number);
        const tour = index.setting.needsTour ? await this.tours.get(index.instance, index.seed) : NO_TOUR;
        if (stopped) return;
        const record = await this.run(index, tour);
        if (stopped) return;
        batcher.add(index, record);
        this.tally.add(number, record);
        onFinished?.(number, record);
      }
    };
    signal.addEventListener('abort', stop);
    await Promise.all(Array.from({ length: this.workers }, () => work().catch(fail)));
    signal.removeEventListener('abort', stop);
    batcher.flush();
    if (faults.length > 0) throw faults[0];
  }

  async close(): Promise<void> {
    this.store.close();
    await this.pool.close();
  }

  private async run(index: RunSpec, tour: Int32Array | Error): Promise<RunRecord> {
    if (!(tour instanceof Int32Array)) return failure('failed', `no tour to pack: ${tour.message}`);
    const solver = this.plan.solvers.get(index.setting.hash) as Solver;
    return this.pool.run({ ...index, problem: this.plan.problem, solver, tour });
  }
}

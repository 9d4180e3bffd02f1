import { Matrix } from '../store/matrix.js';
import type { RunRecord } from '../store/store.js';
import type { Solver } from './plan/declared.js';
import type { Plan } from './plan/plan.js';
import { Session as Stream } from './running/session.js';
import { Tally } from './tally.js';

/** A session over the matrix of one plan. */
export class Session extends Stream {
  readonly matrix: Matrix;
  readonly tally: Tally;

  constructor(
    private readonly plan: Plan,
    database: string,
    workers: number,
  ) {
    super({ problem: plan.problem, database, workers, signal: new AbortController().signal });
    this.matrix = new Matrix(plan);
    this.tally = new Tally(this.matrix);
    this.store.forEachRun(this.matrix, (run) => this.tally.add(run.index, run));
    this.savePlan(plan);
  }

  async execute(
    indices: readonly number[],
    on: { signal: AbortSignal; onFinished(index: number, record: RunRecord): void },
  ): Promise<void> {
    const tasks = indices.map((index) => {
      const run = this.matrix.run(index);
      return { ...run, index, solver: this.plan.solvers.get(run.setting.hash) as Solver };
    });
    await this.performAll(tasks.values(), ({ index }, record) => on.onFinished(index, record));
  }
}

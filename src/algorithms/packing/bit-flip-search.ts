import { type ProblemName, problemNamed } from '../../problem/problems.js';
import { type Algorithm, defineAlgorithm, type Outcome, type Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { knapsackRoute, routeAlong } from '../pricing/route.js';
import type { Random } from '../random.js';
import {
  BETTER,
  IncrementalPacking,
  type Screening,
  screening,
  TraceReporter,
  WORSE,
} from './incremental-packing.js';
import { Mutation } from './mutation.js';

const PATIENCE_PER_ITEM = 20;

const patience = {
  type: 'integer',
  default: null,
  min: 1,
  meaning: `Flips in a row without improvement that end the local search (default: ${PATIENCE_PER_ITEM} per item)`,
} as const;

/** Algorithms 2 and 3 of the thesis: from the start or the empty packing, keep each mutation that fits and is no worse. */
class BitFlipSearch {
  private readonly packing: IncrementalPacking;
  private readonly trace: TraceReporter;
  private readonly items: number;
  private readonly random: Random;
  private readonly budget: Budget;

  constructor(problem: ProblemName, { instance, tour, start, params, random, budget }: Run<Screening>) {
    this.packing = new IncrementalPacking(
      problemNamed(problem).hasTour ? routeAlong(instance, tour) : knapsackRoute(instance),
      params.screening,
    );
    if (start) this.packing.flipAll(start.picked);
    this.trace = new TraceReporter(this.packing, budget);
    this.items = instance.items.count;
    this.random = random;
    this.budget = budget;
  }

  /** Flips single items until `patience` flips in a row bring no improvement. */
  climb(patience: number | null): this {
    if (this.items === 0) return this;
    const limit = patience ?? PATIENCE_PER_ITEM * this.items;
    for (let failures = 0; failures < limit && this.budget.spend(); )
      failures = this.flipOne() === BETTER ? 0 : failures + 1;
    return this;
  }

  /** Mutates until the budget is spent. With `alternate`, a single flip follows each mutation. */
  evolve(alternate: boolean): this {
    if (this.items === 0) return this;
    const mutation = new Mutation(this.items, this.random);
    while (this.budget.spend()) {
      this.mutate(mutation);
      if (alternate && this.budget.spend()) this.flipOne();
    }
    return this;
  }

  finish(): Outcome {
    this.trace.report();
    return this.packing.snapshot();
  }

  private flipOne(): number {
    const item = this.random.below(this.items);
    const verdict = this.packing.judgeOne(item);
    if (verdict !== WORSE) this.packing.flip(item);
    this.trace.tick();
    return verdict;
  }

  private mutate(mutation: Mutation): void {
    const count = mutation.draw();
    if (count > 0 && this.packing.judge(mutation.flips, count) !== WORSE) {
      for (let k = 0; k < count; k++) this.packing.flip(mutation.flips[k]);
    }
    this.trace.tick();
  }
}

const EVALUATION = 'a flip, or a mutation even if it flips nothing';

/** `rls`, `ea` and `rls-ea`, which differ between the knapsack problem and the TTP only in the objective. */
export function bitFlipSearches(problem: ProblemName): Algorithm[] {
  const shared = {
    problem,
    revision: 1,
    needsTour: problemNamed(problem).hasTour,
    takesStart: true,
    laterParameters: ['screening'],
  };
  return [
    defineAlgorithm({
      ...shared,
      name: 'rls',
      summary:
        'Random local search: flips one random item at a time, and keeps the flip unless it does harm.',
      evaluation: EVALUATION,
      stopsEarly: true,
      parameters: { patience, screening },
      solve: (run) => new BitFlipSearch(problem, run).climb(run.params.patience).finish(),
    }),
    defineAlgorithm({
      ...shared,
      name: 'ea',
      summary:
        'The (1+1) EA: flips each of the m items with probability 1/m, and keeps the result unless it is worse.',
      evaluation: EVALUATION,
      parameters: { screening },
      solve: (run) => new BitFlipSearch(problem, run).evolve(false).finish(),
    }),
    defineAlgorithm({
      ...shared,
      name: 'rls-ea',
      summary: 'Runs rls to a local optimum, then alternates the mutations of ea and rls.',
      evaluation: EVALUATION,
      parameters: { patience, screening },
      solve: (run) => new BitFlipSearch(problem, run).climb(run.params.patience).evolve(true).finish(),
    }),
  ];
}

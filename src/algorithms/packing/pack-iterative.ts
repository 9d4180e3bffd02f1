import { type Algorithm, defineAlgorithm, type Run, type ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { routeAlong } from '../pricing/route.js';
import { IncrementalPacking, TraceReporter, WORSE } from './incremental-packing.js';
import { ItemSorter } from './ranking.js';

/** PackIterative of Faulkner, Polyakovskiy, Schultz and Wagner (2015). */
export const packIterative: Algorithm = defineAlgorithm({
  name: 'pack-iterative',
  problem: 'ttp',
  revision: 1,
  summary:
    'Adds batches of items in the order of (profit/weight)^α / distance left, and searches for the best α.',
  evaluation: 'a batch of items',
  needsTour: true,
  deterministic: true,
  stopsEarly: true,
  parameters: {
    exponent: { type: 'number', default: 5, min: 0, max: 1000, meaning: 'The first α' },
    step: {
      type: 'number',
      default: 2.5,
      above: 0,
      max: 1000,
      meaning: 'The first step of α, halved each round',
      idleWhen: { rounds: [0] },
    },
    rounds: { type: 'integer', default: 20, min: 0, meaning: 'The most rounds of the search for α' },
    tolerance: {
      type: 'number',
      default: 0.1,
      min: 0,
      meaning: 'The search ends when a step to either side changes the objective by no more than this',
      idleWhen: { rounds: [0] },
    },
    batches: {
      type: 'integer',
      default: 100,
      min: 1,
      meaning: 'The first batch is the items divided by this',
    },
  },
  solve(run) {
    const { params, budget } = run;
    const packer = new ExponentPacker(run, params.batches);
    let { exponent, step } = params;
    let middle = packer.pack(exponent);
    for (let round = 0; round < params.rounds && !budget.exhausted(); round++, step /= 2) {
      const left = packer.pack(exponent - step);
      const right = packer.pack(exponent + step);
      if (Math.max(Math.abs(left - middle), Math.abs(right - middle)) <= params.tolerance) break;
      if (Math.max(left, right) > middle) exponent += left >= right ? -step : step;
      middle = Math.max(left, middle, right);
    }
    return packer.best;
  },
});

/** Packs one tour for any number of exponents, and keeps the best packing. */
class ExponentPacker {
  best: ScoredSolution;
  private readonly packing: IncrementalPacking;
  private readonly trace: TraceReporter;
  private readonly ranking: ItemSorter;
  private readonly budget: Budget;
  private readonly batch: Int32Array;
  /** Scores are compared by their logarithms, which cannot overflow and need no power per pass. */
  private readonly logRatio: Float64Array;
  private readonly logAhead: Float64Array;

  constructor({ instance, tour, budget }: Run<unknown>, batches: number) {
    const { count, profit, weight } = instance.items;
    this.packing = new IncrementalPacking(routeAlong(instance, tour));
    this.packing.restart();
    this.best = this.packing.snapshot();
    this.trace = new TraceReporter(this.packing, budget);
    this.ranking = new ItemSorter(count);
    this.budget = budget;
    this.batch = new Int32Array(Math.max(1, Math.floor(count / batches)));
    this.logAhead = this.packing.route.ahead.map(Math.log);
    this.logRatio = new Float64Array(count);
    if (budget.outOfTime()) return;
    for (let item = 0; item < count; item++) this.logRatio[item] = Math.log(profit[item] / weight[item]);
  }

  /** Returns the objective that this exponent gives. */
  pack(exponent: number): number {
    if (this.budget.exhausted()) return Number.NEGATIVE_INFINITY;
    this.scoreItems(exponent);
    this.packing.restart();
    this.addBatches(this.ranking.sort(this.budget));
    this.trace.report();
    if (this.packing.value() > this.best.objective) this.best = this.packing.snapshot();
    return this.packing.value();
  }

  /** Worthless items come last, and so do weightless ones, which are in the packing from the start. */
  private scoreItems(exponent: number): void {
    const { logRatio, logAhead } = this;
    const { position } = this.packing.route;
    const { score } = this.ranking;
    for (let item = 0; item < score.length; item++) {
      score[item] = Number.isFinite(logRatio[item])
        ? exponent * logRatio[item] - logAhead[position[item]]
        : Number.NEGATIVE_INFINITY;
    }
  }

  /** A batch is the next items that fit. One that does harm is tried again at half the size, down to 1. */
  private addBatches(order: Int32Array): void {
    const { packing, batch } = this;
    const { capacity, items } = packing.route.instance;
    let size = batch.length;
    for (let start = 0; size > 0 && start < order.length && this.budget.spend(); ) {
      let count = 0;
      let end = start;
      for (let load = packing.load; end < order.length && count < size; end++) {
        const item = order[end];
        if (packing.picked[item] || load + items.weight[item] > capacity) continue;
        load += items.weight[item];
        batch[count++] = item;
      }
      if (packing.judge(batch, count) === WORSE) {
        size >>= 1;
      } else {
        for (let k = 0; k < count; k++) packing.flip(batch[k]);
        start = end;
      }
    }
  }
}

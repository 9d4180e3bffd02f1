import type { Budget } from '../budget.js';
import type { IncrementalPacking } from './incremental-packing.js';

const LEAST_INTERVAL = 32;

/**
 * Reports a packing's new best values to the trace. Computing a value costs O(n), so `tick` does it at most
 * every n evaluations, which keeps the cost of an evaluation at O(1).
 */
export class TraceReporter {
  private best: number = Number.NEGATIVE_INFINITY;
  private due = 0;

  constructor(
    private readonly packing: IncrementalPacking,
    private readonly budget: Budget,
  ) {
    this.report();
  }

  tick(): void {
    if (this.budget.evaluations >= this.due) this.report();
  }

  report(): void {
    const value = this.packing.value();
    this.due = this.budget.evaluations + Math.max(LEAST_INTERVAL, this.packing.price.length);
    if (value <= this.best) return;
    this.best = value;
    this.budget.improved(value);
  }
}

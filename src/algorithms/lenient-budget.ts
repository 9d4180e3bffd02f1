import type { Budget } from './budget.js';

/** This many items, edges and states may be handled after the time is up. That takes a few milliseconds. */
const FREE_WORK = 100_000;

/**
 * A budget whose time limit applies only after a small fixed amount of work. A caller that comes with
 * no time left thus still gets a finished packing of a small instance.
 */
export class LenientBudget {
  private work = 0;

  constructor(private readonly budget: Budget) {}

  /** Counts items, edges or states as handled. */
  charge(work: number): void {
    this.work += work;
  }

  outOfTime(): boolean {
    return this.budget.outOfTime() && this.work > FREE_WORK;
  }

  spend(): boolean {
    return this.budget.spend() || (this.work <= FREE_WORK && this.budget.outOfTime());
  }
}

import type { Budget } from '../../budget.js';

/** In items, edges and states handled: a few milliseconds. */
const GRACE = 100_000;

/**
 * A budget whose time limit bites only after a small fixed amount of work. A caller that comes with
 * no time left still gets a finished packing of a small instance.
 */
export class Grace {
  private work = 0;

  constructor(private readonly budget: Budget) {}

  charge(work: number): void {
    this.work += work;
  }

  outOfTime(): boolean {
    return this.budget.outOfTime() && this.work > GRACE;
  }

  spend(): boolean {
    return this.budget.spend() || (this.work <= GRACE && this.budget.outOfTime());
  }
}

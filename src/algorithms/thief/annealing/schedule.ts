import type { Budget } from '../../budget.js';

/** A stretch of the budget, from now until its progress reaches `until`. */
export class Stage {
  private readonly from: number;

  constructor(
    readonly budget: Budget,
    private readonly until: number,
  ) {
    this.from = budget.progress();
  }

  /** How much of the stage has passed: 0 at its start, and 1 or more once it is over. */
  passed(): number {
    if (this.until <= this.from || this.budget.exhausted()) return 1;
    return (this.budget.progress() - this.from) / (this.until - this.from);
  }

  /** A stage from now, for this share of what is left of this one. */
  part(share: number): Stage {
    const now = this.budget.progress();
    return new Stage(this.budget, now + share * (this.until - now));
  }
}

/** Temperatures, in units of what an average edge costs at the place of the move. */
export interface Cooling {
  readonly from: number;
  readonly to: number;
}

/** The temperature after a share of the cooling has passed. It falls geometrically. */
export function temperature({ from, to }: Cooling, passed: number): number {
  return from * (to / from) ** passed;
}

import type { Budget } from '../../budget.js';

/** A part of the budget, from now until its progress reaches `until` or so many more evaluations are spent. */
export class Stage {
  private readonly from: number;
  private readonly spentBefore: number;

  constructor(
    readonly budget: Budget,
    private readonly until: number,
    private readonly mostEvaluations: number = Number.POSITIVE_INFINITY,
  ) {
    this.from = budget.progress();
    this.spentBefore = budget.evaluations;
  }

  /** How much of the stage has passed: 0 at its start, and 1 or more once it is over. */
  passed(): number {
    if (this.until <= this.from || this.budget.exhausted()) return 1;
    const counted = (this.budget.evaluations - this.spentBefore) / this.mostEvaluations;
    return Math.max(counted, (this.budget.progress() - this.from) / (this.until - this.from));
  }

  /** A stage from now, for this share of the time or the count that is left until this one's `until`. */
  part(share: number, mostEvaluations?: number): Stage {
    const now = this.budget.progress();
    return new Stage(this.budget, now + share * (this.until - now), mostEvaluations);
  }
}

export interface Heat {
  /** The kicks' first and last temperature, in units of what an average edge costs at the place of the move. */
  readonly from: number;
  readonly to: number;
  /** A factor on the temperature of the stretches, and on the work that they get. By default 1. */
  readonly boldness?: number;
}

/** The value a share of the way through a range, by equal factors. */
export function geometric(
  { from, to }: { readonly from: number; readonly to: number },
  share: number,
): number {
  return from * (to / from) ** share;
}

import type { Budget } from './budget.js';

/**
 * A phase of a search's schedule: from now until the budget's progress reaches `until`, or `maxEvaluations` more are
 * spent. It tells a search how far along it is, and limits nothing: a step that has begun ends on the budget.
 */
export class Stage {
  private readonly from: number;
  private readonly spentBefore: number;

  constructor(
    readonly budget: Budget,
    private readonly until: number,
    private readonly maxEvaluations: number = Number.POSITIVE_INFINITY,
  ) {
    this.from = budget.progress();
    this.spentBefore = budget.evaluations;
  }

  /** How much of the stage has passed: 0 at its start, and 1 or more once it is over. */
  passed(): number {
    if (this.until <= this.from || this.budget.exhausted()) return 1;
    const counted = (this.budget.evaluations - this.spentBefore) / this.maxEvaluations;
    return Math.max(counted, (this.budget.progress() - this.from) / (this.until - this.from));
  }

  /** A stage from now, for this share of the time or the count that is left until this one's `until`. */
  part(share: number, maxEvaluations?: number): Stage {
    const now = this.budget.progress();
    return new Stage(this.budget, now + share * (this.until - now), maxEvaluations);
  }
}

/** The value a share of the way through a range, by equal factors. */
export function geometric(
  { from, to }: { readonly from: number; readonly to: number },
  share: number,
): number {
  return from * (to / from) ** share;
}

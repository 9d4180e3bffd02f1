export interface Limits {
  readonly timeLimitSeconds?: number | null;
  readonly maxEvaluations?: number | null;
}

interface SubBudgetOptions {
  /** The share of the time left. By default all of it. */
  readonly timeShare?: number;
  readonly maxEvaluations?: number;
  /** Whether its evaluations count towards the parent's, which must then have that many left. */
  readonly counted?: boolean;
  /** Receives its new best objectives, which otherwise reach no trace. */
  readonly improved?: (objective: number) => void;
}

/** Receives the progress of a running algorithm. */
export interface BudgetObserver {
  /** The best objective so far has changed. */
  improved?(objective: number, seconds: number, evaluations: number): void;
  /** The clock was read: the algorithm is alive. Called up to some ten thousand times a second. */
  pulse?(seconds: number, evaluations: number): void;
  /** Asked with each reading of the clock. True ends the run as if its time were up. */
  stopped?(): boolean;
}

/** The clock is read about this often, and at least once per MAX_STRIDE evaluations. */
const CLOCK_INTERVAL_MS = 0.1;
const MAX_STRIDE = 64;

/** A run's limits on time and evaluations. An algorithm asks it whether it may go on. The clock starts with it. */
export class Budget {
  /** Infinity where there is no such limit. */
  readonly timeLimitSeconds: number;
  readonly maxEvaluations: number;
  /** The objective last given to `improved`, or NaN. */
  reported: number = Number.NaN;
  private count = 0;
  private readonly start: number = performance.now();
  private lastReading: number = this.start;
  private stride = 1;
  private untilReading = 1;
  private late = false;

  constructor(
    limits: Limits,
    private readonly observer: BudgetObserver = {},
  ) {
    this.timeLimitSeconds = limits.timeLimitSeconds ?? Number.POSITIVE_INFINITY;
    this.maxEvaluations = limits.maxEvaluations ?? Number.POSITIVE_INFINITY;
  }

  get evaluations(): number {
    return this.count;
  }

  get elapsedSeconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  get secondsLeft(): number {
    const left = this.timeLimitSeconds - this.elapsedSeconds;
    return this.late ? Math.min(0, left) : left;
  }

  /**
   * Asks to judge one more candidate, and counts it if the answer is yes. Cheap enough for the
   * hottest loop. Before a step that takes a millisecond or more, ask `exhausted()` as well.
   */
  spend(): boolean {
    if (this.count >= this.maxEvaluations) return false;
    if (--this.untilReading <= 0 && this.outOfTime()) return false;
    this.count++;
    return true;
  }

  /** Whether either limit is reached. Reads the clock and counts nothing. */
  exhausted(): boolean {
    return this.count >= this.maxEvaluations || this.outOfTime();
  }

  /** Whether the time is up. For the work inside one evaluation, or before the first. */
  outOfTime(): boolean {
    if (this.late) return true;
    const now = performance.now();
    const seconds = (now - this.start) / 1000;
    this.stride = now - this.lastReading < CLOCK_INTERVAL_MS ? Math.min(2 * this.stride, MAX_STRIDE) : 1;
    this.lastReading = now;
    this.late = seconds >= this.timeLimitSeconds || this.observer.stopped?.() === true;
    this.untilReading = this.late ? 0 : this.stride;
    this.observer.pulse?.(seconds, this.count);
    return this.late;
  }

  /**
   * The share of the budget that is used, from 0 to 1. Where evaluations are limited it follows them alone, so
   * that a schedule built on it repeats.
   */
  progress(): number {
    const counted = Number.isFinite(this.maxEvaluations);
    if (this.late && !counted) return 1;
    const share = counted ? this.count / this.maxEvaluations : this.elapsedSeconds / this.timeLimitSeconds;
    return Number.isNaN(share) ? 1 : Math.min(1, share);
  }

  /** Reports a new best objective, for the run's trace. */
  improved(objective: number): void {
    this.reported = objective;
    this.observer.improved?.(objective, this.elapsedSeconds, this.count);
  }

  /** A budget for a subroutine, with a share of the time left and a count of its own. */
  subBudget({ timeShare = 1, maxEvaluations, counted = false, improved }: SubBudgetOptions = {}): Budget {
    const before = this.count;
    return new Budget(
      { timeLimitSeconds: timeShare * this.secondsLeft, maxEvaluations },
      {
        pulse: (_seconds, evaluations) => {
          if (counted) this.count = before + evaluations;
          this.observer.pulse?.(this.elapsedSeconds, this.count);
        },
        improved: (objective, _seconds, evaluations) => {
          if (counted) this.count = before + evaluations;
          improved?.(objective);
        },
        stopped: () => this.observer.stopped?.() === true,
      },
    );
  }

  /** Brings the parent's count up to date. Call it when a counted sub-budget has served its subroutine. */
  settle(): void {
    this.observer.pulse?.(this.elapsedSeconds, this.count);
  }
}

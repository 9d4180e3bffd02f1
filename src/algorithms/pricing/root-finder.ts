/** The first step away from a lone guess, as a share of it. Each further step is four times as long. */
const FIRST_STEP = 0.004;
const LONGEST_STEP = 100;

/**
 * Seeks the first price at which a walk's slack, which rises with that price, is zero. The caller walks from `next()`,
 * tells `record` the slack, and decides when to stop. The root is bracketed by growing steps, and then closed in on
 * by the Illinois variant of regula falsi.
 */
export class RootFinder {
  /** The highest price known to be too low, and the lowest known to be high enough. */
  low = 0;
  high: number = Number.POSITIVE_INFINITY;
  /** Zero until a price has proved too low. */
  private lowSlack = 0;
  private highSlack = 0;
  private step: number = FIRST_STEP;
  /** The sign of the last slack, or 0 after a bisection. */
  private lastSign = 0;
  private bisected = false;

  /** A slack of size `far` or more says too little to interpolate with, so the bracket is then bisected. */
  constructor(private readonly far: number = Number.POSITIVE_INFINITY) {}

  /** Starts from two prices that are known to enclose the root. */
  enclose(low: number, lowSlack: number, high: number, highSlack: number): void {
    this.low = low;
    this.lowSlack = lowSlack;
    this.high = high;
    this.highSlack = highSlack;
  }

  /** An end of the bracket that stays put twice has its slack halved, which draws the next guess towards it. */
  record(price: number, slack: number): void {
    if (slack < 0) {
      if (this.lastSign < 0) this.highSlack /= 2;
      this.low = price;
      this.lowSlack = slack;
    } else {
      if (this.lastSign > 0) this.lowSlack /= 2;
      this.high = price;
      this.highSlack = slack;
    }
    this.lastSign = this.bisected ? 0 : Math.sign(slack);
  }

  /** The price to try next. Needs `enclose` or `record` first. */
  next(): number {
    const { low, lowSlack, high, highSlack, step } = this;
    this.step = Math.min(4 * step, LONGEST_STEP);
    if (high === Number.POSITIVE_INFINITY) return low * (1 + step);
    if (lowSlack === 0) return high / (1 + step);
    this.bisected = lowSlack <= -this.far || highSlack >= this.far;
    if (this.bisected) return low > 0 ? Math.sqrt(low * high) : high / 2;
    return (low * highSlack - high * lowSlack) / (highSlack - lowSlack);
  }
}

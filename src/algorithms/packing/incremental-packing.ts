import type { ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import type { Route } from '../pricing/route.js';

/** What a change does to the objective. One that overfills the knapsack is WORSE. */
export const WORSE = -1;
const EQUAL = 0;
export const BETTER = 1;
const UNDECIDED = 2;

/** The parameter of the algorithms that judge their changes with an `IncrementalPacking`. */
export const screening = {
  type: 'boolean',
  default: true,
  meaning:
    'Whether bounds decide most changes in constant time. If not, each takes a pass over the tour, with the same result',
} as const;

export interface Screening {
  readonly screening: boolean;
}

/** A gain below this share of the sums that make it up is rounding noise, and counts as none. */
const TIE = 1e-11;

/**
 * A packing on a fixed route, which judges most changes in O(1) with the result of a full evaluation.
 *
 * `price` holds τ, the price of weight, for the loads at the last O(n) pass. No load has since risen by more than `added`
 * or fallen by more than `dropped`, which keeps every true τ between `low` and `high` times the
 * stored one. Only a change that these bounds leave open costs another pass.
 */
export class IncrementalPacking {
  readonly picked: Uint8Array;
  /** By position, τ: the cost of one more unit of weight. Exact just after `value()`. */
  readonly price: Float64Array;
  load = 0;
  private profit = 0;
  private readonly weightAt: Float64Array;
  /** Scratch space by position, all zeros between calls. */
  private readonly changeAt: Float64Array;
  private readonly single: Int32Array = new Int32Array(1);
  private stale = true;
  private cost = 0;
  private endSpeed = 0;
  private added = 0;
  private dropped = 0;
  private low = 1;
  private high = 1;

  /** Without `screening`, the bounds are never asked, and every change that fits costs a pass. */
  constructor(
    readonly route: Route,
    private readonly screening: boolean = true,
  ) {
    this.picked = new Uint8Array(route.position.length);
    this.price = new Float64Array(route.rent.length);
    this.weightAt = new Float64Array(route.rent.length);
    this.changeAt = new Float64Array(route.rent.length);
    this.reprice();
  }

  /** The objective. O(n) if the packing has changed since the last pass. */
  value(): number {
    if (this.stale) this.reprice();
    return this.profit - this.cost;
  }

  snapshot(): ScoredSolution {
    return { tour: this.route.tour, picked: this.picked.slice(), objective: this.value() };
  }

  /** Whether the item is still outside the knapsack, and there is room for it. */
  fits(item: number): boolean {
    const { items, capacity } = this.route.instance;
    return this.picked[item] === 0 && this.load + items.weight[item] <= capacity;
  }

  flip(item: number): void {
    const { items } = this.route.instance;
    const sign = 1 - 2 * this.picked[item];
    const weight = items.weight[item];
    this.picked[item] ^= 1;
    this.profit += sign * items.profit[item];
    this.load += sign * weight;
    this.weightAt[this.route.position[item]] += sign * weight;
    this.stale = true;
    if (sign > 0) {
      this.added += weight;
      this.high = this.rise(this.added);
    } else {
      this.dropped += weight;
      this.low = this.fall(this.dropped);
    }
  }

  /** Flips each item whose flag is set. */
  flipAll(flags: Uint8Array): void {
    for (let item = 0; item < flags.length; item++) if (flags[item]) this.flip(item);
  }

  /** Starts again from the weightless items, which cost nothing to carry. */
  restart(): void {
    const { weight } = this.route.instance.items;
    this.picked.fill(0);
    this.weightAt.fill(0);
    this.profit = 0;
    this.load = 0;
    for (let item = weight.indexOf(0); item >= 0; item = weight.indexOf(0, item + 1)) this.flip(item);
    this.reprice();
  }

  judgeOne(item: number): number {
    this.single[0] = item;
    return this.judge(this.single, 1);
  }

  /** What flipping the first `count` of these distinct items together would do. */
  judge(flips: Int32Array, count: number): number {
    if (!this.screening) return this.judgeInFull(flips, count);
    const verdict = this.judgeByBounds(flips, count);
    if (verdict !== UNDECIDED) return verdict;
    if (!this.stale) return this.judgeBySum(flips, count);
    this.reprice();
    return this.judge(flips, count);
  }

  /**
   * Judges in O(1) per flip, or returns UNDECIDED. Travel time is convex in the loads, so a change costs no less than
   * at the prices before it, and no more than at those after it.
   */
  private judgeByBounds(flips: Int32Array, count: number): number {
    const { instance, position } = this.route;
    const { profit, weight } = instance.items;
    let gain = 0;
    let size = 0;
    let weightIn = 0;
    let weightOut = 0;
    let costIn = 0;
    let costOut = 0;
    for (let k = 0; k < count; k++) {
      const item = flips[k];
      // Arithmetic in place of a branch, which a random item would mispredict.
      const out = this.picked[item];
      const cost = weight[item] * this.price[position[item]];
      gain += (1 - 2 * out) * profit[item];
      size += profit[item] + cost;
      weightIn += (1 - out) * weight[item];
      weightOut += out * weight[item];
      costIn += (1 - out) * cost;
      costOut += out * cost;
    }
    const noise = TIE * size;
    if (gain - costIn * this.low + costOut * this.high < -noise) return WORSE;
    if (weightIn > weightOut && this.load + (weightIn - weightOut) > instance.capacity) return WORSE;
    const maxCost = costIn * this.rise(this.added + weightIn) - costOut * this.fall(this.dropped + weightOut);
    if (gain - maxCost > noise) return BETTER;
    return costIn + costOut === 0 ? EQUAL : UNDECIDED;
  }

  private judgeInFull(flips: Int32Array, count: number): number {
    const { items, capacity } = this.route.instance;
    let change = 0;
    for (let k = 0; k < count; k++) change += (1 - 2 * this.picked[flips[k]]) * items.weight[flips[k]];
    if (change > 0 && this.load + change > capacity) return WORSE;
    if (this.stale) this.reprice();
    return this.judgeBySum(flips, count);
  }

  /** Judges in O(n), by summing the change of the rent edge by edge. */
  private judgeBySum(flips: Int32Array, count: number): number {
    const { instance, position, rent, slowdown } = this.route;
    const { weightAt, changeAt } = this;
    let first = rent.length;
    let gain = 0;
    let size = 0;
    let change = 0;
    for (let k = 0; k < count; k++) {
      const item = flips[k];
      const sign = 1 - 2 * this.picked[item];
      const weight = instance.items.weight[item];
      gain += sign * instance.items.profit[item];
      size += instance.items.profit[item] + weight * this.price[position[item]];
      change += sign * weight;
      changeAt[position[item]] += sign * weight;
      first = Math.min(first, position[item]);
    }
    let load = this.load;
    for (let k = rent.length - 1; k >= first; k--) {
      const speed = instance.maxSpeed - slowdown * load;
      const loss = slowdown * change;
      gain -= (rent[k] * loss) / (speed * (speed - loss));
      load -= weightAt[k];
      change -= changeAt[k];
      changeAt[k] = 0;
    }
    return Math.abs(gain) <= TIE * size ? EQUAL : Math.sign(gain);
  }

  /** The largest factor by which a price grows when no load rises by more than `weight`. */
  private rise(weight: number): number {
    const loss = this.route.slowdown * weight;
    const factor = 1 + loss / Math.max(this.route.instance.minSpeed, this.endSpeed - loss);
    return factor * factor;
  }

  /** The smallest factor to which a price shrinks when no load falls by more than `weight`. */
  private fall(weight: number): number {
    const factor = this.endSpeed / (this.endSpeed + this.route.slowdown * weight);
    return factor * factor;
  }

  /** The O(n) pass: computes the rent and the prices for the current loads. */
  private reprice(): void {
    const { instance, rent, slowdown } = this.route;
    const { maxSpeed } = instance;
    const { weightAt, price } = this;
    let load = this.load;
    let cost = 0;
    let slope = 0;
    for (let k = rent.length - 1; k >= 0; k--) {
      const pace = 1 / (maxSpeed - slowdown * load);
      const edgeCost = rent[k] * pace;
      cost += edgeCost;
      slope += edgeCost * pace;
      price[k] = slowdown * slope;
      load -= weightAt[k];
    }
    this.cost = cost;
    this.endSpeed = maxSpeed - slowdown * this.load;
    this.added = 0;
    this.dropped = 0;
    this.low = 1;
    this.high = 1;
    this.stale = false;
  }
}

const MIN_INTERVAL = 32;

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
    this.due = this.budget.evaluations + Math.max(MIN_INTERVAL, this.packing.price.length);
    if (value <= this.best) return;
    this.best = value;
    this.budget.improved(value);
  }
}

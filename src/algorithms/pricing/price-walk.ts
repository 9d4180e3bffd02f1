import { type Instance, slowdown } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { ItemTable, RouteItems } from './item-table.js';
import { RootFinder } from './root-finder.js';

/**
 * One pass along a tour from a guess of τ_0, the price of weight at its start. At each position k the thief takes
 * the items with p/w > τ_k, and then τ_{k+1} = τ_k − R·ν·d_k/v(W_k)². The least τ_0 with which both the capacity
 * and the price last to the end gives the best packing of divisible items. docs/price-annealing.md derives this.
 */
export class PriceWalk {
  /** By position, τ: what one more unit of weight costs there. The extra last entry is the price of capacity. */
  readonly weightPrice: Float64Array;
  /** By position, the load on the edge that leaves it, with the parts of items. */
  readonly load: Float64Array;
  /** The width of the range of p/w, centred on τ, in which the last walk took items in part. */
  window = 0;
  private readonly capacity: number;
  private readonly maxSpeed: number;
  private readonly slowdown: number;

  /**
   * `groupAt` holds the table's group at each position, and `edge` the length of the edge that leaves it. The caller
   * may rewrite both between walks. A walk is abandoned once its slack is sure to be below −`maxDeficit`.
   */
  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly groupAt: Int32Array,
    private readonly edge: Float64Array,
    private readonly maxDeficit: number = Number.POSITIVE_INFINITY,
  ) {
    this.capacity = instance.capacity;
    this.maxSpeed = instance.maxSpeed;
    this.slowdown = slowdown(instance);
    this.weightPrice = new Float64Array(edge.length + 1);
    this.load = new Float64Array(edge.length);
  }

  /** λ: the price of weight that is left at the end of the tour. */
  get capacityPrice(): number {
    return this.weightPrice[this.load.length];
  }

  get spareCapacity(): number {
    return this.capacity - this.load[this.load.length - 1];
  }

  /**
   * Walks, and returns the slack: the share of the capacity or of the first price that is left, whichever is less.
   * It is negative if the first price is too low. Taking the items within `window` in part makes it continuous.
   */
  from(firstPrice: number, window: number): number {
    this.window = window;
    this.weightPrice[0] = firstPrice;
    if (!this.advance()) return -this.maxDeficit;
    return this.capacityBinds() ? this.capacityLeft() : Math.max(-1, this.priceLeft());
  }

  /** R/v: what one unit of distance costs on the edge that leaves a position. */
  distancePrice(position: number): number {
    return this.instance.rentingRatio * this.pace(this.load[position]);
  }

  /** The objective of the last walk's fractional packing, over the items that have a slot. It takes another pass. */
  objective(): number {
    const { first, ratio, profit, sorted } = this.table;
    const { groupAt, edge, weightPrice, window } = this;
    // Where the capacity binds, the objective is corrected to a full knapsack at the price of capacity.
    const correction = this.capacityBinds() ? this.capacityPrice * this.spareCapacity : 0;
    let objective = 0;
    for (let k = 0; k < edge.length; k++) {
      const least = weightPrice[k] - window / 2;
      for (let slot = first[groupAt[k]], end = first[groupAt[k] + 1]; slot < end; slot++) {
        if (sorted && ratio[slot] <= least) break;
        objective += shareTaken(ratio[slot], least, window) * profit[slot];
      }
      objective -= this.distancePrice(k) * edge[k];
    }
    return objective + correction;
  }

  private capacityBinds(): boolean {
    return this.capacityLeft() < this.priceLeft();
  }

  private capacityLeft(): number {
    return this.capacity > 0 ? 1 - this.load[this.load.length - 1] / this.capacity : 1;
  }

  private priceLeft(): number {
    return this.weightPrice[0] > 0 ? this.capacityPrice / this.weightPrice[0] : Number.POSITIVE_INFINITY;
  }

  /** 1/v. An overloaded thief goes on at the least speed. */
  private pace(load: number): number {
    return 1 / (this.maxSpeed - this.slowdown * Math.min(load, this.capacity));
  }

  /** Returns false if the walk was abandoned. */
  private advance(): boolean {
    const { first, ratio, weight, sorted } = this.table;
    const { rentingRatio } = this.instance;
    const { groupAt, edge, weightPrice, load, window } = this;
    const minPrice = -this.maxDeficit * weightPrice[0];
    const maxLoad = (1 + this.maxDeficit) * this.capacity;
    let price = weightPrice[0];
    let carried = 0;
    for (let k = 0; k < edge.length; k++) {
      const least = price - window / 2;
      const lastRatio = sorted ? least : -1;
      for (let slot = first[groupAt[k]], end = first[groupAt[k] + 1]; slot < end; slot++) {
        const itemRatio = ratio[slot];
        if (itemRatio <= lastRatio) break;
        carried += shareTaken(itemRatio, least, window) * weight[slot];
      }
      const pace = this.pace(carried);
      load[k] = carried;
      price -= rentingRatio * pace * edge[k] * this.slowdown * pace;
      weightPrice[k + 1] = price;
      if (price < minPrice || carried > maxLoad) return false;
    }
    return true;
  }
}

/** The share of an item that is taken: none up to the ratio `least`, and rising evenly to all of it across the window. */
function shareTaken(ratio: number, least: number, window: number): number {
  // Arithmetic in place of a branch, which unsorted items would mispredict. Few items are in the window.
  const whole = +(ratio > least + window);
  return +(ratio > least) === whole ? whole : (ratio - least) / window;
}

/**
 * The time limit stops a packing only after this many items, edges or states, which take a few milliseconds. A caller
 * with no time left thus still gets a finished packing of a small instance.
 */
export const GRACE_WORK = 100_000;
const MAX_WALKS = 64;
/** The search ends when it could lower the upper bound by no more than this share of an average item's profit. */
const PRECISION = 1e-4;
/** When the time is up, it still goes on to this share of what the load costs, since a cruder walk packs badly. */
const COARSE_PRECISION = 1e-3;
/** A walk whose slack is this far from zero says little about where the best one starts. */
const FAR = 0.4;

/**
 * Prices one route from scratch, precisely enough for a proof. Returns the feasible walk with the least first price,
 * which is the best packing of divisible items.
 */
export function bestWalk(table: RouteItems, budget: Budget): PriceWalk {
  const { instance, slowdown, edge, ahead } = table.route;
  const slots = table.weight.length;
  const positions = new Int32Array(edge.length);
  for (let k = 0; k < positions.length; k++) positions[k] = k;
  let best = new PriceWalk(instance, table, positions, edge, FAR);
  let trial = new PriceWalk(instance, table, positions, edge, FAR);
  // The window is about the spacing of the items' ratios, so that only a few items are split.
  const slackOf = (walk: PriceWalk, price: number): number => walk.from(price, (2 * price) / (slots + 100));

  // No first price is below that of a thief who stays empty.
  const slope = instance.rentingRatio * slowdown * ahead[0];
  const low = slope / instance.maxSpeed ** 2;
  const lowSlack = slackOf(best, low);
  if (lowSlack >= 0 || slots === 0) return best;
  // From this price τ stays above Σp/W, and the items that are worth so much cannot fill the knapsack.
  const high = 1.02 * (slope / instance.minSpeed ** 2 + table.totalProfit / instance.capacity);
  const finder = new RootFinder(FAR);
  finder.enclose(low, lowSlack, high, slackOf(best, high));

  const enough = (PRECISION * table.totalProfit) / slots;
  for (let walks = 2; walks < MAX_WALKS; walks++) {
    const excess = best.capacityPrice * best.spareCapacity;
    const coarse = COARSE_PRECISION * finder.high * (instance.capacity - best.spareCapacity);
    const late = budget.outOfTime() && walks * (slots + edge.length) > GRACE_WORK;
    if (excess <= enough || (late && excess <= coarse)) break;
    const price = finder.next();
    if (!(price > finder.low && price < finder.high)) break;
    const slack = slackOf(trial, price);
    finder.record(price, slack);
    if (slack >= 0) [best, trial] = [trial, best];
  }
  return best;
}

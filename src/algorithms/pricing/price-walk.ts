import { type Instance, slowdown } from '../../problem/instance.js';
import type { ItemTable } from './item-table.js';

/**
 * One pass along a tour from a guess of τ_0, the price of weight at its start. At each position k the thief takes
 * the items with p/w > τ_k, and then τ_{k+1} = τ_k − R·ν·d_k/v(W_k)². The least τ_0 with which both the capacity
 * and the price last to the end gives the best packing of divisible items. docs/price-annealing.md derives this.
 */
export class PriceWalk {
  /** By position, τ: what one more unit of weight costs there. The extra last entry is the price of capacity. */
  readonly weightPrice: Float64Array;
  /** By position, R/v: what one unit of distance costs on the edge that leaves it. */
  readonly distancePrice: Float64Array;
  /** By position, the load on the edge that leaves it, with the parts of items. */
  readonly load: Float64Array;
  /** The width of the range of p/w, centred on τ, in which the last walk took items in part. */
  window = 0;
  /** The objective of the last walk's fractional packing, over the items that have a slot. */
  objective = 0;

  /**
   * `groupAt` holds the table's group at each position, and `edge` the length of the edge that leaves it. The caller
   * may rewrite both between walks. A walk is abandoned once its slack is sure to be below −`hopeless`.
   */
  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly groupAt: Int32Array,
    private readonly edge: Float64Array,
    private readonly hopeless: number = Number.POSITIVE_INFINITY,
  ) {
    this.weightPrice = new Float64Array(edge.length + 1);
    this.distancePrice = new Float64Array(edge.length);
    this.load = new Float64Array(edge.length);
  }

  /** λ: the price of weight that is left at the end of the tour. */
  get capacityPrice(): number {
    return this.weightPrice[this.load.length];
  }

  get spareCapacity(): number {
    return this.instance.capacity - this.load[this.load.length - 1];
  }

  /**
   * Walks, and returns the slack: the share of the capacity or of the first price that is left, whichever is less.
   * It is negative if the first price is too low. Taking the items within `window` in part makes it continuous.
   */
  from(firstPrice: number, window: number): number {
    const { capacity } = this.instance;
    this.window = window;
    this.weightPrice[0] = firstPrice;
    if (!this.advance()) return -this.hopeless;
    const capacityLeft = capacity > 0 ? 1 - this.load[this.load.length - 1] / capacity : 1;
    const priceLeft = firstPrice > 0 ? this.capacityPrice / firstPrice : Number.POSITIVE_INFINITY;
    if (priceLeft <= capacityLeft) return Math.max(-1, priceLeft);
    // The capacity binds, so the objective is corrected to a full knapsack at the price of capacity.
    this.objective += this.capacityPrice * this.spareCapacity;
    return capacityLeft;
  }

  /** Returns false if the walk was abandoned. */
  private advance(): boolean {
    const { first, ratio, weight, profit, sorted } = this.table;
    const { capacity, maxSpeed, rentingRatio } = this.instance;
    const { groupAt, edge, weightPrice, distancePrice, load, window } = this;
    const nu = slowdown(this.instance);
    const leastPrice = -this.hopeless * weightPrice[0];
    const mostLoad = (1 + this.hopeless) * capacity;
    let price = weightPrice[0];
    let carried = 0;
    let objective = 0;
    for (let k = 0; k < edge.length; k++) {
      const least = price - window / 2;
      const most = least + window;
      for (let slot = first[groupAt[k]], end = first[groupAt[k] + 1]; slot < end; slot++) {
        if (sorted && ratio[slot] <= least) break;
        // Arithmetic in place of a branch, which unsorted items would mispredict. Few items are in the window.
        const whole = +(ratio[slot] > most);
        const share = +(ratio[slot] > least) === whole ? whole : (ratio[slot] - least) / window;
        carried += share * weight[slot];
        objective += share * profit[slot];
      }
      const pace = 1 / (maxSpeed - nu * Math.min(carried, capacity));
      const cost = rentingRatio * pace;
      load[k] = carried;
      distancePrice[k] = cost;
      objective -= cost * edge[k];
      price -= cost * edge[k] * nu * pace;
      weightPrice[k + 1] = price;
      if (price < leastPrice || carried > mostLoad) return false;
    }
    this.objective = objective;
    return true;
  }
}

import type { Distances } from '../../../problem/distances.js';
import { type Instance, slowdown } from '../../../problem/instance.js';
import type { Budget } from '../../budget.js';
import type { Stock } from './stock.js';

/** An item whose profit per weight is within this share of the price is taken in part. */
const SOFTNESS = 0.004;
const TOLERANCE = 2e-4;
const MAX_WALKS = 60;

/**
 * The prices along a tour under its best fractional packing: the price walk of `price-packing`, softened so
 * that it depends continuously on the first price and a few secant steps find that.
 */
export class Prices {
  /** τ: what one more unit of weight costs when it is picked up at each position, capacity included. */
  readonly ofWeight: Float64Array;
  /** R/v: what one unit of distance costs on the edge that leaves each position. */
  readonly ofDistance: Float64Array;
  meanEdge = 0;
  private value = 0;
  private readonly edge: Float64Array;
  private firstPrice = 1;

  constructor(
    private readonly instance: Instance,
    private readonly stock: Stock,
    private readonly distances: Distances,
  ) {
    this.ofWeight = new Float64Array(instance.cities.count);
    this.ofDistance = new Float64Array(instance.cities.count);
    this.edge = new Float64Array(instance.cities.count);
  }

  /** Prices a tour that starts at city 0, searching from the last first price, and returns its objective. */
  update(tour: Int32Array, budget: Budget): number {
    const { edge } = this;
    for (let k = 0; k < edge.length; k++)
      edge[k] = this.distances.between(tour[k], tour[(k + 1) % edge.length]);
    this.meanEdge = edge.reduce((sum, length) => sum + length, 0) / edge.length;

    // The slack grows with the first price. Bracket its zero, then close in by the Illinois method.
    let price = this.firstPrice;
    let low = 0;
    let lowSlack = 0;
    let high = 0;
    let highSlack = 0;
    let stride = 0.004;
    let side = 0;
    for (let walks = 1; ; walks++) {
      const slack = this.walk(tour, price);
      if (Math.abs(slack) < TOLERANCE || walks === MAX_WALKS || (slack > 0 && price < 1e-12)) break;
      if (budget.outOfTime()) return Number.NEGATIVE_INFINITY;
      if (slack < 0) {
        if (side < 0) highSlack /= 2;
        low = price;
        lowSlack = slack;
      } else {
        if (side > 0) lowSlack /= 2;
        high = price;
        highSlack = slack;
      }
      side = Math.sign(slack);
      if (high === 0) price *= 1 + stride;
      else if (low === 0) price /= 1 + stride;
      else price = (low * highSlack - high * lowSlack) / (highSlack - lowSlack);
      stride = Math.min(4 * stride, 100);
    }
    this.firstPrice = Math.max(price, 1e-12);
    return this.value;
  }

  /** Returns the lesser of the share of the capacity and the share of the first price that are left. */
  private walk(tour: Int32Array, firstPrice: number): number {
    const { first, ratio, weight, profit } = this.stock;
    const { capacity, maxSpeed, rentingRatio } = this.instance;
    const { edge, ofWeight, ofDistance } = this;
    const nu = slowdown(this.instance);
    const window = SOFTNESS * firstPrice;
    let price = firstPrice;
    let load = 0;
    let value = 0;
    for (let k = 0; k < edge.length; k++) {
      const least = price - window / 2;
      for (let slot = first[tour[k]], end = first[tour[k] + 1]; slot < end && ratio[slot] > least; slot++) {
        const share = ratio[slot] > least + window ? 1 : (ratio[slot] - least) / window;
        load += share * weight[slot];
        value += share * profit[slot];
      }
      const pace = 1 / (maxSpeed - nu * Math.min(load, capacity));
      const cost = rentingRatio * pace;
      ofWeight[k] = price;
      ofDistance[k] = cost;
      value -= cost * edge[k];
      price -= cost * edge[k] * nu * pace;
    }
    const room = capacity > 0 ? 1 - load / capacity : 1;
    // Where capacity binds, the price that is left is what a unit of it is worth.
    const binds = room < price / firstPrice;
    this.value = binds ? value + price * (capacity - load) : value;
    return binds ? room : Math.max(-1, price / firstPrice);
  }
}

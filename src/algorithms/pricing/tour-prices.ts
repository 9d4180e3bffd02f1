import type { Distances } from '../../problem/distances.js';
import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { ItemTable } from './item-table.js';
import { PriceWalk } from './price-walk.js';
import { RootFinder } from './root-finder.js';

/** The walk's window, as a share of the first price. It is wide, so that a few secant steps find the root. */
const WINDOW = 0.004;
/** The search ends when the walk's slack is this near to zero. */
const TOLERANCE = 2e-4;
const MAX_WALKS = 60;
const MIN_PRICE = 1e-12;

/** Prices a tour that keeps changing, quickly and roughly: each search starts from the last one's first price. */
export class TourPrices {
  /** By position, τ: what one more unit of weight costs when it is picked up there, capacity included. */
  readonly ofWeight: Float64Array;
  /** By position, R/v: what one unit of distance costs on the edge that leaves it. */
  readonly ofDistance: Float64Array;
  /** The mean length of the tour's edges. */
  meanEdge = 0;
  private readonly cityAt: Int32Array;
  private readonly edge: Float64Array;
  private readonly walk: PriceWalk;
  private firstPrice = 1;

  /** The table's groups are the cities. */
  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly distances: Distances,
  ) {
    this.cityAt = new Int32Array(instance.cities.count);
    this.edge = new Float64Array(instance.cities.count);
    this.walk = new PriceWalk(instance, table, this.cityAt, this.edge);
    this.ofWeight = this.walk.weightPrice;
    this.ofDistance = new Float64Array(instance.cities.count);
  }

  /** Prices a tour from city 0. Returns its objective under the best fractional packing, or −∞ if time runs out. */
  update(tour: Int32Array, budget: Budget): number {
    this.load(tour);
    const found = this.findFirstPrice(budget);
    for (let k = 0; k < this.ofDistance.length; k++) this.ofDistance[k] = this.walk.distancePrice(k);
    return found ? this.walk.objective() : Number.NEGATIVE_INFINITY;
  }

  private findFirstPrice(budget: Budget): boolean {
    const finder = new RootFinder();
    let price = this.firstPrice;
    for (let walks = 1; ; walks++) {
      const slack = this.walk.from(price, WINDOW * price);
      if (Math.abs(slack) < TOLERANCE || walks === MAX_WALKS || (slack > 0 && price < MIN_PRICE)) break;
      if (budget.outOfTime()) return false;
      finder.record(price, slack);
      price = finder.next();
    }
    this.firstPrice = Math.max(price, MIN_PRICE);
    return true;
  }

  /** A flag by item: those that are worth the price of their weight on the last priced tour, as far as they fit. */
  profitableItems(): Uint8Array {
    const { cityAt, ofWeight } = this;
    const { first, item, ratio, weight } = this.table;
    const picked = new Uint8Array(this.instance.items.count);
    for (let k = 0, load = 0; k < cityAt.length; k++) {
      for (let slot = first[cityAt[k]]; slot < first[cityAt[k] + 1] && ratio[slot] > ofWeight[k]; slot++) {
        if (load + weight[slot] > this.instance.capacity) continue;
        load += weight[slot];
        picked[item[slot]] = 1;
      }
    }
    return picked;
  }

  private load(tour: Int32Array): void {
    const { cityAt, edge } = this;
    let length = 0;
    for (let k = 0; k < edge.length; k++) {
      cityAt[k] = tour[k];
      edge[k] = this.distances.between(tour[k], tour[(k + 1) % edge.length]);
      length += edge[k];
    }
    this.meanEdge = length / edge.length;
  }
}

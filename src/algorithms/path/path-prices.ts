import type { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { ItemTable } from '../pricing/item-table.js';
import { PriceWalk } from '../pricing/price-walk.js';
import { RootFinder } from '../pricing/root-finder.js';

/** The Lagrangian relaxation of packing one path: no packing within both limits has a profit above `bound`. */
export interface PricedPath {
  readonly tour: Int32Array;
  /** By position: the length of the edge that leaves it, and the load on it around which its time is made linear. */
  readonly edge: Float64Array;
  readonly load: Float64Array;
  /** R, the price of time. */
  readonly rent: number;
  /** By position, τ. The last is the price of capacity. */
  readonly weightPrice: Float64Array;
  readonly bound: number;
}

const MAX_RENTS = 14;
const MAX_WALKS = 24;
/** A search ends when its slack is within this share, divided by the path's items. */
const TOLERANCE = 0.1;
const MIN_PRICE = 1e-12;

/** A time limit is a rent in disguise. This finds the rent at which the price walk takes just the time allowed. */
export class PathPricer {
  /** The instance as the walk sees it, whose rent is changed between walks. */
  private readonly rented: { -readonly [Key in keyof Instance]: Instance[Key] };
  private readonly slowdown: number;

  /** The table's groups are the cities. */
  constructor(
    instance: Instance,
    private readonly table: ItemTable,
    private readonly distances: Distances,
    private readonly maxTime: number,
  ) {
    this.rented = { ...instance };
    this.slowdown = slowdown(instance);
  }

  /** Starts from guesses of the rent and of τ at the first city. Null as soon as a bound is below `wanted`. */
  price(
    tour: Int32Array,
    rent: number,
    firstPrice: number,
    wanted: number,
    budget: Budget,
  ): PricedPath | null {
    const { first } = this.table;
    const edge = new Float64Array(tour.length);
    let slots = 0;
    for (let k = 0; k < tour.length; k++) {
      if (k > 0) edge[k - 1] = this.distances.between(tour[k - 1], tour[k]);
      slots += first[tour[k] + 1] - first[tour[k]];
    }
    const walk = new PriceWalk(this.rented, this.table, tour, edge);
    const tolerance = TOLERANCE / (slots + 10);
    const finder = new RootFinder();
    let best: PricedPath | null = null;
    let price = Math.max(firstPrice, MIN_PRICE);
    this.rented.rentingRatio = rent;
    for (let rents = 0; rents < MAX_RENTS; rents++) {
      price = findFirstPrice(walk, price, 2 / (slots + 100), tolerance);
      const { priced, time } = this.relax(tour, edge, walk);
      if (priced.bound < wanted) return null;
      if (best === null || priced.bound < best.bound) best = priced;
      const slack = 1 - time / this.maxTime;
      if (Math.abs(slack) < tolerance || budget.outOfTime()) break;
      finder.record(priced.rent, slack);
      this.rented.rentingRatio = finder.next();
    }
    return best;
  }

  /** An edge's time is convex in its load, so its tangent at any load gives a valid bound. The walk's loads give the best. */
  private relax(tour: Int32Array, edge: Float64Array, walk: PriceWalk): { priced: PricedPath; time: number } {
    const { first, ratio, profit, weight } = this.table;
    const { capacity, maxSpeed, rentingRatio: rent } = this.rented;
    const load = new Float64Array(tour.length);
    const weightPrice = new Float64Array(tour.length);
    let price = Math.max(0, walk.capacityPrice);
    let bound = price * capacity + rent * this.maxTime;
    let time = 0;
    for (let k = tour.length - 1; k >= 0; k--) {
      load[k] = Math.min(walk.load[k], capacity);
      const pace = 1 / (maxSpeed - this.slowdown * load[k]);
      const slope = rent * edge[k] * this.slowdown * pace * pace;
      time += edge[k] * pace;
      bound += slope * load[k];
      weightPrice[k] = price += slope;
      for (let slot = first[tour[k]]; slot < first[tour[k] + 1] && ratio[slot] > price; slot++)
        bound += profit[slot] - price * weight[slot];
    }
    return { priced: { tour, edge, load, rent, weightPrice, bound: bound - rent * time }, time };
  }
}

function findFirstPrice(walk: PriceWalk, guess: number, window: number, tolerance: number): number {
  const finder = new RootFinder();
  for (let price = guess, walks = 1; ; walks++) {
    const slack = walk.from(price, window * price);
    if (Math.abs(slack) < tolerance || walks === MAX_WALKS || (slack > 0 && price <= MIN_PRICE)) return price;
    finder.record(price, slack);
    price = Math.max(finder.next(), MIN_PRICE);
  }
}

import type { Budget } from '../../budget.js';
import type { RouteItems } from '../../pricing/item-table.js';
import type { PriceWalk } from '../../pricing/price-walk.js';
import { bitOf, type SubsetPaths } from './subset-paths.js';

/** This many heights take 256 MB. The largest instances get fewer prices to stay within that. */
const MAX_ENTRIES = 1 << 26;
const MAX_PRICES = 48;
/** Heights are raised by this share before they are stored, so that single precision never rounds a bound down. */
const ROUNDING = 2 ** -23;

/**
 * Upper bounds on V(w), the best that the rest of a tour can add for a thief who leaves a city
 * with load w and a set of cities to visit. For each price τ of a grid the table holds a height
 * F(τ) ≥ max over w of V(w) + τw, so that V lies below every line F(τ) − τw.
 *
 * It is filled from the end of the tour backwards. A choice of next city takes the greater height,
 * an item adds max(0, p − τw), and an edge is replaced by a tangent of its cost, which moves the
 * price. The true height is convex in τ, so interpolating back to the grid keeps it a bound.
 */
export class CompletionBounds {
  readonly prices: Float64Array;
  private readonly heights: Float32Array;
  /** By city and price: what its items add. */
  private readonly itemGains: Float64Array[];
  /** By city and price, the heights on leaving it, for the set that is being filled. */
  private readonly leaving: Float64Array[];
  /** By price, for the next city that is being tried: its heights on arrival, and a tangent per unit of distance. */
  private readonly arriving: Float64Array;
  private readonly slope: Float64Array;
  private readonly offset: Float64Array;

  /** The table's groups are the cities. The grid is laid around the prices of a good tour's walk. */
  constructor(
    private readonly table: RouteItems,
    private readonly paths: SubsetPaths,
    walk: PriceWalk,
  ) {
    const lists = ((paths.cities - 1) * (paths.all + 1)) / 2;
    const count = Math.min(MAX_PRICES, Math.floor(MAX_ENTRIES / lists));
    const low = 0.6 * Math.max(0, walk.capacityPrice);
    const high = 1.8 * walk.weightPrice[0] || 1;
    const priceAt = (t: number): number => (t === 0 ? 0 : low + (high - low) * (t / (count - 1)) ** 1.3);
    this.prices = Float64Array.from({ length: count }, (_, t) => priceAt(t));
    this.heights = new Float32Array(lists * count);
    this.itemGains = Array.from({ length: paths.cities }, () => new Float64Array(count));
    this.leaving = this.itemGains.map((gains) => gains.slice());
    this.arriving = new Float64Array(count);
    this.slope = new Float64Array(count);
    this.offset = new Float64Array(count);
  }

  /** Fills the table, at one evaluation for each set of cities. Returns false if the budget ran out. */
  fill(budget: Budget): boolean {
    const { cities, all } = this.paths;
    for (let city = 1; city < cities; city++) {
      for (let slot = this.table.first[city]; slot < this.table.first[city + 1]; slot++) {
        if (slot % 1024 === 0 && budget.outOfTime()) return false;
        this.addItem(this.itemGains[city], slot, 1);
      }
    }
    for (let rest = 0; rest < all; rest++) {
      if (!budget.spend()) return false;
      this.fillSet(rest);
    }
    return true;
  }

  /** Writes the heights for a thief who reaches a city, before its items. Not for the first city. */
  onArrival(city: number, rest: number, into: Float64Array): void {
    const { heights } = this;
    const gains = this.itemGains[city];
    const start = this.startOf(city, rest);
    for (let t = 0; t < into.length; t++) into[t] = heights[start + t] + gains[t];
  }

  /** Adds an item's max(0, p − τw) to the heights, or with a sign of −1 takes it out. */
  addItem(heights: Float64Array, slot: number, sign: number): void {
    const { prices } = this;
    const { profit, weight } = this.table;
    for (let t = 0; t < prices.length; t++)
      heights[t] += sign * Math.max(0, profit[slot] - prices[t] * weight[slot]);
  }

  /** A city is never in its own set, so its bit is squeezed out. */
  private startOf(city: number, rest: number): number {
    const below = bitOf(city) - 1;
    const squeezed = (rest & below) | ((rest >> 1) & ~below);
    return (squeezed * (this.paths.cities - 1) + city - 1) * this.prices.length;
  }

  private fillSet(rest: number): void {
    const { cities, distance } = this.paths;
    const { leaving, heights } = this;
    for (let from = 1; from < cities; from++) {
      if (rest === 0) this.goHome(distance[from], leaving[from]);
      else if (!(rest & bitOf(from))) leaving[from].fill(Number.NEGATIVE_INFINITY);
    }
    for (let next = 1; next < cities; next++) {
      if (!(rest & bitOf(next))) continue;
      this.onArrival(next, rest ^ bitOf(next), this.arriving);
      this.chooseTangents();
      for (let from = 1; from < cities; from++) {
        if (!(rest & bitOf(from))) this.crossEdge(distance[from * cities + next], leaving[from]);
      }
    }
    for (let from = 1; from < cities; from++) {
      if (rest & bitOf(from)) continue;
      const start = this.startOf(from, rest);
      const row = leaving[from];
      for (let t = 0; t < row.length; t++) heights[start + t] = row[t] + ROUNDING * Math.abs(row[t]);
    }
  }

  /** On the last edge, the height is reached where one more unit of load costs just the price. */
  private goHome(distance: number, into: Float64Array): void {
    const { instance, slowdown } = this.table.route;
    const rent = instance.rentingRatio * distance;
    for (const [t, price] of this.prices.entries()) {
      const best = (instance.maxSpeed - Math.sqrt((rent * slowdown) / price)) / slowdown;
      const load = Number.isNaN(best) ? instance.capacity : Math.max(0, Math.min(instance.capacity, best));
      into[t] = price * load - rent / (instance.maxSpeed - slowdown * load);
    }
  }

  /** Any tangent gives a bound. The tightest is at the load where a height is reached, which is its slope in τ. */
  private chooseTangents(): void {
    const { prices, arriving, slope, offset } = this;
    const { instance, slowdown } = this.table.route;
    const last = prices.length - 1;
    // No load is negative, so a height never falls as the price rises.
    for (let t = last; t > 0; t--) arriving[t - 1] = Math.min(arriving[t - 1], arriving[t]);
    for (let t = 0; t <= last; t++) {
      const above = Math.min(last, t + 1);
      const rise = t === 0 ? 0 : (arriving[above] - arriving[t - 1]) / (prices[above] - prices[t - 1]);
      const load = Math.min(instance.capacity, rise);
      const pace = 1 / (instance.maxSpeed - slowdown * load);
      slope[t] = instance.rentingRatio * slowdown * pace * pace;
      offset[t] = slope[t] * load - instance.rentingRatio * pace;
    }
  }

  /** An edge moves the point (τ, F) to (τ + d·slope, F + d·offset). */
  private crossEdge(distance: number, into: Float64Array): void {
    const { prices, arriving, slope, offset } = this;
    let price = distance * slope[0];
    let height = arriving[0] + distance * offset[0];
    let rise = 0;
    for (let t = 0, u = 0; t < prices.length; t++) {
      while (price < prices[t]) {
        u++;
        const nextPrice = prices[u] + distance * slope[u];
        const nextHeight = arriving[u] + distance * offset[u];
        rise = (nextHeight - height) / (nextPrice - price);
        price = nextPrice;
        height = nextHeight;
      }
      const bound = height - rise * (price - prices[t]);
      if (bound > into[t]) into[t] = bound;
    }
  }
}

import type { Budget } from '../../budget.js';
import { States } from '../../packing/core/states.js';
import { CAPACITY_SLACK, type RouteItems } from '../../pricing/item-table.js';
import type { CompletionBounds } from './completion-bounds.js';
import type { SubsetPaths } from './subset-paths.js';

const MOST_STATES = 1 << 18;
const STATES_PER_CLOCK_READING = 1 << 13;

/**
 * Builds the list of states at one city with one set still to visit: the arrivals from every city
 * before it, then its items. A step returns false if the time or the memory ran out.
 */
export class CityStates {
  states: States = new States();
  /** After `pickUp`, the highest bound of the states. */
  bestBound = 0;
  private spare: States = new States();
  private readonly arrivals: States = new States();
  /** The heights (see `CompletionBounds`) that bound the rest of the tour, with this city's undecided items. */
  private readonly heights: Float64Array;
  private city = 0;
  private toBeat = 0;
  /** The rent for the shortest way on to the end is this, divided by the speed. */
  private rentAhead = 0;
  private statesSinceClock = 0;

  constructor(
    private readonly table: RouteItems,
    private readonly paths: SubsetPaths,
    private readonly bounds: CompletionBounds,
    private readonly budget: Budget,
  ) {
    this.heights = new Float64Array(bounds.prices.length);
  }

  /** Starts an empty list. States that cannot lead to an objective above `toBeat` will be dropped. */
  begin(city: number, rest: number, toBeat: number): void {
    const { rentingRatio, maxSpeed } = this.table.route.instance;
    this.states.size = 0;
    this.city = city;
    this.toBeat = toBeat;
    this.rentAhead = rentingRatio * maxSpeed * this.paths.time(city, rest);
    if (city === 0) this.heights.fill(Number.POSITIVE_INFINITY);
    else this.bounds.onArrival(city, rest, this.heights);
  }

  /** Adds a range of stored states that leave the city `from`, each tagged with its place in the store. */
  arrive(from: number, { load, value }: States, start: number, end: number): boolean {
    const { instance, slowdown } = this.table.route;
    const { arrivals } = this;
    const rent = instance.rentingRatio * this.paths.distance[from * this.paths.cities + this.city];
    arrivals.size = 0;
    for (let s = start; s < end; s++) {
      arrivals.push(load[s], value[s] - rent / (instance.maxSpeed - slowdown * load[s]), s);
    }
    this.prune(arrivals);
    return arrivals.size === 0 || this.merge(arrivals, 0, 0);
  }

  /** Lets every state take or leave each of the city's items. */
  pickUp(): boolean {
    const { first, weight, profit } = this.table;
    this.prune(this.states);
    for (let slot = first[this.city]; slot < first[this.city + 1] && this.states.size > 0; slot++) {
      if (!this.merge(this.states, weight[slot], profit[slot])) return false;
      this.bounds.addItem(this.heights, slot, -1);
      this.prune(this.states);
    }
    return true;
  }

  private merge(other: States, weight: number, profit: number): boolean {
    const { states, spare } = this;
    spare.merge(states, other, weight, profit, 0, this.table.route.instance.capacity * (1 + CAPACITY_SLACK));
    this.states = spare;
    this.spare = states;
    this.statesSinceClock += spare.size;
    if (this.statesSinceClock < STATES_PER_CLOCK_READING) return true;
    this.statesSinceClock = 0;
    return spare.size <= MOST_STATES && !this.budget.outOfTime();
  }

  /**
   * Drops the states whose bound is too low, and those that a lighter one dominates: by convexity,
   * extra load costs at least what it would on the shortest way on, with nothing more taken.
   */
  private prune(states: States): void {
    const { instance, slowdown } = this.table.route;
    const { heights, rentAhead, toBeat } = this;
    const { prices } = this.bounds;
    const { load, value, tag, size } = states;
    let bestBound = toBeat;
    let best = Number.NEGATIVE_INFINITY;
    let kept = 0;
    for (let s = 0, t = 0; s < size; s++) {
      const w = load[s];
      // The lowest line is ever steeper as the load rises.
      while (t + 1 < prices.length && heights[t + 1] - prices[t + 1] * w <= heights[t] - prices[t] * w) t++;
      const bound = value[s] + heights[t] - prices[t] * w;
      const worth = value[s] - rentAhead / (instance.maxSpeed - slowdown * w);
      if (worth <= best) continue;
      best = worth;
      if (bound <= toBeat) continue;
      if (bound > bestBound) bestBound = bound;
      load[kept] = w;
      value[kept] = value[s];
      tag[kept++] = tag[s];
    }
    states.size = kept;
    this.bestBound = bestBound;
  }
}

import type { Budget } from '../../budget.js';
import { States } from '../../packing/core/states.js';
import { CAPACITY_SLACK, type RouteItems } from '../../pricing/item-table.js';
import type { CompletionBounds } from './completion-bounds.js';
import { bitOf, type SubsetPaths } from './subset-paths.js';

/** A state takes 20 bytes, so these take 168 MB. */
const MAX_STATES = 1 << 23;
/** Past this many states all the room is reserved at once: copying more would overrun a time limit. */
const MAX_COPIED = 1 << 18;

/** The states that leave one city with one set still to visit: a range of the store. */
interface List {
  readonly city: number;
  readonly start: number;
  readonly end: number;
}

/** All lists with one set still to visit. */
interface Group {
  readonly rest: number;
  readonly lists: List[];
  /** The highest bound of its states. */
  bestBound: number;
}

export interface Pass {
  /** The best tour found that beats the value to beat. */
  readonly better: Int32Array | null;
  /** Whether the pass followed every set, which proves that there is no better tour. */
  readonly complete: boolean;
}

/**
 * Dynamic programming over (cities still to visit, last city), each with a list of (load, value),
 * after Wu, Wagner, Polyakovskiy and Neumann (2017). A state's tag is the state before it.
 */
export class TourProgram {
  private readonly store: States = new States();
  private readonly atCity: CityStates;
  /** All lists, in the order of the store. */
  private lists: List[] = [];

  /** The table's groups are the cities. `paths` is filled for the empty packing. */
  constructor(
    private readonly table: RouteItems,
    private readonly paths: SubsetPaths,
    bounds: CompletionBounds,
    private readonly budget: Budget,
  ) {
    this.atCity = new CityStates(table, paths, bounds, budget);
  }

  /** Follows the `width` most promising sets of each size. Null if the budget or the memory ran out. */
  pass(toBeat: number, width: number): Pass | null {
    this.store.size = 0;
    this.lists = [];
    let layer = new Map<number, Group>();
    this.atCity.begin(0, this.paths.all, toBeat);
    this.atCity.states.push(0, this.table.weightlessProfit, -1);
    if (!this.atCity.pickUp() || !this.keep(0, this.paths.all, layer)) return null;
    let complete = true;
    for (let visited = 1; visited < this.paths.cities; visited++) {
      let groups = [...layer.values()];
      if (groups.length > width) {
        groups = groups.sort((a, b) => b.bestBound - a.bestBound).slice(0, width);
        complete = false;
      }
      layer = new Map();
      for (const group of groups) if (!this.extend(group, toBeat, layer)) return null;
    }
    return { better: this.bestTour(layer.get(0)?.lists ?? [], toBeat), complete };
  }

  private extend(group: Group, toBeat: number, layer: Map<number, Group>): boolean {
    const { atCity } = this;
    for (let city = 1; city < this.paths.cities; city++) {
      if (!(group.rest & bitOf(city))) continue;
      if (!this.budget.spend()) return false;
      const rest = group.rest ^ bitOf(city);
      atCity.begin(city, rest, toBeat);
      for (const list of group.lists)
        if (!atCity.arrive(list.city, this.store, list.start, list.end)) return false;
      if (!atCity.pickUp() || !this.keep(city, rest, layer)) return false;
    }
    return true;
  }

  private keep(city: number, rest: number, layer: Map<number, Group>): boolean {
    const { store } = this;
    const { states, bestBound } = this.atCity;
    if (states.size === 0) return true;
    const list = { city, start: store.size, end: store.size + states.size };
    if (list.end > MAX_STATES) return false;
    if (list.end > MAX_COPIED) store.reserve(MAX_STATES);
    for (let s = 0; s < states.size; s++) store.push(states.load[s], states.value[s], states.tag[s]);
    const group = layer.get(rest) ?? { rest, lists: [], bestBound };
    layer.set(rest, group);
    group.lists.push(list);
    group.bestBound = Math.max(group.bestBound, bestBound);
    this.lists.push(list);
    return true;
  }

  private bestTour(finished: readonly List[], toBeat: number): Int32Array | null {
    const { instance, slowdown } = this.table.route;
    const { load, value, tag } = this.store;
    let best = toBeat;
    let state = -1;
    for (const { city, start, end } of finished) {
      const rent = instance.rentingRatio * this.paths.distance[city];
      for (let s = start; s < end; s++) {
        const objective = value[s] - rent / (instance.maxSpeed - slowdown * load[s]);
        if (objective > best) [best, state] = [objective, s];
      }
    }
    if (state < 0) return null;
    const tour = new Int32Array(this.paths.cities);
    for (let k = tour.length - 1, at = this.lists.length - 1; k > 0; k--, state = tag[state]) {
      while (this.lists[at].start > state) at--;
      tour[k] = this.lists[at].city;
    }
    return tour;
  }
}

/** The longest list at one city. */
const MAX_LIST_SIZE = 1 << 18;
const STATES_PER_CLOCK_READING = 1 << 13;

/**
 * Builds the list of states at one city with one set still to visit: the arrivals from every city
 * before it, then its items. A step returns false if the time or the memory ran out.
 */
class CityStates {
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
    return spare.size <= MAX_LIST_SIZE && !this.budget.outOfTime();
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

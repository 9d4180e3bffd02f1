import type { Budget } from '../budget.js';
import { CAPACITY_SLACK, type Cargo } from '../packing/cargo.js';
import { States } from '../packing/states.js';
import { Prospects } from './prospects.js';
import { bitOf, type SubsetPaths } from './subset-paths.js';

/** 20 bytes each. */
const MOST_STATES = 1 << 24;
/** Past this many states all the room is reserved at once: copying more would overrun a time limit. */
const MOST_COPIED = 1 << 18;
const STATES_PER_CLOCK_READING = 1 << 13;

/** The paths through one set of cities: per last city, three numbers, the city and its range of states. */
interface Group {
  readonly rest: number;
  readonly lists: number[];
  promise: number;
}

export interface Pass {
  /** The best tour found that beats the value to beat. */
  readonly better: Int32Array | null;
  /** Whether the width left nothing out, which proves that there is no better tour. */
  readonly complete: boolean;
}

/**
 * Dynamic programming over (cities still to visit, last city), each with a list of (load, value),
 * after Wu, Wagner, Polyakovskiy and Neumann (2017). A state's tag is the state before it.
 */
export class TourProgram {
  private readonly prospects: Prospects;
  private readonly store: States = new States();
  /** The lists in `store`, in order: where each starts, and its last city. */
  private starts: number[] = [];
  private lastCities: number[] = [];
  private list: States = new States();
  private spare: States = new States();
  private readonly arrivals: States = new States();
  private toBeat = 0;
  private unclocked = 0;

  /** In `cargo`, a position is a city. `paths` is filled for the empty plan. */
  constructor(
    private readonly cargo: Cargo,
    private readonly paths: SubsetPaths,
    private readonly budget: Budget,
  ) {
    this.prospects = new Prospects(cargo, paths);
  }

  /** Follows the `width` most promising sets of each size. Null if the budget or the memory ran out. */
  pass(toBeat: number, width: number): Pass | null {
    this.toBeat = toBeat;
    this.store.size = 0;
    this.starts = [];
    this.lastCities = [];
    this.list.size = 0;
    this.list.push(0, this.cargo.freeProfit, -1);
    let layer = new Map<number, Group>();
    if (!this.pickUp(0, this.paths.all) || !this.keep(0, this.paths.all, layer)) return null;
    let complete = true;
    for (let visited = 1; visited < this.paths.cities; visited++) {
      let groups = [...layer.values()];
      if (groups.length > width) {
        groups = groups.sort((a, b) => b.promise - a.promise).slice(0, width);
        complete = false;
      }
      layer = new Map();
      for (const group of groups) if (!this.extend(group, layer)) return null;
    }
    const finished = layer.get(0);
    return { better: finished ? this.bestTour(finished) : null, complete };
  }

  private extend(group: Group, layer: Map<number, Group>): boolean {
    for (let city = 1; city < this.paths.cities; city++) {
      if (!(group.rest & bitOf(city))) continue;
      if (!this.budget.spend()) return false;
      const rest = group.rest ^ bitOf(city);
      this.list.size = 0;
      for (let k = 0; k < group.lists.length; k += 3) {
        this.arrive(group.lists[k], group.lists[k + 1], group.lists[k + 2], city, rest);
        if (this.arrivals.size > 0 && !this.merge(this.arrivals, 0, 0)) return false;
      }
      if (this.list.size > 0 && !(this.pickUp(city, rest) && this.keep(city, rest, layer))) return false;
    }
    return true;
  }

  /** The least rent from a city through `rest` to the end is this, divided by the speed. */
  private rentAhead(city: number, rest: number): number {
    const { rentingRatio, maxSpeed } = this.cargo.route.instance;
    return rentingRatio * maxSpeed * this.paths.time(city, rest);
  }

  private arrive(from: number, start: number, end: number, city: number, rest: number): void {
    const { instance, slowdown } = this.cargo.route;
    const { load, value } = this.store;
    const edge = instance.rentingRatio * this.paths.distance[from * this.paths.cities + city];
    const ahead = this.rentAhead(city, rest);
    const open = rest | bitOf(city);
    this.arrivals.size = 0;
    for (let s = start; s < end; s++) {
      const pace = 1 / (instance.maxSpeed - slowdown * load[s]);
      const arrived = value[s] - edge * pace;
      if (arrived - ahead * pace + this.prospects.gain(open, load[s]) > this.toBeat) {
        this.arrivals.push(load[s], arrived, s);
      }
    }
  }

  private merge(other: States, weight: number, profit: number): boolean {
    const { list, spare } = this;
    spare.merge(list, other, weight, profit, 0, this.cargo.route.instance.capacity * (1 + CAPACITY_SLACK));
    this.list = spare;
    this.spare = list;
    this.unclocked += spare.size;
    if (this.unclocked < STATES_PER_CLOCK_READING) return true;
    this.unclocked = 0;
    return spare.size <= MOST_COPIED && !this.budget.outOfTime();
  }

  private pickUp(city: number, rest: number): boolean {
    const { first, weight, profit } = this.cargo;
    const ahead = this.rentAhead(city, rest);
    for (let slot = first[city]; slot < first[city + 1]; slot++) {
      if (!this.merge(this.list, weight[slot], profit[slot])) return false;
      this.dropDominated(ahead);
    }
    return true;
  }

  /** By convexity, extra load costs at least what it would on the shortest way on, with nothing more taken. */
  private dropDominated(ahead: number): void {
    const { instance, slowdown } = this.cargo.route;
    const { load, value, tag, size } = this.list;
    let best = Number.NEGATIVE_INFINITY;
    let kept = 0;
    for (let s = 0; s < size; s++) {
      const worth = value[s] - ahead / (instance.maxSpeed - slowdown * load[s]);
      if (worth <= best) continue;
      best = worth;
      load[kept] = load[s];
      value[kept] = value[s];
      tag[kept++] = tag[s];
    }
    this.list.size = kept;
  }

  private keep(city: number, rest: number, layer: Map<number, Group>): boolean {
    const { store, list } = this;
    const start = store.size;
    if (start + list.size > MOST_STATES) return false;
    if (start + list.size > MOST_COPIED) store.reserve(MOST_STATES);
    const ahead = this.rentAhead(city, rest);
    let promise = this.toBeat;
    for (let s = 0; s < list.size; s++) {
      const bound = this.bound(list, s, ahead, rest);
      if (bound > this.toBeat) store.push(list.load[s], list.value[s], list.tag[s]);
      promise = Math.max(promise, bound);
    }
    if (store.size === start) return true;
    const group = layer.get(rest) ?? { rest, lists: [], promise };
    layer.set(rest, group);
    group.lists.push(city, start, store.size);
    group.promise = Math.max(group.promise, promise);
    this.starts.push(start);
    this.lastCities.push(city);
    return true;
  }

  /** With no city left, this is the objective. */
  private bound({ load, value }: States, s: number, ahead: number, rest: number): number {
    const { instance, slowdown } = this.cargo.route;
    return value[s] - ahead / (instance.maxSpeed - slowdown * load[s]) + this.prospects.gain(rest, load[s]);
  }

  private bestTour({ lists, promise }: Group): Int32Array {
    let state = 0;
    for (let k = 0; k < lists.length; k += 3) {
      const ahead = this.rentAhead(lists[k], 0);
      for (let s = lists[k + 1]; s < lists[k + 2]; s++)
        if (this.bound(this.store, s, ahead, 0) === promise) state = s;
    }
    const tour = new Int32Array(this.paths.cities);
    for (let k = tour.length - 1, list = this.starts.length - 1; k > 0; k--, state = this.store.tag[state]) {
      while (this.starts[list] > state) list--;
      tour[k] = this.lastCities[list];
    }
    return tour;
  }
}

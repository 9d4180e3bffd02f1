import type { Budget } from '../../budget.js';
import { States } from '../../packing/core/states.js';
import type { RouteItems } from '../../pricing/item-table.js';
import { CityStates } from './city-states.js';
import type { CompletionBounds } from './completion-bounds.js';
import { bitOf, type SubsetPaths } from './subset-paths.js';

/** A state takes 20 bytes, so these take 168 MB. */
const MOST_STATES = 1 << 23;
/** Past this many states all the room is reserved at once: copying more would overrun a time limit. */
const MOST_COPIED = 1 << 18;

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
    if (list.end > MOST_STATES) return false;
    if (list.end > MOST_COPIED) store.reserve(MOST_STATES);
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

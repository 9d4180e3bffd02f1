import { type Instance, slowdown } from '../../problem/instance.js';
import type { ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { ChoiceTree } from '../packing/core/core-program.js';
import { CAPACITY_SLACK, type ItemTable } from '../pricing/item-table.js';
import type { PricedPath } from './path-prices.js';

/** A new state is compared with this many of the states before it, which are no heavier. */
const RIVALS = 4;
/** A list that is too long keeps this share of the width, and the penalties of this many states decide which. */
const KEPT_SHARE = 0.75;
const SAMPLE_SIZE = 64;

/** Partial packings in rising order of load. A state's penalty is how far its best completion is below the bound. */
class PathStates {
  size = 0;
  readonly load: Float64Array;
  readonly time: Float64Array;
  readonly profit: Float64Array;
  readonly penalty: Float64Array;
  readonly tag: Int32Array;

  constructor(room: number) {
    this.load = new Float64Array(room);
    this.time = new Float64Array(room);
    this.profit = new Float64Array(room);
    this.penalty = new Float64Array(room);
    this.tag = new Int32Array(room);
  }

  push(load: number, time: number, profit: number, penalty: number, tag: number): void {
    const at = this.size++;
    this.load[at] = load;
    this.time[at] = time;
    this.profit[at] = profit;
    this.penalty[at] = penalty;
    this.tag[at] = tag;
  }

  pushUnlessDominated(load: number, time: number, profit: number, penalty: number, tag: number): void {
    for (let s = this.size - 1; s >= 0 && s >= this.size - RIVALS; s--)
      if (this.profit[s] >= profit && this.time[s] <= time) return;
    this.push(load, time, profit, penalty, tag);
  }
}

/**
 * The best packing of a path within the capacity and the time limit, by dynamic programming in path order. A state pays
 * a penalty of |p − τ·w| for each item on which it departs from the prices, and more for time above the tangent. Only
 * states whose penalty is within the gap between the bound and the profit wanted are kept, which are few.
 */
export class PathPacker {
  /** The states handled so far, over all paths. */
  work = 0;
  private states: PathStates;
  private spare: PathStates;
  private readonly tree: ChoiceTree = new ChoiceTree();
  private readonly slowdown: number;
  private readonly maxLoad: number;
  private gap = 0;

  /** The table's groups are the cities. */
  constructor(
    private readonly instance: Instance,
    private readonly table: ItemTable,
    private readonly maxTime: number,
    maxWidth: number,
  ) {
    this.states = new PathStates(2 * maxWidth);
    this.spare = new PathStates(2 * maxWidth);
    this.slowdown = slowdown(instance);
    this.maxLoad = instance.capacity * (1 + CAPACITY_SLACK);
  }

  /**
   * The best packing with a profit of at least `wanted`, or null. It is exact unless more than `width` states arise:
   * those with the highest penalties are then dropped.
   */
  pack(path: PricedPath, wanted: number, width: number, budget: Budget): ScoredSolution | null {
    const { first, ratio, profit, weight } = this.table;
    const { tour, edge, weightPrice, bound } = path;
    this.gap = bound - wanted + 1e-9 * bound;
    this.tree.clear();
    this.states.size = 0;
    this.states.push(0, 0, 0, 0, 0);
    let ahead = edge.reduce((sum, length) => sum + length, 0);
    for (let k = 0; k < tour.length; k++) {
      for (let slot = first[tour[k]]; slot < first[tour[k] + 1]; slot++) {
        const gain = profit[slot] - weightPrice[k] * weight[slot];
        if (Math.abs(gain) <= this.gap) {
          if (!this.tree.reserve(this.states)) return null;
          this.branch(slot, gain, ratio[slot] > weightPrice[k]);
          if (this.states.size > width) this.thin(width);
        } else if (gain > 0) this.take(slot);
      }
      ahead -= edge[k];
      this.travel(path, k, ahead);
      if (this.states.size === 0 || (this.states.size > SAMPLE_SIZE && budget.outOfTime())) return null;
    }
    return this.bestSolution(path, wanted);
  }

  private take(slot: number): void {
    const { load, profit, size } = this.states;
    for (let s = 0; s < size; s++) {
      load[s] += this.table.weight[slot];
      profit[s] += this.table.profit[slot];
    }
  }

  /** Merges the states that leave an item with those that take it. A departure from the prices is noted in the tree. */
  private branch(slot: number, gain: number, isWorthIt: boolean): void {
    const { states, spare, tree, gap, maxLoad } = this;
    const { load, time, profit, penalty, tag, size } = states;
    const itemWeight = this.table.weight[slot];
    const itemProfit = this.table.profit[slot];
    spare.size = 0;
    for (let left = 0, taken = 0; left < size || taken < size; ) {
      const takes = left === size || (taken < size && load[taken] + itemWeight <= load[left]);
      const s = takes ? taken++ : left++;
      const departs = takes !== isWorthIt;
      const newPenalty = departs ? penalty[s] + Math.abs(gain) : penalty[s];
      const newLoad = takes ? load[s] + itemWeight : load[s];
      if (newPenalty <= gap && newLoad <= maxLoad)
        spare.pushUnlessDominated(
          newLoad,
          time[s],
          takes ? profit[s] + itemProfit : profit[s],
          newPenalty,
          departs ? ~tag[s] : tag[s],
        );
    }
    for (let s = 0; s < spare.size; s++)
      if (spare.tag[s] < 0) spare.tag[s] = tree.extend(~spare.tag[s], slot);
    this.work += 2 * size;
    this.states = spare;
    this.spare = states;
  }

  private travel({ edge, load: loads, rent }: PricedPath, position: number, ahead: number): void {
    const { states, slowdown, gap, maxLoad, maxTime } = this;
    const { load, time, profit, penalty, tag, size } = states;
    const { maxSpeed } = this.instance;
    const length = edge[position];
    const pricedPace = 1 / (maxSpeed - slowdown * loads[position]);
    states.size = 0;
    for (let s = 0; s < size && load[s] <= maxLoad; s++) {
      const pace = 1 / (maxSpeed - slowdown * load[s]);
      const tangent = pricedPace * (1 + slowdown * pricedPace * (load[s] - loads[position]));
      const newPenalty = penalty[s] + rent * length * (pace - tangent);
      const newTime = time[s] + length * pace;
      if (newPenalty <= gap && newTime + ahead * pace <= maxTime)
        states.push(load[s], newTime, profit[s], newPenalty, tag[s]);
    }
    this.work += size;
  }

  /** Narrows the gap, for the rest of the path too. */
  private thin(width: number): void {
    const { states } = this;
    const { load, time, profit, penalty, tag, size } = states;
    const sample = new Float64Array(SAMPLE_SIZE).map((_, k) => penalty[Math.floor((k * size) / SAMPLE_SIZE)]);
    this.gap = sample.sort()[Math.floor((SAMPLE_SIZE * KEPT_SHARE * width) / size)];
    let within = 0;
    for (let s = 0; s < size; s++) if (penalty[s] <= this.gap) within++;
    // Among many equal penalties, every other state is kept.
    const stride = within > width ? 2 : 1;
    states.size = 0;
    for (let s = 0, seen = 0; s < size; s++)
      if (penalty[s] <= this.gap && seen++ % stride === 0)
        states.push(load[s], time[s], profit[s], penalty[s], tag[s]);
  }

  private bestSolution({ tour, weightPrice }: PricedPath, wanted: number): ScoredSolution | null {
    const { first, item, ratio } = this.table;
    const { profit, tag, size } = this.states;
    let best = 0;
    for (let s = 1; s < size; s++) if (profit[s] > profit[best]) best = s;
    if (profit[best] < wanted) return null;
    const picked = new Uint8Array(this.instance.items.count);
    for (let k = 0; k < tour.length; k++)
      for (let slot = first[tour[k]]; slot < first[tour[k] + 1] && ratio[slot] > weightPrice[k]; slot++)
        picked[item[slot]] = 1;
    for (const slot of this.tree.choices(tag[best])) picked[item[slot]] ^= 1;
    return { tour, picked, objective: profit[best] };
  }
}

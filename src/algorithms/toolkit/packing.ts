import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { overCapacity, type Solution } from '../../problem/solution.js';
import { IncrementalPacking } from '../packing/incremental-packing.js';
import { knapsackRoute, routeAlong } from '../pricing/route.js';
import {
  copyPacking,
  copyTour,
  isRecord,
  requireArray,
  requireIndex,
  requireInstance,
  type SolutionLike,
  shown,
} from './arguments.js';

/** A packing on a fixed tour, which judges most flips in constant time. It always fits into the knapsack. */
export class Packing {
  private readonly packing: IncrementalPacking;
  private readonly count: number;
  /** The items of a change of several, and a flag by item that is all zeros between calls. */
  private readonly flips: Int32Array;
  private readonly listed: Uint8Array;

  constructor(
    private readonly instance: Instance,
    { tour, picked }: SolutionLike,
  ) {
    const where = 'createPacking';
    const route = tour?.length
      ? routeAlong(instance, copyTour(where, instance, tour))
      : knapsackRoute(instance);
    this.packing = new IncrementalPacking(route);
    this.packing.flipAll(copyPacking(where, instance, picked));
    this.count = instance.items.count;
    this.flips = new Int32Array(this.count);
    this.listed = new Uint8Array(this.count);
  }

  has(item: number): boolean {
    requireIndex('packing.has', 'the item', item, 0, this.count - 1);
    return this.packing.picked[item] === 1;
  }

  weight(): number {
    return this.packing.load;
  }

  /** Takes a pass over the tour if the packing has changed since the last one. */
  objective(): number {
    return this.packing.value();
  }

  /** What flipping an item, or several together, would do: 1 for a gain, 0 for a tie, −1 for a loss or an overload. */
  judge(items: number | ArrayLike<number>): number {
    if (typeof items !== 'number') return this.packing.judge(this.flips, this.list('packing.judge', items));
    requireIndex('packing.judge', 'the item', items, 0, this.count - 1);
    return this.packing.judgeOne(items);
  }

  /** The gain of a flip at the current price of weight, whether or not the item fits. The true gain is no higher. */
  estimate(item: number): number {
    requireIndex('packing.estimate', 'the item', item, 0, this.count - 1);
    const { packing } = this;
    const { profit, weight } = this.instance.items;
    // This brings the prices up to date.
    packing.value();
    const price = packing.price[packing.route.position[item]];
    return (1 - 2 * packing.picked[item]) * (profit[item] - price * weight[item]);
  }

  /** Picks each of the items that is not picked, and drops each that is. An overload is an error, and changes nothing. */
  flip(items: number | ArrayLike<number>): void {
    const { packing, flips, instance } = this;
    const count = this.list('packing.flip', typeof items === 'number' ? [items] : items);
    let change = 0;
    for (let k = 0; k < count; k++)
      change += (1 - 2 * packing.picked[flips[k]]) * instance.items.weight[flips[k]];
    const error = change > 0 && overCapacity(instance, packing.load + change);
    if (error) throw new InputError(`packing.flip: ${error}. Ask judge or weight first.`);
    for (let k = 0; k < count; k++) packing.flip(flips[k]);
  }

  /** A copy, which later flips leave alone. */
  solution(): Solution & { readonly objective: number } {
    const { tour, picked, objective } = this.packing.snapshot();
    return { tour: tour.slice(), picked, objective };
  }

  /** Checks the items, puts them into `flips`, and returns their number. */
  private list(where: string, items: ArrayLike<number>): number {
    const { flips, listed } = this;
    const { length } = requireArray(where, 'the items', items);
    for (let k = 0; k < length; k++) requireIndex(where, 'an item', items[k], 0, this.count - 1);
    let count = 0;
    for (; count < length && !listed[items[count]]; count++) {
      listed[items[count]] = 1;
      flips[count] = items[count];
    }
    for (let k = 0; k < count; k++) listed[flips[k]] = 0;
    if (count < length) throw new InputError(`${where}: item ${items[count]} is listed twice.`);
    return count;
  }
}

/** A packing on the solution's tour, at first with its `picked` items. Without a tour, the objective is the profit. */
export function createPacking(instance: Instance, solution: SolutionLike = {}): Packing {
  requireInstance('createPacking', instance);
  if (!isRecord(solution))
    throw new InputError(`createPacking: give a solution, such as { tour }, not ${shown(solution)}.`);
  return new Packing(instance, solution);
}

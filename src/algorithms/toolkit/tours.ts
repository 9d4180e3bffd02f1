import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import { type Solution, startAtFirstCity } from '../../problem/solution.js';
import type { Run } from '../algorithm.js';
import { createKickSearch, PricedKicks } from '../annealing/priced-kicks.js';
import { DEFAULT_ANNEALING } from '../annealing/tour-annealer.js';
import { Budget } from '../budget.js';
import type { PricedSearch } from '../priced-search/priced-search.js';
import { Random } from '../random.js';
import { CHAINED_DEFAULTS, LIN_KERNIGHAN, startParameters } from '../tour/lin-kernighan.js';
import { findNeighbours, type Neighbours } from '../tour/neighbours.js';
import { startTours } from '../tour/start-tours.js';
import { TourSearch } from '../tour/tour-search.js';
import { copyTour, requireIndex, requireInstance, shown } from './arguments.js';
import { EditableTour } from './editable-tour.js';

/** Seeded random numbers, as in `run.random`. */
export type RandomNumbers = Pick<Random, 'float' | 'below' | 'permutation'>;

/** A module's `run` is one. Without a budget there is no time limit. */
export interface TourContext {
  readonly instance: Instance;
  readonly random: RandomNumbers;
  readonly budget?: Pick<Budget, 'exhausted'>;
}

/** A tour whose gain is the length saved. Its kicks and its search are those of `chained-lk`. */
export class Tour extends EditableTour {
  private readonly search: TourSearch;

  constructor({ instance, random, budget }: ToolkitRun, neighbours: Neighbours) {
    const search = new TourSearch(neighbours, LIN_KERNIGHAN, random);
    super(instance, random, budget, search.exchange);
    this.search = search;
  }

  /** The tour's length, with its pending changes. */
  length(): number {
    return this.search.length - this.gain();
  }

  protected applyKick(): number {
    return -this.search.kick(CHAINED_DEFAULTS.kickSteps, true);
  }

  protected cuts(): Int32Array {
    return this.search.bridge.cuts;
  }

  protected gainAfterMove(before: number, saved: number): number {
    return before + saved;
  }

  protected onLoad(): void {
    this.search.load(this.search.tour.toArray());
  }

  protected override onKeep(gain: number): void {
    this.search.length -= gain;
  }
}

/**
 * A tour whose gain is in units of the thief's objective: an estimate, at fixed prices, for the tour when it is packed
 * anew. Its kicks and its search are those of `price-annealing`.
 */
export class PricedTour extends EditableTour {
  private readonly search: PricedSearch;
  private readonly kicks: PricedKicks;

  constructor({ instance, random, budget }: ToolkitRun, neighbours: Neighbours) {
    const search = createKickSearch(instance, neighbours, DEFAULT_ANNEALING.depth);
    super(instance, random, budget, search.exchange);
    this.search = search;
    this.kicks = new PricedKicks(search, neighbours, DEFAULT_ANNEALING.kickSteps, random);
  }

  /** Renews the prices, and returns the tour with the items that are worth their price. It takes a few passes over the items. */
  pack(): Solution & { readonly objective: number } {
    if (this.hasPendingChanges())
      throw new InputError('tour.pack: the tour has pending changes. Call keep or undo first.');
    this.onLoad();
    const solution = { tour: this.search.tour.toArray(), picked: this.search.prices.profitableItems() };
    return { ...solution, objective: score(this.instance, solution, 'ttp').objective };
  }

  /** What one more unit of weight costs if it is picked up at this position, capacity included. */
  weightPrice(position: number): number {
    requireIndex('tour.weightPrice', 'the position', position, 0, this.search.tour.count - 1);
    return this.search.prices.ofWeight[position];
  }

  /** What one more unit of distance costs on the edge that leaves this position. */
  distancePrice(position: number): number {
    requireIndex('tour.distancePrice', 'the position', position, 0, this.search.tour.count - 1);
    return this.search.prices.ofDistance[position];
  }

  protected applyKick(): number {
    this.kicks.kick();
    return this.search.value.keepTentative();
  }

  protected cuts(): Int32Array {
    return this.kicks.bridge.cuts;
  }

  protected gainAfterMove(): number {
    return this.search.value.keepTentative();
  }

  /** Pricing ignores the time limit, since prices that are cut short would be wrong. */
  protected onLoad(): void {
    this.search.reprice(new Budget({}));
  }

  protected override onCommit(): void {
    const { tour, value } = this.search;
    value.refresh(tour.changedFrom, tour.changedTo);
  }

  protected override onRestore(): void {
    this.search.value.refresh();
  }
}

/** A tour that is judged by its length. Without `cities`, a greedy tour. */
export function createTour(run: TourContext, cities?: ArrayLike<number>): Tour {
  return create('createTour', Tour, CHAINED_DEFAULTS.nearest, run, cities);
}

/** A tour that is judged at the prices of weight and distance. Without `cities`, a greedy tour. */
export function createPricedTour(run: TourContext, cities?: ArrayLike<number>): PricedTour {
  return create('createPricedTour', PricedTour, startParameters.nearest.default, run, cities);
}

/** By city, its `count` nearest cities, the nearest first. */
export function neighbourLists(instance: Instance, count = 8): Int32Array[] {
  requireInstance('neighbourLists', instance);
  requireIndex('neighbourLists', 'the count', count, 1, startParameters.nearest.max);
  const { first, to } = findNeighbours(instance.cities, 'nearest', count, new Budget({})) as Neighbours;
  return Array.from({ length: instance.cities.count }, (_, city) =>
    to.subarray(first[city], first[city + 1]),
  );
}

/** The stream that a run with this seed gets as `run.random`. */
export function createRandom(seed: number): RandomNumbers {
  if (!Number.isSafeInteger(seed))
    throw new InputError(`createRandom: the seed must be a whole number, not ${shown(seed)}.`);
  return new Random(seed);
}

type ToolkitRun = Pick<Run, 'instance' | 'random' | 'budget'>;

function create<T extends EditableTour>(
  where: string,
  Kind: new (run: ToolkitRun, neighbours: Neighbours) => T,
  nearest: number,
  context: TourContext,
  cities?: ArrayLike<number>,
): T {
  if (!context?.instance?.cities || typeof context.random?.below !== 'function')
    throw new InputError(`${where}: the first argument must be a module's run, or { instance, random }.`);
  // The public types show only a part of these two objects.
  const { instance, random, budget = new Budget({}) } = context as ToolkitRun;
  if (typeof budget?.subBudget !== 'function')
    throw new InputError(`${where}: the budget must be that of a module's run, or be left out.`);
  const given = cities === undefined ? undefined : copyTour(where, instance, cities);
  const neighbours = findNeighbours(instance.cities, 'delaunay', nearest, new Budget({})) as Neighbours;
  const tour = new Kind({ instance, random, budget }, neighbours);
  tour.load(given ?? startAtFirstCity(startTours.greedy(neighbours, random)));
  return tour;
}

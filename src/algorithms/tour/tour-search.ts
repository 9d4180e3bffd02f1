import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { DoubleBridge, MIN_CITIES_TO_KICK } from './double-bridge.js';
import type { Neighbours } from './neighbours.js';
import { PIECES_BEFORE_SEARCH, type SearchShape, SequentialExchange } from './sequential-exchange.js';
import { SplicedTour } from './spliced-tour.js';

/** A quick kick starts at the worst of up to this many edges. */
const MAX_SITES = 25;

/** Lin-Kernighan and its chained form on one tour at a time, which is kept with its length. */
export class TourSearch {
  readonly tour: SplicedTour;
  length = 0;
  readonly exchange: SequentialExchange;
  readonly bridge: DoubleBridge;

  constructor(
    private readonly neighbours: Neighbours,
    shape: SearchShape,
    random: Random,
  ) {
    this.tour = new SplicedTour(neighbours.count);
    this.exchange = new SequentialExchange(this.tour, neighbours, shape);
    this.bridge = new DoubleBridge(this.tour, neighbours, random);
  }

  load(tour: Int32Array): void {
    this.tour.load(tour);
    this.length = this.neighbours.distances.around(tour);
  }

  /** Improves the tour until no move is found from any of `cities`, or from a city that a move touched. */
  optimise(budget: Budget, cities: Int32Array = this.tour.toArray()): void {
    const before = this.length;
    this.exchange.queue.pushAll(cities);
    descend(this.exchange, budget, (gain) => {
      this.length = before - gain;
      budget.improved(this.length);
    });
  }

  /**
   * Optimises, then kicks and repairs, one evaluation a kick, and keeps each tour that is no longer. `quick` kicks sweep
   * along the tour and are repaired from their new edges only, which gains less for each kick and more in a second.
   */
  chain(budget: Budget, kickSteps: number, quick = false): void {
    const { tour } = this;
    this.optimise(budget.subBudget());
    budget.improved(this.length);
    while (tour.count >= MIN_CITIES_TO_KICK && budget.spend()) {
      const added = this.kick(kickSteps, quick);
      const gain = repair(this.exchange, this.bridge.cuts, quick) - added;
      if (gain < 0 || tour.pieces === 1) {
        tour.rollBack();
        continue;
      }
      tour.commit();
      this.length -= gain;
      if (gain > 0) budget.improved(this.length);
    }
  }

  /** Makes a tentative double bridge, and returns the length that it adds. */
  kick(kickSteps: number, quick: boolean): number {
    this.bridge.draw(kickSteps, quick ? this.bridge.sweptSite(MAX_SITES) : undefined);
    return this.bridge.apply();
  }
}

/** A spliced tour with this many pieces is committed, since working on a longer list costs more than that. */
const PIECES_BEFORE_COMMIT = 48;

/**
 * Algorithm 5 of the thesis: improves the tour from each queued city until none is left, and commits it.
 * Spends an evaluation per city tried, and returns the gain. `committed` is called with the gain so far.
 */
export function descend(
  search: SequentialExchange,
  budget: Budget,
  committed?: (gain: number) => void,
): number {
  const { tour, queue } = search;
  let gain = 0;
  while (queue.size > 0 && budget.spend()) {
    gain += search.improve(queue.pop());
    if (tour.pieces < PIECES_BEFORE_COMMIT) continue;
    tour.commit();
    committed?.(gain);
  }
  queue.clear();
  tour.commit();
  committed?.(gain);
  return gain;
}

/**
 * Improves the tour after a kick at these cuts without committing it, so that the whole can be rolled back.
 * `newEdgesOnly` starts no move at an edge of the committed tour, where one is seldom found.
 */
export function repair(search: SequentialExchange, cuts: Int32Array, newEdgesOnly = false): number {
  const { tour, queue } = search;
  for (const cut of cuts) {
    queue.push(tour.cityAt[cut]);
    queue.push(tour.cityAt[cut + 1]);
  }
  let gain = 0;
  while (queue.size > 0 && tour.pieces > 1 && tour.pieces <= PIECES_BEFORE_SEARCH) {
    gain += search.improve(queue.pop(), newEdgesOnly);
  }
  queue.clear();
  return gain;
}

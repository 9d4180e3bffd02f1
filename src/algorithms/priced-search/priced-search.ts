import type { Distances } from '../../problem/distances.js';
import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { itemsByCity } from '../pricing/item-table.js';
import { TourPrices } from '../pricing/tour-prices.js';
import type { Neighbours } from '../tour/neighbours.js';
import { type SearchShape, SequentialExchange } from '../tour/sequential-exchange.js';
import { SplicedTour } from '../tour/spliced-tour.js';
import { descend } from '../tour/tour-search.js';
import { PriceCurves } from './price-curves.js';
import { TourValue } from './tour-value.js';

interface PricedSearchOptions {
  /** A move that lengthens the tour by more than this many mean edges is not valued. */
  readonly maxDetourEdges: number;
  /** The running sums come in blocks of 2^blockBits rows. */
  readonly blockBits: number;
}

/** A descent values moves generously, and commits so seldom that the sums of any tour can be one block. */
const FOR_DESCENTS: PricedSearchOptions = { maxDetourEdges: 3, blockBits: 24 };

/** Lin-Kernighan for the thief: moves are found by length, and judged by value at fixed prices. */
export class PricedSearch {
  readonly distances: Distances;
  readonly tour: SplicedTour;
  readonly prices: TourPrices;
  readonly value: TourValue;
  readonly exchange: SequentialExchange;
  readonly curves: PriceCurves;

  constructor(
    instance: Instance,
    neighbours: Neighbours,
    shape: SearchShape,
    private readonly options: PricedSearchOptions = FOR_DESCENTS,
  ) {
    this.distances = neighbours.distances;
    const table = itemsByCity(instance);
    this.tour = new SplicedTour(neighbours.count);
    this.prices = new TourPrices(instance, table, neighbours.distances);
    this.curves = new PriceCurves(table, neighbours.count);
    this.value = new TourValue(this.tour, this.curves, neighbours.distances, options.blockBits);
    this.exchange = new SequentialExchange(this.tour, neighbours, shape, this.value);
  }

  /** Loads another tour, and keeps the current prices. */
  load(tour: Int32Array): void {
    this.tour.load(tour);
    this.value.refresh();
  }

  /** Computes the prices of the current tour, and returns its objective under the best fractional packing. */
  reprice(budget: Budget): number {
    const objective = this.prices.update(this.tour.cityAt, budget);
    this.curves.fit(this.prices);
    this.value.maxDetour = this.options.maxDetourEdges * this.prices.meanEdge;
    this.value.refresh();
    return objective;
  }

  /** Improves the tour until no move is found from any of `cities`, or from a city that a move touched. */
  optimise(budget: Budget, cities: Int32Array): void {
    this.exchange.queue.pushAll(cities);
    descend(this.exchange, budget, () => this.value.refresh(this.tour.changedFrom, this.tour.changedTo));
  }
}

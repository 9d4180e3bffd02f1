import type { Instance } from '../../../problem/instance.js';
import type { Budget } from '../../budget.js';
import type { Random } from '../../random.js';
import { descend, repair } from '../../tour/descent.js';
import { DoubleBridge } from '../../tour/double-bridge.js';
import type { Neighbours } from '../../tour/neighbours.js';
import { type SearchShape, SequentialExchange } from '../../tour/sequential-exchange.js';
import { SplicedTour } from '../../tour/spliced-tour.js';
import { PriceCurves } from './price-curves.js';
import { Prices } from './prices.js';
import type { Stock } from './stock.js';
import { TourValue } from './tour-value.js';

/** Lin-Kernighan and its kicks for the thief: moves are found by length, and judged by value at fixed prices. */
export class PricedSearch {
  readonly tour: SplicedTour;
  readonly prices: Prices;
  readonly curves: PriceCurves;
  readonly value: TourValue;
  readonly exchange: SequentialExchange;
  readonly bridge: DoubleBridge;

  constructor(instance: Instance, stock: Stock, neighbours: Neighbours, shape: SearchShape, random: Random) {
    this.tour = new SplicedTour(neighbours.count);
    this.prices = new Prices(instance, stock, neighbours.distances);
    this.curves = new PriceCurves(stock, neighbours.count);
    this.value = new TourValue(this.tour, this.curves, neighbours.distances);
    this.exchange = new SequentialExchange(this.tour, neighbours, shape, this.value);
    this.bridge = new DoubleBridge(this.exchange, neighbours, random);
  }

  /** Takes another tour, at the prices that hold. */
  load(tour: Int32Array): void {
    this.tour.load(tour);
    this.value.refresh();
  }

  /** Takes the prices of the current tour, and returns its objective under the best fractional packing. */
  reprice(): number {
    const objective = this.prices.update(this.tour.cityAt);
    this.curves.fit(this.prices);
    this.value.refresh();
    return objective;
  }

  /** Improves the tour until no move is found from any of `cities`, or from a city that a move touched. */
  optimise(budget: Budget, cities: Int32Array): void {
    this.exchange.queue.pushAll(cities);
    descend(this.exchange, budget, () => this.value.refresh(this.tour.changedFrom, this.tour.changedTo));
  }

  /** Kicks near `city` and repairs. Keeps the result unless it loses more than `tolerance`; says if it changed. */
  kick(city: number, steps: number, tolerance: number): boolean {
    const { tour, value } = this;
    this.bridge.kick(city, steps);
    const gain = value.keepTentative() + repair(this.exchange);
    if (tour.pieces === 1 || gain < -tolerance) {
      tour.rollBack();
      return false;
    }
    tour.commit();
    value.refresh(tour.changedFrom, tour.changedTo);
    return true;
  }
}

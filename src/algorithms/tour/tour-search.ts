import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { descend, repair } from './descent.js';
import { DoubleBridge, FEWEST_CITIES_TO_KICK } from './double-bridge.js';
import type { Neighbours } from './neighbours.js';
import { type SearchShape, SequentialExchange } from './sequential-exchange.js';
import { SplicedTour } from './spliced-tour.js';

/** Lin-Kernighan and its chained form on one tour at a time, which is kept with its length. */
export class TourSearch {
  readonly tour: SplicedTour;
  length = 0;
  private readonly exchange: SequentialExchange;
  private readonly bridge: DoubleBridge;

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

  /** Optimises, then kicks and repairs, one evaluation a kick, and keeps each tour that is no longer. */
  chain(budget: Budget, kickSteps: number): void {
    const { tour } = this;
    this.optimise(budget.inner());
    budget.improved(this.length);
    while (tour.count >= FEWEST_CITIES_TO_KICK && budget.spend()) {
      this.bridge.draw(kickSteps);
      const added = this.bridge.apply();
      const gain = repair(this.exchange, this.bridge.cuts) - added;
      if (gain < 0) {
        tour.rollBack();
        continue;
      }
      tour.commit();
      this.length -= gain;
      if (gain > 0) budget.improved(this.length);
    }
  }
}

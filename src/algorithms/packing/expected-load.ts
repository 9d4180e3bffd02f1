import type { Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { routeAlong } from '../route.js';
import type { Fill } from './fill.js';
import { IncrementalPacking, type Packing, type Screening } from './incremental-packing.js';
import { Ranking } from './ranking.js';
import { TraceReporter } from './trace-reporter.js';

/** The load to expect after a share x of the tour's length: finalLoad · W · x^exponent. */
export interface LoadCurve {
  readonly finalLoad: number;
  readonly exponent: number;
}

/** Packs one tour in the order that an expected load suggests, any number of times, and keeps the best. */
export class ExpectedLoadPacker {
  best: Packing;
  private readonly packing: IncrementalPacking;
  private readonly trace: TraceReporter;
  private readonly ranking: Ranking;
  private readonly price: Float64Array;
  private readonly budget: Budget;

  constructor(
    { instance, tour, params, budget }: Run<Screening>,
    private readonly fill: Fill,
  ) {
    this.packing = new IncrementalPacking(routeAlong(instance, tour), params.screening);
    this.packing.restart();
    this.best = this.packing.snapshot();
    this.trace = new TraceReporter(this.packing, budget);
    this.ranking = new Ranking(instance.items.count);
    this.price = new Float64Array(tour.length);
    this.budget = budget;
  }

  /** Returns whether the curve gave the best packing so far. */
  pack(curve: LoadCurve): boolean {
    if (this.budget.exhausted()) return false;
    this.expectPrices(curve);
    this.scoreItems();
    this.packing.restart();
    this.fill(this.packing, this.ranking.sort(this.budget), this.budget, this.trace);
    if (this.packing.value() <= this.best.objective) return false;
    this.best = this.packing.snapshot();
    return true;
  }

  /** Sets τ, the price of weight at each position, to what it would be under the curve's loads. */
  private expectPrices({ finalLoad, exponent }: LoadCurve): void {
    const { instance, rent, ahead, slowdown } = this.packing.route;
    const length = ahead[0];
    if (length === 0) return;
    let slope = 0;
    for (let k = rent.length - 1; k >= 0; k--) {
      const load = finalLoad * instance.capacity * ((length - ahead[k]) / length) ** exponent;
      const speed = instance.maxSpeed - slowdown * load;
      slope += rent[k] / (speed * speed);
      this.price[k] = slowdown * slope;
    }
  }

  /** An item's score is p/w − τ. A weightless item is in the packing from the start, so its score does not matter. */
  private scoreItems(): void {
    const { instance, position } = this.packing.route;
    const { count, profit, weight } = instance.items;
    const { price } = this;
    const { score } = this.ranking;
    for (let item = 0; item < count; item++) {
      if (weight[item] > 0) score[item] = profit[item] / weight[item] - price[position[item]];
    }
  }
}

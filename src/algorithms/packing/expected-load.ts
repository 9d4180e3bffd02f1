import type { Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import type { Fill } from './fill.js';
import { type Packing, Plan } from './plan.js';
import { Progress } from './progress.js';
import { Ranking } from './ranking.js';
import { routeAlong } from './route.js';

/** The load to expect after a share x of the tour's length: finalLoad · W · x^exponent. */
export interface LoadCurve {
  readonly finalLoad: number;
  readonly exponent: number;
}

/** Packs one tour in the order that an expected load suggests, any number of times, and keeps the best. */
export class ExpectedLoadPacker {
  best: Packing;
  private readonly plan: Plan;
  private readonly progress: Progress;
  private readonly ranking: Ranking;
  private readonly price: Float64Array;
  private readonly budget: Budget;

  constructor(
    { instance, tour, budget }: Run<unknown>,
    private readonly fill: Fill,
  ) {
    this.plan = new Plan(routeAlong(instance, tour));
    this.plan.restart();
    this.best = this.plan.snapshot();
    this.progress = new Progress(this.plan, budget);
    this.ranking = new Ranking(instance.items.count);
    this.price = new Float64Array(tour.length);
    this.budget = budget;
  }

  /** Returns whether the curve gave the best plan so far. */
  pack(curve: LoadCurve): boolean {
    if (this.budget.exhausted()) return false;
    this.expectPrices(curve);
    this.scoreItems();
    this.plan.restart();
    this.fill(this.plan, this.ranking.sort(this.budget), this.budget, this.progress);
    if (this.plan.value() <= this.best.objective) return false;
    this.best = this.plan.snapshot();
    return true;
  }

  private expectPrices({ finalLoad, exponent }: LoadCurve): void {
    const { instance, rent, ahead, slowdown } = this.plan.route;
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

  /** p/w − τ. A weightless item is in the plan from the start, so its score does not matter. */
  private scoreItems(): void {
    const { instance, position } = this.plan.route;
    const { count, profit, weight } = instance.items;
    const { price } = this;
    const { score } = this.ranking;
    for (let item = 0; item < count; item++) {
      if (weight[item] > 0) score[item] = profit[item] / weight[item] - price[position[item]];
    }
  }
}

import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { Packing } from '../packing/plan.js';
import { type PricedPacking, packByPrice } from '../packing/price-packing.js';

export function fileOrder({ cities }: Instance): Int32Array {
  return Int32Array.from({ length: cities.count }, (_, city) => city);
}

/** The best of the tours offered so far, each packed exactly. */
export class BestPackedTour {
  private best: Packing | null = null;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
  ) {}

  /** Returns the tour's packing, whether or not it is the best. */
  offer(tour: Int32Array, effort?: number): PricedPacking {
    const packing = packByPrice(this.instance, tour, this.budget.inner(), effort);
    if (this.best === null || packing.objective > this.best.objective) {
      // The packing's bound holds for its tour only, so it is left behind.
      this.best = { tour, picked: packing.picked, objective: packing.objective };
      this.budget.improved(packing.objective);
    }
    return packing;
  }

  /** If no tour was offered, the cities in file order with a quick packing. */
  solution(): Packing {
    if (this.best !== null) return this.best;
    this.offer(fileOrder(this.instance), 0);
    return this.solution();
  }
}

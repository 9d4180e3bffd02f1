import type { Instance } from '../../problem/instance.js';
import type { Outcome } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { type PricedPacking, packByPrice } from '../packing/price-packing.js';

/** The best of the tours offered so far, each packed exactly. It starts with the cities in file order. */
export class BestPackedTour {
  packing: PricedPacking;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
  ) {
    const inOrder = Int32Array.from({ length: instance.cities.count }, (_, city) => city);
    this.packing = packByPrice(instance, inOrder, budget.inner(), 0);
    budget.improved(this.packing.objective);
  }

  /** Returns the tour's packing, whether or not it is the best. */
  offer(tour: Int32Array): PricedPacking {
    const packing = packByPrice(this.instance, tour, this.budget.inner());
    if (packing.objective > this.packing.objective) {
      this.packing = packing;
      this.budget.improved(packing.objective);
    }
    return packing;
  }

  /** Without the packing's bound, which holds for its tour only. */
  outcome(): Outcome {
    const { tour, picked, objective } = this.packing;
    return { tour, picked, objective };
  }
}

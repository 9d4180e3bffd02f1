import type { Instance } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import type { Solution } from '../../problem/solution.js';
import type { Algorithm, Outcome } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { type PricedPacking, packByPrice } from '../packing/price-packing.js';
import { defaultParams } from '../parameters.js';
import type { Random } from '../random.js';
import { curveTour } from '../tour/curve-tour.js';

export interface Scored extends Solution {
  readonly objective: number;
}

/** The best solution of a whole-problem solver so far. It is valid from the start, and feeds the trace. */
export class Incumbent {
  best: Scored;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
  ) {
    const emptyHanded = { tour: curveTour(instance.cities), picked: new Uint8Array(instance.items.count) };
    this.best = { ...emptyHanded, objective: score(instance, emptyHanded, 'ttp').objective };
  }

  /** Keeps the solution, without copying it, if it is the best so far. */
  offer({ tour, picked, objective }: Outcome): Scored {
    const scored = {
      tour,
      picked,
      objective: objective ?? score(this.instance, { tour, picked }, 'ttp').objective,
    };
    if (scored.objective > this.best.objective) {
      this.best = scored;
      this.budget.improved(scored.objective);
    }
    return scored;
  }

  /** Packs a tour with a packing algorithm at its defaults, and offers the result. */
  pack(packer: Algorithm, tour: Int32Array, random: Random): Scored {
    const params = defaultParams(packer.parameters);
    return this.offer(
      packer.solve({ instance: this.instance, tour, params, random, budget: this.budget.inner() }),
    );
  }

  /** Packs a tour with `price-packing`, by default to a proved optimum. Offers the result, and returns it. */
  packByPrice(tour: Int32Array, effort?: number): PricedPacking {
    const packing = packByPrice(this.instance, tour, this.budget.inner(), effort);
    this.offer(packing);
    return packing;
  }

  /** Packs the best tour so far, and returns the best solution. */
  packBest(packer: Algorithm, random: Random): Scored {
    this.pack(packer, this.best.tour, random);
    return this.best;
  }
}

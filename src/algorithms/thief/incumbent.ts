import type { Instance } from '../../problem/instance.js';
import { score } from '../../problem/objective.js';
import type { Algorithm, Outcome, ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { type PricedPacking, packByPrice } from '../packing/price-packing.js';
import { defaultParams } from '../parameters.js';
import type { Random } from '../random.js';
import { curveTour } from '../tour/curve-tour.js';

/** The best solution of a whole-problem solver so far. It is valid from the start, and feeds the trace. */
export class Incumbent {
  best: ScoredSolution;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
  ) {
    const empty = { tour: curveTour(instance.cities), picked: new Uint8Array(instance.items.count) };
    this.best = { ...empty, objective: score(instance, empty, 'ttp').objective };
  }

  /** Keeps the solution, without copying it, if it is the best so far. */
  offer({ tour, picked, objective }: Outcome): ScoredSolution {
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
  pack(packer: Algorithm, tour: Int32Array, random: Random): ScoredSolution {
    const params = defaultParams(packer.parameters);
    return this.offer(
      packer.solve({ instance: this.instance, tour, params, random, budget: this.budget.subBudget() }),
    );
  }

  /** Packs a tour with `price-packing`, by default to a proved optimum. Offers the result, and returns it. */
  packByPrice(tour: Int32Array, effort?: number): PricedPacking {
    const packing = packByPrice(this.instance, tour, this.budget.subBudget(), effort);
    this.offer(packing);
    return packing;
  }

  /** Packs the best tour so far, and returns the best solution. */
  packBest(packer: Algorithm, random: Random): ScoredSolution {
    this.pack(packer, this.best.tour, random);
    return this.best;
  }
}

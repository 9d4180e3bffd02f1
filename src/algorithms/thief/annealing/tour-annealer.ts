import type { Instance } from '../../../problem/instance.js';
import { reversed } from '../../../problem/solution.js';
import type { Budget } from '../../budget.js';
import type { Random } from '../../random.js';
import { chainedTour } from '../../tour/builder.js';
import type { Neighbours } from '../../tour/neighbours.js';
import type { SearchShape } from '../../tour/sequential-exchange.js';
import { PricedSearch } from '../priced-search/priced-search.js';
import type { Packer } from './packer.js';
import { PricedKicks } from './priced-kicks.js';
import { type Cooling, type Stage, temperature } from './schedule.js';

/** The search is shallower than for the TSP: a deep move reverses so much that its value is seldom a gain. */
const SHAPE: SearchShape = { breadth: [3, 2], depth: 10, alternate: true, disjoint: true };

/** The prices are renewed after this many kicks, or after one kick per so many cities if that is more. */
const FEWEST_KICKS_PER_PRICING = 20;
const CITIES_PER_KICK = 100;

/** A tour with its objective under the best fractional packing. */
export interface ValuedTour {
  readonly tour: Int32Array;
  readonly value: number;
}

/** Anneals tours by priced kicks, and leaves the packing to the prices. The packer sees each tour that is priced. */
export class TourAnnealer {
  private readonly search: PricedSearch;
  private readonly kicks: PricedKicks;

  constructor(
    instance: Instance,
    private readonly neighbours: Neighbours,
    private readonly packer: Packer,
    private readonly random: Random,
  ) {
    this.search = new PricedSearch(instance, neighbours, SHAPE);
    this.kicks = new PricedKicks(this.search, neighbours, random);
  }

  /** A new Lin-Kernighan tour, in its better direction. */
  fresh(budget: Budget): ValuedTour {
    return this.oriented(chainedTour(this.neighbours, this.random, budget.inner(0)), budget);
  }

  /** The tour in its better direction. */
  oriented(tour: Int32Array, budget: Budget): ValuedTour {
    const along = this.loadAndPrice(tour, budget);
    const against = this.loadAndPrice(reversed(tour), budget);
    return against.value > along.value ? against : along;
  }

  /** Makes every improving move, without kicks. */
  descend(start: ValuedTour, budget: Budget): ValuedTour {
    if (budget.outOfTime()) return start;
    this.loadAndPrice(start.tour, budget);
    this.search.optimise(budget.inner(null, 0.5), this.random.permutation(start.tour.length));
    return this.betterOf(start, budget);
  }

  /** One evaluation is one kick. Returns the best tour that was priced on the way. */
  anneal(start: ValuedTour, cooling: Cooling, stage: Stage): ValuedTour {
    const { budget } = stage;
    const round = Math.max(FEWEST_KICKS_PER_PRICING, start.tour.length / CITIES_PER_KICK);
    let best = start;
    if (stage.passed() < 1) this.loadAndPrice(start.tour, budget);
    while (stage.passed() < 1) {
      let changed = false;
      for (let kicks = 0, passed = 0; kicks < round && passed < 1 && budget.spend(); kicks++) {
        passed = stage.passed();
        const heat = this.search.prices.meanEdge * temperature(cooling, passed);
        if (this.kicks.attempt(-heat * Math.log(1 - this.random.float()))) changed = true;
      }
      if (changed) best = this.betterOf(best, budget);
    }
    return best;
  }

  private loadAndPrice(tour: Int32Array, budget: Budget): ValuedTour {
    if (budget.outOfTime()) return { tour, value: Number.NEGATIVE_INFINITY };
    this.search.tour.load(tour);
    return { tour, value: this.search.reprice(budget) };
  }

  /** Prices the current tour, and returns it if it is better than `best`. */
  private betterOf(best: ValuedTour, budget: Budget): ValuedTour {
    if (budget.outOfTime()) return best;
    const current = { tour: this.search.tour.toArray(), value: this.search.reprice(budget) };
    this.packer.consider(current.tour, current.value);
    return current.value > best.value ? current : best;
  }
}

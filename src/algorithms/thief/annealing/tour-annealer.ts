import type { Instance } from '../../../problem/instance.js';
import { reversed } from '../../../problem/solution.js';
import type { Budget } from '../../budget.js';
import type { Random } from '../../random.js';
import type { Neighbours } from '../../tour/neighbours.js';
import { quickTour } from '../../tour/quick-tour.js';
import { alternatingCycles } from '../crossover/alternating-cycles.js';
import { EdgeAssembly } from '../crossover/edge-assembly.js';
import { PricedSearch } from '../priced-search/priced-search.js';
import { StretchAnnealer } from '../stretches/stretch-annealer.js';
import { type AnnealingParams, USUAL_ANNEALING } from './annealing-parameters.js';
import type { Packer } from './packer.js';
import { kickSearchOptions, PricedKicks } from './priced-kicks.js';
import { geometric, type Heat, type Stage } from './schedule.js';

/** Reshaping starts with this many windows along the tour, and ends with windows of at most so many cities. */
const COARSEST_WINDOWS = 40;
const FINEST_SPAN = 25;
/** Stretches are left alone in this last share of an annealing, which would not mend their new links. */
const LAST_SHARE = 0.1;

/** Work is counted in cities moved. A kick costs KICK_WORK, and the prices are renewed after so much per city or item. */
const KICK_WORK = 1000;
const WORK_PER_PRICING = 30;
const KICKS_PER_TEMPERATURE = 4;

/** The prices misjudge a change that moves more than this share of the cities, so crossover prices it anew. */
const FAR_SHARE = 0.25;

/** A tour with its objective under the best fractional packing. */
export interface ValuedTour {
  readonly tour: Int32Array;
  readonly value: number;
}

/** Anneals tours, and leaves their packing to the prices. The packer sees each tour that is priced. */
export class TourAnnealer {
  private readonly search: PricedSearch;
  private readonly kicks: PricedKicks;
  private readonly stretches: StretchAnnealer;
  private readonly assembly: EdgeAssembly;
  private readonly workPerPricing: number;
  /** The search's tour when it was last priced. */
  private current: ValuedTour = { tour: new Int32Array(0), value: Number.NEGATIVE_INFINITY };

  constructor(
    instance: Instance,
    private readonly neighbours: Neighbours,
    private readonly packer: Pick<Packer, 'consider'>,
    private readonly random: Random,
    readonly params: AnnealingParams = USUAL_ANNEALING,
  ) {
    const { cities, items } = instance;
    const shape = { breadth: [4, 2], depth: params.depth, alternate: true, disjoint: true };
    this.search = new PricedSearch(instance, neighbours, shape, kickSearchOptions(cities.count));
    this.kicks = new PricedKicks(this.search, neighbours, params.kickSteps, random);
    this.stretches = new StretchAnnealer(this.search, cities, neighbours, random);
    this.assembly = new EdgeAssembly(this.search, neighbours);
    this.workPerPricing = 20 * KICK_WORK + WORK_PER_PRICING * (2 * cities.count + items.count);
  }

  /** A new Lin-Kernighan tour, in its better direction. */
  fresh(budget: Budget): ValuedTour {
    return this.oriented(quickTour(this.neighbours, this.random, budget.inner()), budget);
  }

  /** The tour in its better direction. */
  oriented(tour: Int32Array, budget: Budget): ValuedTour {
    return better(this.load(tour, budget), this.load(reversed(tour), budget));
  }

  /** The root mean square of the current tour's edges over their mean: about 1.1, and 3 or more among clusters. */
  unevenness(): number {
    const { value, prices, tour } = this.search;
    const squares = value.edgeInto.subarray(1).reduce((sum, edge) => sum + edge * edge, 0);
    return prices.meanEdge > 0 ? Math.sqrt(squares / tour.count) / prices.meanEdge : 1;
  }

  /** Gives the tour its overall shape, by rounds that reorder ever shorter stretches of it. */
  reshape(start: ValuedTour, stage: Stage, boldness = 1): ValuedTour {
    const count = start.tour.length;
    const finest = Math.min(FINEST_SPAN, 3 + count / 100);
    const spans = { from: Math.max(finest, count / COARSEST_WINDOWS), to: finest };
    let best = start;
    for (let passed = stage.passed(); passed < 1; passed = stage.passed()) {
      best = this.reorder(best, geometric(spans, passed), boldness, stage);
    }
    return best;
  }

  /** Kicks the tour while it cools, and now and then reorders its stretches. Returns the best tour that was priced. */
  anneal(start: ValuedTour, heat: Heat, stage: Stage): ValuedTour {
    const { boldness = 1 } = heat;
    const stretchWork = boldness * this.params.stretchWork;
    const { kicks, random } = this;
    const { budget } = stage;
    const count = start.tour.length;
    const spans = { from: 2 + count / 20, to: Math.min(FINEST_SPAN / 2, 2 + count / 200) };
    let best = start;
    let current = start;
    let reorderAt = budget.evaluations + count / 20 / stretchWork;
    for (let passed = stage.passed(); passed < 1; passed = stage.passed()) {
      if (current !== this.current) this.load(current.tour, budget);
      for (let work = 0; work < this.workPerPricing && passed < 1; passed = stage.passed()) {
        const temperature = this.search.prices.meanEdge * geometric(heat, passed);
        for (let k = 0; k < KICKS_PER_TEMPERATURE && budget.spend(); k++) {
          work += KICK_WORK + kicks.attempt(-temperature * Math.log(1 - random.float()));
        }
      }
      current = this.price(budget);
      if (budget.evaluations >= reorderAt && passed < 1 - LAST_SHARE) {
        const before = budget.evaluations;
        current = this.reorder(current, geometric(spans, random.float()), boldness, stage);
        reorderAt = budget.evaluations + (budget.evaluations - before + count / 20) / stretchWork;
      }
      best = better(best, current);
    }
    return best;
  }

  /** Crossover: the tour takes over each alternating cycle of the donor's edges that makes it better. */
  cross(start: ValuedTour, donor: ValuedTour, budget: Budget): ValuedTour {
    const cycles = budget.exhausted() ? [] : alternatingCycles(start.tour, donor.tour, this.random);
    if (cycles.length === 0) return start;
    if (start !== this.current) this.load(start.tour, budget);
    let best = start;
    let unpriced = false;
    for (const k of this.random.permutation(cycles.length)) {
      if (!budget.spend()) break;
      const moved = this.assembly.attempt(cycles[k]);
      unpriced ||= moved > 0;
      if (moved < FAR_SHARE * start.tour.length) continue;
      best = better(best, this.price(budget));
      if (best !== this.current) this.load(best.tour, budget);
      unpriced = false;
    }
    return unpriced ? better(best, this.price(budget)) : best;
  }

  /** Anneals the order of the stretches between cuts some `span` cities apart, and returns the result if it is better. */
  private reorder(start: ValuedTour, span: number, boldness: number, stage: Stage): ValuedTour {
    if (start !== this.current) this.load(start.tour, stage.budget);
    this.stretches.anneal(span, boldness * this.params.stretchHeat, stage);
    return better(start, this.price(stage.budget));
  }

  private load(tour: Int32Array, budget: Budget): ValuedTour {
    this.search.tour.load(tour);
    return this.price(budget);
  }

  private price(budget: Budget): ValuedTour {
    const { search } = this;
    const value = budget.outOfTime() ? Number.NEGATIVE_INFINITY : search.reprice(budget);
    this.current = { tour: search.tour.toArray(), value };
    this.packer.consider(this.current.tour, value, search.prices);
    return this.current;
  }
}

/** The later of two tours, unless the earlier is better. */
export function better(earlier: ValuedTour, later: ValuedTour): ValuedTour {
  return later.value > Number.NEGATIVE_INFINITY && later.value >= earlier.value ? later : earlier;
}

import type { Instance } from '../../problem/instance.js';
import { reversed } from '../../problem/solution.js';
import type { Budget } from '../budget.js';
import { defaultParams, type ParamsOf } from '../parameters.js';
import type { PricedSearch } from '../priced-search/priced-search.js';
import type { Random } from '../random.js';
import { geometric, type Stage } from '../schedule.js';
import { quickTour } from '../tour/builder.js';
import type { Neighbours } from '../tour/neighbours.js';
import { alternatingCycles, EdgeAssembly } from './edge-assembly.js';
import type { Packer } from './packer.js';
import { createKickSearch, PricedKicks } from './priced-kicks.js';
import { SegmentAnnealer } from './segments/segment-annealer.js';

export const annealingParameters = {
  heat: {
    type: 'number',
    above: 0,
    max: 100,
    default: 1,
    meaning: "A factor on the kicks' first temperature, which follows from the instance and the budget",
  },
  kickSteps: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 9,
    meaning: 'The mean steps of the random walk from one cut of a kick to the next',
  },
  depth: {
    type: 'integer',
    min: 2,
    max: 50,
    default: 5,
    meaning: "The most exchanges in one move of a kick's repair",
  },
  stretchHeat: {
    type: 'number',
    above: 0,
    max: 100,
    default: 0.35,
    meaning:
      'The usual first temperature for segments, in mean edges per square root of the cities between two cuts',
  },
  stretchWork: {
    type: 'number',
    min: 0,
    max: 10,
    default: 0.25,
    meaning: 'The work on segments between the kicks, as a share of the work on the kicks',
  },
} as const;

export type AnnealingParams = ParamsOf<typeof annealingParameters>;

export const DEFAULT_ANNEALING: AnnealingParams = defaultParams(annealingParameters);

/** Reshaping starts with this many windows along the tour, and ends with windows of at most FINEST_SPAN cities. */
const COARSEST_WINDOWS = 40;
const FINEST_SPAN = 25;
/** Segments are left alone in this last share of an annealing, which would not repair their new links. */
const LAST_SHARE = 0.1;

/** Work is counted in cities moved. A kick costs KICK_WORK, and the prices are renewed after WORK_PER_PRICING per city or item. */
const KICK_WORK = 1000;
const WORK_PER_PRICING = 30;
const KICKS_PER_TEMPERATURE = 4;

/** The prices misjudge a change that moves more than this share of the cities, so crossover prices it anew. */
const FAR_SHARE = 0.25;

export interface Heat {
  /** The kicks' first and last temperature, in units of what an average edge costs at the place of the move. */
  readonly from: number;
  readonly to: number;
  /** A factor on the temperature of the segments, and on the work that they get. By default 1. */
  readonly intensity?: number;
}

/** A tour with its objective under the best fractional packing. */
export interface ValuedTour {
  readonly tour: Int32Array;
  readonly value: number;
}

/** Anneals tours, and leaves their packing to the prices. The packer sees each tour that is priced. */
export class TourAnnealer {
  private readonly search: PricedSearch;
  private readonly kicks: PricedKicks;
  private readonly segments: SegmentAnnealer;
  private readonly assembly: EdgeAssembly;
  private readonly workPerPricing: number;
  /** The search's tour when it was last priced. */
  private current: ValuedTour = { tour: new Int32Array(0), value: Number.NEGATIVE_INFINITY };

  constructor(
    instance: Instance,
    private readonly neighbours: Neighbours,
    private readonly packer: Pick<Packer, 'consider'>,
    private readonly random: Random,
    readonly params: AnnealingParams = DEFAULT_ANNEALING,
  ) {
    const { cities, items } = instance;
    this.search = createKickSearch(instance, neighbours, params.depth);
    this.kicks = new PricedKicks(this.search, neighbours, params.kickSteps, random);
    this.segments = new SegmentAnnealer(this.search, cities, neighbours, random);
    this.assembly = new EdgeAssembly(this.search, neighbours);
    this.workPerPricing = 20 * KICK_WORK + WORK_PER_PRICING * (2 * cities.count + items.count);
  }

  /** A new Lin-Kernighan tour, in its better direction. */
  fresh(budget: Budget): ValuedTour {
    return this.oriented(quickTour(this.neighbours, this.random, budget.subBudget()), budget);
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

  /** Gives the tour its overall shape, by rounds that reorder ever shorter segments of it. */
  reshape(start: ValuedTour, stage: Stage, intensity = 1): ValuedTour {
    const count = start.tour.length;
    const finest = Math.min(FINEST_SPAN, 3 + count / 100);
    const spans = { from: Math.max(finest, count / COARSEST_WINDOWS), to: finest };
    let best = start;
    for (let passed = stage.passed(); passed < 1; passed = stage.passed()) {
      best = this.reorder(best, geometric(spans, passed), intensity, stage);
    }
    return best;
  }

  /** Kicks the tour while it cools, and now and then reorders its segments. Returns the best tour that was priced. */
  anneal(start: ValuedTour, heat: Heat, stage: Stage): ValuedTour {
    const { intensity = 1 } = heat;
    const segmentWork = intensity * this.params.stretchWork;
    const { kicks, random } = this;
    const { budget } = stage;
    const count = start.tour.length;
    const spans = { from: 2 + count / 20, to: Math.min(FINEST_SPAN / 2, 2 + count / 200) };
    let best = start;
    let current = start;
    let reorderAt = budget.evaluations + count / 20 / segmentWork;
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
        current = this.reorder(current, geometric(spans, random.float()), intensity, stage);
        reorderAt = budget.evaluations + (budget.evaluations - before + count / 20) / segmentWork;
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

  /** Anneals the order of the segments between cuts some `span` cities apart, and returns the result if it is better. */
  private reorder(start: ValuedTour, span: number, intensity: number, stage: Stage): ValuedTour {
    if (start !== this.current) this.load(start.tour, stage.budget);
    this.segments.anneal(span, intensity * this.params.stretchHeat, stage);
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

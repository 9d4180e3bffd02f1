import type { FrontTerms } from '../../problem/front.js';
import type { Instance } from '../../problem/instance.js';
import { annealTours } from '../annealing/population.js';
import { DEFAULT_ANNEALING, TourAnnealer } from '../annealing/tour-annealer.js';
import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import type { Stage } from '../schedule.js';
import type { Neighbours } from '../tour/neighbours.js';
import { contributionOf, placePoints } from './placement.js';
import type { RatioGrid } from './ratio-grid.js';
import type { RelaxedPoint } from './ratio-packer.js';

/**
 * A long sweep has SWEEP_KICKS · n^1.5 kicks, where n is the number of cities but at least MIN_CITIES. A larger budget
 * is split into several sweeps. A time limit is converted to kicks at KICKS_PER_SECOND.
 */
const MIN_CITIES = 200;
const SWEEP_KICKS = 5;
const KICKS_PER_SECOND = 20_000;
const MAX_SWEEPS = 100;
/** Steps of the golden ratio spread the offsets of any number of sweeps evenly. */
const OFFSET_STEP = (Math.sqrt(5) - 1) / 2;

/** The search's share of a sweep: most of a short one, in which a gain still serves every level, and less of a long one. */
const SEARCH_SHARE = { short: 0.95, long: 0.55 };
/** A short search has no time to win back the length that heat costs, and length matters most under light loads. */
const HEAT = { short: 0.35, long: 1 };

export interface SweepPlan {
  /** For each sweep, from 0 to 1: where along the front it starts. */
  readonly offsets: readonly number[];
  readonly searchShare: number;
  readonly heat: number;
}

/** One sweep suits a large instance. A small one gains more from several, which start at different ratios. */
export function planSweeps(cities: number, { maxEvaluations, timeLimitSeconds }: Budget): SweepPlan {
  const kicks = Number.isFinite(maxEvaluations) ? maxEvaluations : KICKS_PER_SECOND * timeLimitSeconds;
  const longSweeps = kicks / SWEEP_KICKS / Math.max(cities, MIN_CITIES) ** 1.5;
  const length = Math.max(1, Math.min(MAX_SWEEPS, Math.floor(longSweeps)));
  return {
    offsets: Array.from({ length }, (_, k) => (0.5 + k * OFFSET_STEP) % 1),
    searchShare: SEARCH_SHARE.long + (SEARCH_SHARE.short - SEARCH_SHARE.long) / (1 + 10 * longSweeps),
    heat: HEAT.short + (HEAT.long - HEAT.short) * Math.min(1, longSweeps),
  };
}

const STOPS = 5;
/** From this `tightness` on, a level needs tours of its own, and its potential gain is taken off the search's share. */
const TIGHT = 0.05;

/** A tour is expected to gain as much again as it has so far, and these shares of its time and of the delay by its load. */
const GAIN_ON_TIME = 0.005;
const GAIN_ON_DELAY = 0.01;
/** At a stop with a full knapsack it is expected to gain up to this many times as much on top. */
const GAIN_ON_TIGHTNESS = 2;

/**
 * Searches for a tour at one level, and carries it outwards to stops on both sides, so that each builds on the work
 * before it. The stops cut the potential gain in hypervolume into equal parts. `offset`, from 0 to 1, is the share of it that
 * lies before the first level, and also shifts the stops.
 */
export function sweep(
  grid: RatioGrid,
  improver: TourImprover,
  terms: FrontTerms,
  offset: number,
  searchShare: number,
  stage: Stage,
): void {
  const potential = potentialUpToLevel(grid, terms, 0);
  const first = levelAt(potential, offset);
  const loose =
    potential[grid.best.findLastIndex(({ tightness }) => tightness < TIGHT)] /
    potential[potential.length - 1];
  const isAlone = levelAt(potential, 0) === levelAt(potential, 1);
  const tour = improver.search(
    grid.best[first],
    stage.part(isAlone ? 1 : searchShare * Math.max(0.5, loose || 0)),
  );
  for (const level of grid.best.keys()) grid.offer(tour, level);
  if (stage.passed() >= 1) return;

  const potentialLeft = potentialUpToLevel(grid, terms, GAIN_ON_TIGHTNESS);
  const stops = Array.from({ length: STOPS }, (_, stop) => levelAt(potentialLeft, (stop + offset) / STOPS));
  stops.sort((a, b) => Math.abs(a - first) - Math.abs(b - first));
  for (const [done, level] of stops.entries()) {
    if (stage.passed() >= 1) return;
    grid.offer(improver.adapt(grid.best[level], stage.part(1 / (STOPS - done))), level);
    grid.spread();
  }
}

/** By level: the hypervolume that better tours at it and at those before it stand to gain, in no particular unit. */
function potentialUpToLevel(grid: RatioGrid, terms: FrontTerms, gainOnTightness: number): number[] {
  const points = placePoints(grid, terms);
  const fastest = Math.min(grid.best[0].time, points[0].time);
  const potential = grid.best.map(() => 0);
  for (const point of points.filter(({ time }) => time < terms.nadirTime)) {
    const { time, profit } = contributionOf(point, points, terms.nadirTime);
    const level = grid.levelOf(profit / time);
    const saving = (grid.gainAt(level) + GAIN_ON_TIME) * point.time + GAIN_ON_DELAY * (point.time - fastest);
    const gain = profit * saving * (1 + gainOnTightness * point.tightness);
    for (let later = level; later < potential.length; later++) potential[later] += gain;
  }
  return potential;
}

/** The first level up to which this share of the potential gain lies. With nothing to gain, the level of the shortest tours. */
function levelAt(potentialUpTo: readonly number[], share: number): number {
  const total = potentialUpTo[potentialUpTo.length - 1];
  return Math.max(
    0,
    potentialUpTo.findIndex((sum) => sum > 0 && sum >= share * total),
  );
}

/**
 * A tour that is good at a nearby ratio gets a share of its stage to find a better shape, and is then warmed. Both are
 * slight while the knapsack has room. Once it is full, only another order of the cities can gain profit.
 */
const SHAPE_SHARE = { loose: 0.05, tight: 0.35 };
const START_HEAT = { loose: 0.08, tight: 0.6 };
const COLD = 0.04;

/** The annealing of `price-annealing`, at any renting ratio. */
export class TourImprover {
  private readonly instance: Instance & { rentingRatio: number };
  private readonly annealer: TourAnnealer;

  /** `heat` is the parameter of `price-annealing`, for the searches. */
  constructor(
    instance: Instance,
    neighbours: Neighbours,
    heat: number,
    private readonly random: Random,
  ) {
    this.instance = { ...instance };
    this.annealer = new TourAnnealer(this.instance, neighbours, { consider: () => {} }, random, {
      ...DEFAULT_ANNEALING,
      heat,
    });
  }

  /** Searches for the best tour at a ratio, whatever its shape. */
  search({ tour, ratio }: RelaxedPoint, stage: Stage): Int32Array {
    this.instance.rentingRatio = ratio;
    return annealTours(this.annealer, tour, this.random, stage).tour;
  }

  /** Adapts a good tour to a ratio. */
  adapt({ tour, ratio, time, profit, tightness }: RelaxedPoint, stage: Stage): Int32Array {
    const pick = ({ loose, tight }: typeof START_HEAT): number => loose + tightness * (tight - loose);
    this.instance.rentingRatio = ratio;
    const shaped = this.annealer.reshape(
      { tour, value: profit - ratio * time },
      stage.part(pick(SHAPE_SHARE)),
    );
    return this.annealer.anneal(shaped, { from: pick(START_HEAT), to: COLD }, stage.part(1)).tour;
  }
}

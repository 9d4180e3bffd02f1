import type { FrontTerms } from '../../problem/front.js';
import type { Budget } from '../budget.js';
import type { Stage } from '../thief/annealing/schedule.js';
import { contributionOf, placePoints } from './placement.js';
import type { RatioGrid } from './ratio-grid.js';
import type { TourImprover } from './tour-improver.js';

/**
 * A sweep on n cities, or on at least so many, is long with SWEEP_KICKS · n^1.5 kicks. A budget with more has several.
 * A second is taken to allow so many kicks.
 */
const FEWEST_CITIES = 200;
const SWEEP_KICKS = 5;
const KICKS_PER_SECOND = 20_000;
const MOST_SWEEPS = 100;
/** Steps of the golden ratio spread the offsets of any number of sweeps evenly. */
const OFFSET_STEP = (Math.sqrt(5) - 1) / 2;

/** The search's share of a sweep: most of a short one, in which a gain still serves every level, and less of a long one. */
const SEARCH_SHARE = { short: 0.95, long: 0.55 };
const STOPS = 5;
/** From this `tightness` on, a level needs tours of its own, and its stake is taken off the search's share. */
const TIGHT = 0.05;

/** A tour is expected to gain as much again as it has so far, and these shares of its time and of the delay by its load. */
const GAIN_ON_TIME = 0.005;
const GAIN_ON_DELAY = 0.01;
/** With a full knapsack it is expected to gain up to this many times as much on top. */
const GAIN_ON_TIGHTNESS = 3;

export interface Sweep {
  /** From 0 to 1: the share of the stakes that lies before the level of its search. It also shifts the stops. */
  readonly offset: number;
  readonly searchShare: number;
}

/** One sweep suits a large instance. A small one gains more from several, which start at different ratios. */
export function planSweeps(cities: number, { maxEvaluations, timeLimitSeconds }: Budget): Sweep[] {
  const kicks = Number.isFinite(maxEvaluations) ? maxEvaluations : KICKS_PER_SECOND * timeLimitSeconds;
  const longSweeps = kicks / SWEEP_KICKS / Math.max(cities, FEWEST_CITIES) ** 1.5;
  const searchShare = SEARCH_SHARE.long + (SEARCH_SHARE.short - SEARCH_SHARE.long) / (1 + 10 * longSweeps);
  const length = Math.max(1, Math.min(MOST_SWEEPS, Math.floor(longSweeps)));
  return Array.from({ length }, (_, k) => ({ offset: (0.5 + k * OFFSET_STEP) % 1, searchShare }));
}

/**
 * Searches for a tour at one level, and carries it outwards to stops on both sides, so that each builds on the work
 * before it. The stops cut the hypervolume at stake into equal parts.
 */
export function sweep(
  grid: RatioGrid,
  improver: TourImprover,
  terms: FrontTerms,
  { offset, searchShare }: Sweep,
  stage: Stage,
): void {
  const stakes = stakesUpToLevel(grid, terms);
  const first = levelAt(stakes, offset);
  const loose =
    stakes[grid.best.findLastIndex(({ tightness }) => tightness < TIGHT)] / stakes[stakes.length - 1];
  const isAlone = levelAt(stakes, 0) === levelAt(stakes, 1);
  const found = improver.search(
    grid.best[first],
    stage.part(isAlone ? 1 : searchShare * Math.max(0.5, loose || 0)),
  );
  for (const level of grid.best.keys()) grid.offer(found, level);
  if (stage.passed() >= 1) return;

  const stakesLeft = stakesUpToLevel(grid, terms);
  const stops = Array.from({ length: STOPS }, (_, stop) => levelAt(stakesLeft, (stop + offset) / STOPS));
  stops.sort((a, b) => Math.abs(a - first) - Math.abs(b - first));
  for (const [done, level] of stops.entries()) {
    if (stage.passed() >= 1) return;
    grid.offer(improver.adapt(grid.best[level], stage.part(1 / (STOPS - done))), level);
    grid.spread();
  }
}

/** By level: the hypervolume that better tours at it and at those before it stand to gain, in no particular unit. */
function stakesUpToLevel(grid: RatioGrid, terms: FrontTerms): number[] {
  const points = placePoints(grid, terms);
  const fastest = Math.min(grid.best[0].time, points[0].time);
  const stakes = grid.best.map(() => 0);
  for (const point of points.filter(({ time }) => time < terms.nadirTime)) {
    const { time, profit } = contributionOf(point, points, terms.nadirTime);
    const level = grid.levelOf(profit / time);
    const saving = (grid.gainAt(level) + GAIN_ON_TIME) * point.time + GAIN_ON_DELAY * (point.time - fastest);
    const stake = profit * saving * (1 + GAIN_ON_TIGHTNESS * point.tightness);
    for (let later = level; later < stakes.length; later++) stakes[later] += stake;
  }
  return stakes;
}

/** The first level up to which this share of the stakes lies. With nothing at stake, the level of the shortest tours. */
function levelAt(stakesUpTo: readonly number[], share: number): number {
  const total = stakesUpTo[stakesUpTo.length - 1];
  return Math.max(
    0,
    stakesUpTo.findIndex((sum) => sum > 0 && sum >= share * total),
  );
}

import type { FrontTerms } from '../../problem/front.js';
import type { Stage } from '../thief/annealing/schedule.js';
import { contributionOf, placePoints } from './placement.js';
import type { RatioGrid } from './ratio-grid.js';
import type { TourImprover } from './tour-improver.js';

const STOPS = 5;
/** From this `tightness` on, a level needs tours of its own, and its stake is taken off the search's share. */
const TIGHT = 0.05;

/** A tour is expected to gain as much again as it has so far, and these shares of its time and of the delay by its load. */
const GAIN_ON_TIME = 0.005;
const GAIN_ON_DELAY = 0.01;
/** At a stop with a full knapsack it is expected to gain up to this many times as much on top. */
const GAIN_ON_TIGHTNESS = 2;

/**
 * Searches for a tour at one level, and carries it outwards to stops on both sides, so that each builds on the work
 * before it. The stops cut the hypervolume at stake into equal parts. `offset`, from 0 to 1, is the share of it that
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
  const stakes = stakesUpToLevel(grid, terms, 0);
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

  const stakesLeft = stakesUpToLevel(grid, terms, GAIN_ON_TIGHTNESS);
  const stops = Array.from({ length: STOPS }, (_, stop) => levelAt(stakesLeft, (stop + offset) / STOPS));
  stops.sort((a, b) => Math.abs(a - first) - Math.abs(b - first));
  for (const [done, level] of stops.entries()) {
    if (stage.passed() >= 1) return;
    grid.offer(improver.adapt(grid.best[level], stage.part(1 / (STOPS - done))), level);
    grid.spread();
  }
}

/** By level: the hypervolume that better tours at it and at those before it stand to gain, in no particular unit. */
function stakesUpToLevel(grid: RatioGrid, terms: FrontTerms, gainOnTightness: number): number[] {
  const points = placePoints(grid, terms);
  const fastest = Math.min(grid.best[0].time, points[0].time);
  const stakes = grid.best.map(() => 0);
  for (const point of points.filter(({ time }) => time < terms.nadirTime)) {
    const { time, profit } = contributionOf(point, points, terms.nadirTime);
    const level = grid.levelOf(profit / time);
    const saving = (grid.gainAt(level) + GAIN_ON_TIME) * point.time + GAIN_ON_DELAY * (point.time - fastest);
    const stake = profit * saving * (1 + gainOnTightness * point.tightness);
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

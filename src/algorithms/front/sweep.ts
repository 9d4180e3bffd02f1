import type { Stage } from '../thief/annealing/schedule.js';
import type { FrontArchive } from './archive.js';
import { stakesByLevel } from './placement.js';
import type { RatioGrid } from './ratio-grid.js';
import type { TourImprover } from './tour-improver.js';

/** The share of a sweep that goes to the search at its first level. */
const SEARCH_SHARE = 0.4;

/**
 * Searches for a tour at one level, and carries it outwards through the others, so that each builds on the work before
 * it. A level's share of the stage follows its stake. The first level has the share `start` of all stakes before it.
 */
export function sweep(
  grid: RatioGrid,
  improver: TourImprover,
  archive: FrontArchive,
  start: number,
  stage: Stage,
): void {
  const stakes = stakesByLevel(grid, archive.terms);
  const sumOf = (levels: number[]): number => levels.reduce((sum, level) => sum + stakes[level], 0);
  const levels = [...stakes.keys()];
  const first = levels.findIndex((level) => sumOf(levels.slice(0, level + 1)) >= start * sumOf(levels));
  const others = [...levels.slice(first + 1), ...levels.slice(0, first).reverse()];

  grid.offer(improver.search(grid.best[first], stage.part(sumOf(others) > 0 ? SEARCH_SHARE : 1)), first);
  for (const [done, level] of others.entries()) {
    grid.offer(grid.best[level + Math.sign(first - level)].tour, level);
    if (stakes[level] > 0 && stage.passed() < 1) {
      const part = stage.part(stakes[level] / sumOf(others.slice(done)));
      grid.offer(improver.adapt(grid.best[level], part), level);
    }
    archive.report();
  }
}

import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { Stage } from '../thief/annealing/schedule.js';
import { usualNeighbours } from '../tour/builder.js';
import { quickTour } from '../tour/quick-tour.js';
import { FrontArchive } from './archive.js';
import { packExactly } from './exact-packing.js';
import { ParetoSearch } from './pareto-search.js';
import { contributionOf, placePoints } from './placement.js';
import { RatioGrid } from './ratio-grid.js';
import { type Packed, RatioPacker } from './ratio-packer.js';
import { sweep } from './sweep.js';
import { planSweeps } from './sweep-plan.js';
import { TourImprover } from './tour-improver.js';

/** Up to this many cities, the Pareto search alone finds the tours. */
const TINY = 20;
/** The share of the budget that the sweeps leave to the exact packings and the Pareto search, which runs in parts. */
const FINISH_SHARE = { least: 0.025, most: 0.4 };
const PARETO_PARTS = 3;

/** Against the fastest packing so far: the least time of another, the time kept for it, and that of an exact one. */
const LEAST_SLOWNESS = 1.2;
const KEPT_SLOWNESS = 2;
const EXACT_SLOWNESS = 15;
/** The front is also packed before each sweep, if that takes less than this share of the sweep's time. */
const CHEAP_SHARE = 0.04;

export const priceFront = defineAlgorithm({
  name: 'price-front',
  problem: 'bttp',
  revision: 1,
  summary:
    'Anneals tours at a range of renting ratios, packs them where the hypervolume gains most, and searches between these points.',
  evaluation: 'a kick or some moves of stretches, as in price-annealing, or a move of the Pareto search',
  parameters: {},
  solve({ instance, random, budget }) {
    const { count } = instance.cities;
    const archive = new FrontArchive(instance, budget);
    // Prices tell apart no more packings of a tour than there are items. The Pareto search finds any others.
    const terms = {
      ...archive.terms,
      maxSolutions: Math.min(archive.terms.maxSolutions, instance.items.count + 1),
    };
    if (budget.outOfTime()) return archive.outcome();

    const packer = new RatioPacker(instance, archive, budget);
    const neighbours = usualNeighbours(instance.cities, budget.inner(null, 1 / 2));
    const first = neighbours
      ? quickTour(neighbours, random, budget.inner(null, 1 / 3))
      : archive.solutions[0].tour;
    const grid = new RatioGrid(packer, first, terms);
    archive.report();
    if (budget.outOfTime()) return archive.outcome();
    const packings = terms.maxSolutions + grid.best.length;
    if (packer.packingsLeft > packings) grid.offer(reversed(first), grid.best.length >> 1);

    /** Where time is short it places fewer points, since a front that is cut short has a gap. */
    const packFront = (): Packed[] => {
      grid.spread();
      const maxSolutions = Math.min(terms.maxSolutions, Math.floor(packer.packingsLeft / LEAST_SLOWNESS));
      const places = maxSolutions > 0 ? placePoints(grid, { ...terms, maxSolutions }) : [];
      const points = places.flatMap((point) => packer.pack(point) ?? []);
      archive.report();
      return points;
    };

    const packingShare = shareOfTime(budget, packings * KEPT_SLOWNESS * packer.fastestSeconds);
    const annealing = new Stage(budget, 1 - packingShare).part(1 - finishShare(archive));
    if (neighbours && count > TINY && annealing.passed() < 1) {
      const { offsets, searchShare, heat } = planSweeps(count, budget);
      const improver = new TourImprover(instance, neighbours, heat, random);
      for (const [done, offset] of offsets.entries()) {
        if (annealing.passed() >= 1) break;
        if (packingShare * offsets.length < CHEAP_SHARE) packFront();
        sweep(grid, improver, terms, offset, searchShare, annealing.part(1 / (offsets.length - done)));
      }
    }

    const search = new ParetoSearch(instance, count > TINY ? neighbours : null, archive, random);
    for (let left = PARETO_PARTS; left > 0 && !budget.outOfTime(); left--) {
      if (left === PARETO_PARTS || learnTours(grid, archive))
        packExactly(instance, packFront(), archive, budget, EXACT_SLOWNESS * packer.fastestSeconds);
      search.run(new Stage(budget, 1 - shareOfTime(budget, 2 * archive.choosingSeconds)).part(1 / left));
      if (budget.exhausted()) break;
    }
    return archive.outcome();
  },
});

/** These seconds as a share of the budget. Under an evaluation budget they are free, so that a run repeats. */
function shareOfTime(budget: Budget, seconds: number): number {
  return Number.isFinite(budget.maxEvaluations) ? 0 : seconds / budget.timeLimitSeconds;
}

/** Whole items matter most where few items lie between one point of the front and the next. */
function finishShare({ solutions, terms }: FrontArchive): number {
  const mostItems = solutions[solutions.length - 1].picked.reduce((sum, flag) => sum + flag, 0);
  return FINISH_SHARE.least + (FINISH_SHARE.most - FINISH_SHARE.least) / (1 + mostItems / terms.maxSolutions);
}

/** Offers the grid the tours of the front, which the Pareto search may have changed. Returns whether it kept any. */
function learnTours(grid: RatioGrid, archive: FrontArchive): boolean {
  const before = [...grid.best];
  const front = archive.front();
  for (const point of front) {
    const { time, profit } = contributionOf(point, front, archive.terms.nadirTime);
    grid.offer(point.tour, grid.levelOf(profit / time));
  }
  return grid.best.some((estimate, level) => estimate !== before[level]);
}

import type { Instance } from '../../problem/instance.js';
import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { packByPrice } from '../packing/price-packing.js';
import { Stage } from '../schedule.js';
import { defaultNeighbours, quickTour } from '../tour/builder.js';
import { FrontArchive } from './archive.js';
import { ParetoSearch } from './pareto-search.js';
import { contributionOf, placePoints } from './placement.js';
import { RatioGrid } from './ratio-grid.js';
import { type Packed, RatioPacker } from './ratio-packer.js';
import { planSweeps, sweep, TourImprover } from './sweep.js';

/** Up to this many cities, the Pareto search alone finds the tours. */
const TINY = 20;
/** The share of the budget that the sweeps leave to the exact packings and the Pareto search, which runs in parts. */
const FINISH_SHARE = { min: 0.025, max: 0.4 };
const PARETO_PARTS = 3;

/** As multiples of the fastest packing's time: the least that another takes, what is reserved for one, and an exact one. */
const MIN_TIME_FACTOR = 1.2;
const RESERVED_TIME_FACTOR = 2;
const EXACT_TIME_FACTOR = 15;
/** The front is also packed before each sweep, if that takes less than this share of the sweep's time. */
const CHEAP_SHARE = 0.04;

export const priceFront = defineAlgorithm({
  name: 'price-front',
  problem: 'bttp',
  revision: 1,
  summary:
    'Anneals tours at a range of renting ratios, packs them where the hypervolume gains most, and searches between these points.',
  evaluation: 'a kick or some moves of segments, as in price-annealing, or a move of the Pareto search',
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
    const neighbours = defaultNeighbours(instance.cities, budget.subBudget({ timeShare: 1 / 2 }));
    const first = neighbours
      ? quickTour(neighbours, random, budget.subBudget({ timeShare: 1 / 3 }))
      : archive.solutions[0].tour;
    const grid = new RatioGrid(packer, first, terms);
    archive.report();
    if (budget.outOfTime()) return archive.outcome();
    const packings = terms.maxSolutions + grid.best.length;
    if (packer.packingsLeft > packings) grid.offer(reversed(first), grid.best.length >> 1);

    /** Where time is short it places fewer points, since a front that is cut short has a gap. */
    const packFront = (): Packed[] => {
      grid.spread();
      const maxSolutions = Math.min(terms.maxSolutions, Math.floor(packer.packingsLeft / MIN_TIME_FACTOR));
      const places = maxSolutions > 0 ? placePoints(grid, { ...terms, maxSolutions }) : [];
      const points = places.flatMap((point) => packer.pack(point) ?? []);
      archive.report();
      return points;
    };

    const packingShare = shareOfTime(budget, packings * RESERVED_TIME_FACTOR * packer.fastestSeconds);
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
        packExactly(instance, packFront(), archive, budget, EXACT_TIME_FACTOR * packer.fastestSeconds);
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
  const maxItems = solutions[solutions.length - 1].picked.reduce((sum, flag) => sum + flag, 0);
  return FINISH_SHARE.min + (FINISH_SHARE.max - FINISH_SHARE.min) / (1 + maxItems / terms.maxSolutions);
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

/** The `effort` of `price-packing` for all points together. Each gets a share by what it stands to gain. */
const EFFORT = 1_000_000;
/** A point that loses less hypervolume than this by rounding is left as it is. */
const MIN_LOSS = 1e-8;

/**
 * Packs points again with `price-packing`, first those at which rounding to whole items lost the most hypervolume.
 * It starts on none with less than `seconds` left.
 */
function packExactly(
  instance: Instance,
  points: readonly Packed[],
  archive: FrontArchive,
  budget: Budget,
  seconds: number,
): void {
  const { idealTime, idealProfit, nadirTime } = archive.terms;
  const box = (nadirTime - idealTime) * idealProfit;
  const losses = points
    .map((point) => ({
      point,
      loss: (point.roundingLoss * contributionOf(point, points, nadirTime).time) / box,
    }))
    .filter(({ loss }) => loss >= MIN_LOSS)
    .sort((a, b) => b.loss - a.loss);
  const total = losses.reduce((sum, { loss }) => sum + loss, 0);
  for (const { point, loss } of losses) {
    if (budget.secondsLeft < seconds) return;
    const priced = { ...instance, rentingRatio: point.ratio };
    archive.offer(
      packByPrice(priced, point.tour, budget.subBudget({ timeShare: 1 / 2 }), (EFFORT * loss) / total),
    );
  }
}

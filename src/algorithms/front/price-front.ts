import type { Instance } from '../../problem/instance.js';
import { defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { packByPrice } from '../packing/price-packing.js';
import { Stage } from '../thief/annealing/schedule.js';
import { chainedTour, usualNeighbours } from '../tour/builder.js';
import { FrontArchive } from './archive.js';
import { ParetoSearch } from './pareto-search.js';
import { contributionOf, placePoints } from './placement.js';
import { RatioGrid } from './ratio-grid.js';
import { type Estimate, RatioPacker } from './ratio-packer.js';
import { sweep } from './sweep.js';
import { TourImprover } from './tour-improver.js';

/** Up to this many cities, the Pareto search alone finds the tours. */
const TINY = 20;
/** A time limit is taken to allow this many kicks a second. It only decides the number of rounds. */
const KICKS_PER_SECOND = 20_000;
/** A run of r rounds has at least r² times this many kicks per city. */
const KICKS_PER_CITY = 20;
/** Steps of the golden ratio spread the starts of any number of sweeps evenly over the front. */
const START_STEP = (Math.sqrt(5) - 1) / 2;
/** The `effort` of `price-packing` for all points together. Each gets a share by its contribution's time. */
const EFFORT = 4_000_000;
/** `price-packing` takes up to about this many times as long as a packing by the walk alone. */
const EXACT_SLOWNESS = 10;

export const priceFront = defineAlgorithm({
  name: 'price-front',
  problem: 'bttp',
  revision: 1,
  summary:
    'Anneals tours at a range of renting ratios, packs them where the hypervolume gains most, and searches between these points.',
  evaluation: 'a kick, or a move of the Pareto search',
  parameters: {},
  solve({ instance, random, budget }) {
    const { count } = instance.cities;
    const archive = new FrontArchive(instance, budget);
    const { terms } = archive;
    if (budget.outOfTime()) return archive.outcome();

    const packer = new RatioPacker(instance, archive, budget);
    const neighbours = usualNeighbours(instance.cities, budget.inner(null, 1 / 3));
    const first = neighbours
      ? chainedTour(neighbours, random, budget.inner(0, 1 / 3))
      : archive.solutions[0].tour;
    const grid = new RatioGrid(packer, first, terms);
    archive.report();
    if (budget.outOfTime()) return archive.outcome();

    let improver: TourImprover | undefined;
    const search = new ParetoSearch(instance, count > TINY ? neighbours : null, archive, random);
    const rounds = roundsFor(count, budget);
    for (let round = 0; round < rounds && !budget.outOfTime(); round++) {
      const until = (round + 1) / rounds;
      const packing = shareOfTime(budget, (terms.maxSolutions + 2 * grid.best.length) * packer.secondsEach);
      const annealing = new Stage(budget, until - packing).part(1 - paretoShare(archive));
      if (neighbours && count > TINY && annealing.passed() < 1) {
        improver ??= new TourImprover(instance, neighbours, random);
        sweep(grid, improver, archive, (0.5 + round * START_STEP) % 1, annealing);
      }
      grid.spread();
      const points = placePoints(grid, terms);
      for (const point of points) packer.pack(point);
      if (round === rounds - 1)
        packExactly(instance, points, archive, budget, EXACT_SLOWNESS * packer.secondsEach);
      search.run(new Stage(budget, until - shareOfTime(budget, 0.01)));
      if (round < rounds - 1) learnTours(grid, archive);
    }
    return archive.outcome();
  },
});

/** One long sweep suits a large instance. A small one gains more from several, which start at different ratios. */
function roundsFor(cities: number, { maxEvaluations, timeLimitSeconds }: Budget): number {
  const kicks = Number.isFinite(maxEvaluations) ? maxEvaluations : KICKS_PER_SECOND * timeLimitSeconds;
  return Math.max(1, Math.floor(Math.sqrt(kicks / Math.max(cities, 200) / KICKS_PER_CITY)));
}

/** These seconds as a share of the budget. Under an evaluation budget they are free, so that a run repeats. */
function shareOfTime(budget: Budget, seconds: number): number {
  return Number.isFinite(budget.maxEvaluations) ? 0 : seconds / budget.timeLimitSeconds;
}

/** The Pareto search gains most where few items lie between one point of the front and the next. */
function paretoShare({ solutions, terms }: FrontArchive): number {
  const mostItems = solutions[solutions.length - 1].picked.reduce((sum, flag) => sum + flag, 0);
  return 0.5 / (1 + mostItems / terms.maxSolutions);
}

/** Packs the points with `price-packing`, the most profitable first: rounding costs most where the knapsack is full. */
function packExactly(
  instance: Instance,
  points: Estimate[],
  archive: FrontArchive,
  budget: Budget,
  seconds: number,
): void {
  const { idealTime, nadirTime } = archive.terms;
  for (const point of points.toReversed()) {
    if (budget.secondsLeft < seconds) return;
    const effort =
      EFFORT * Math.min(1, contributionOf(point, points, nadirTime).time / (nadirTime - idealTime));
    archive.offer(
      packByPrice({ ...instance, rentingRatio: point.ratio }, point.tour, budget.inner(null, 1 / 2), effort),
    );
  }
}

/** Offers the grid the tours of the front, which the Pareto search may have changed. */
function learnTours(grid: RatioGrid, archive: FrontArchive): void {
  const front = archive.front();
  for (const point of front) {
    const { time, profit } = contributionOf(point, front, archive.terms.nadirTime);
    grid.offer(point.tour, grid.levelOf(profit / time));
  }
}

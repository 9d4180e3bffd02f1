import type { Instance } from '../../problem/instance.js';
import type { Solution } from '../../problem/solution.js';
import { emptyPath, thop } from '../../problem/thop.js';
import { defineAlgorithm, type ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { packByPrice } from '../packing/price-packing.js';
import { type ItemTable, itemsByCity } from '../pricing/item-table.js';
import type { Random } from '../random.js';
import { geometric, Stage } from '../schedule.js';
import { chainedTour, defaultNeighbours, quickTour } from '../tour/builder.js';
import { curveTour } from '../tour/curve-tour.js';
import { findNeighbours } from '../tour/neighbours.js';
import { BestPath } from './best-path.js';
import { type Cooling, PathAnnealer, type ValuedPath } from './path-annealer.js';

/** So many neighbours of a city are listed, since most of them may be off the path. */
const NEIGHBOURS = 48;
/** The knapsack alone is solved with at most so many states: first roughly, and again if its items can be fetched in time. */
const KNAPSACK_EFFORTS = [0, 5_000_000];

/** The share of the budget for annealings from the empty path. */
const STARTS_SHARE = 0.35;
/** Each later round anneals the best paths again, for a share of the budget that is left. */
const ROUNDS = [
  { paths: 12, share: 0.25 },
  { paths: 4, share: 0.3 },
  { paths: 1, share: 1 },
];
/** Up to this many cities an annealing is over quickly, so each round keeps MORE_PATHS times as many paths. */
const FEW_CITIES = 150;
const MORE_PATHS = 4;
/** The moves per city of an annealing from the empty path, and at most of a later one. */
const START_MOVES = 50;
const MAX_MOVES = 6000;
const START_COOLING = { from: 1, to: 0.04, stiffness: 3, minRent: 1e-4 };
const COOLING = { from: 0.35, to: 0.02, stiffness: 3, minRent: 1e-4 };
/**
 * Prices mislead where one item or one detour is a large share of a limit. So on few cities, this share of the annealings
 * is strict: slack earns next to nothing and excess is dear, which leaves the true objective.
 */
const STRICT_SHARE = 0.3;
const STRICT_STIFFNESS = { from: 5, to: 40 };
const STRICT_RENT = { from: 0.02, to: 0.7 };
/**
 * A path through more than this share of the cities is much like a tour, which Lin-Kernighan finds better. A share of the
 * budget then goes to starts along such tours, which are annealed gently.
 */
const MOST_CITIES = 0.6;
const TOURS_SHARE = 0.2;
const TOUR_MOVES = 300;
const TOUR_COOLING = { from: 0.1, to: 0.02, stiffness: 3, minRent: 1e-4 };
/** An annealing's first temperature and its stiffness are drawn from this range of factors on the usual ones. */
const VARIATION = { from: 0.5, to: 2 };
/** The share of the time that is kept for the last packing. */
const FINISH_SHARE = 0.02;

export const pricePath = defineAlgorithm({
  name: 'price-path',
  problem: 'thop',
  revision: 1,
  summary: 'Anneals paths at the prices of time and weight, and packs the promising ones exactly.',
  evaluation: 'a move of a path or its items',
  takesStart: true,
  parameters: {
    heat: {
      type: 'number',
      above: 0,
      max: 100,
      default: 1,
      meaning: 'A factor on the first temperature of each annealing',
    },
  },
  solve({ instance, start, params, random, budget }): ScoredSolution {
    const table = itemsByCity(instance);
    const best = new BestPath(instance, table, budget);
    if (start) best.offer({ ...start, objective: thop.score(instance, start).objective });
    const bound = fetchBestKnapsack(instance, best, random, budget.subBudget({ timeShare: 1 / 4 }));
    if (best.solution.objective >= bound) return { ...best.solution, bound: best.solution.objective };
    const neighbours = findNeighbours(
      instance.cities,
      'delaunay',
      NEIGHBOURS,
      budget.subBudget({ timeShare: 1 / 2 }),
    );
    if (!neighbours) return best.solution;

    const annealer = new PathAnnealer(instance, table, neighbours, best, random);
    const hasFewCities = instance.cities.count <= FEW_CITIES;
    const varied = (usual: Cooling): Cooling =>
      drawCooling({ ...usual, from: params.heat * usual.from }, hasFewCities, random);
    const search = new Stage(budget, Number.isFinite(budget.maxEvaluations) ? 1 : 1 - FINISH_SHARE);
    const size = instance.cities.count + 20;
    const factor = hasFewCities ? MORE_PATHS : 1;

    const { tour } = emptyPath(instance);
    const empty = { tour, counts: new Int32Array(tour.length) };
    let paths: ValuedPath[] = [];
    for (const starts = search.part(STARTS_SHARE); starts.passed() < 1; ) {
      const { ofTime = bound / 2 / best.maxTime, ofCapacity = 0 } = paths[0] ?? {};
      const stage = starts.part(1, START_MOVES * size);
      paths.push(annealer.anneal({ ...empty, ofTime, ofCapacity }, varied(START_COOLING), stage));
      paths = bestPaths(paths, factor * ROUNDS[0].paths);
    }
    if (paths.length > 0 && paths[0].tour.length > MOST_CITIES * instance.cities.count) {
      const [model] = paths;
      const stage = search.part(TOURS_SHARE);
      for (const along of alongTours(instance, model, random, stage))
        paths.push(annealer.anneal(along, TOUR_COOLING, stage.part(1, TOUR_MOVES * size)));
    }
    if (start && paths.length > 0) {
      const value = thop.score(instance, start).objective;
      paths.push({ ...paths[0], tour: start.tour, counts: leadingItems(table, start), value });
    }
    for (const round of ROUNDS) {
      paths = bestPaths(paths, factor * round.paths);
      const stage = search.part(round.share);
      for (let k = 0; paths.length > 0 && stage.passed() < 1; k = (k + 1) % paths.length) {
        const turn = stage.part(1 / (paths.length - k), MAX_MOVES * size);
        const annealed = annealer.anneal(paths[k], varied(COOLING), turn);
        if (annealed.value > paths[k].value) paths[k] = annealed;
      }
    }
    best.finish();
    return best.solution;
  },
});

function drawCooling(usual: Cooling, mayBeStrict: boolean, random: Random): Cooling {
  const draw = (range: { from: number; to: number }): number => geometric(range, random.float());
  const from = usual.from * draw(VARIATION);
  return mayBeStrict && random.float() < STRICT_SHARE
    ? { ...usual, from, stiffness: draw(STRICT_STIFFNESS), minRent: draw(STRICT_RENT) }
    : { ...usual, from, stiffness: usual.stiffness * draw(VARIATION) };
}

/**
 * Where time is ample, the problem is a knapsack problem. This offers the best knapsack's cities in the order of a
 * Lin-Kernighan tour, and returns a bound on the knapsack's profit, which no path can pass.
 */
function fetchBestKnapsack(instance: Instance, best: BestPath, random: Random, budget: Budget): number {
  const { cities, items } = instance;
  const neighbours = defaultNeighbours(cities, budget.subBudget({ timeShare: 1 / 4 }));
  const tour = neighbours
    ? quickTour(neighbours, random, budget.subBudget({ timeShare: 1 / 4 }))
    : curveTour(cities);
  let bound = Number.POSITIVE_INFINITY;
  for (const effort of KNAPSACK_EFFORTS) {
    const knapsack = packByPrice({ ...instance, rentingRatio: 0 }, tour, budget.subBudget(), effort);
    const { picked, objective } = knapsack;
    bound = knapsack.optimal ? objective : (knapsack.bound ?? bound);
    const wanted = new Set(items.city.filter((_, item) => picked[item]));
    const inTime = pathsAlong(tour, wanted)
      .map((path) => ({ tour: path, picked, objective }))
      .find((solution) => thop.score(instance, solution).time <= best.maxTime);
    if (!inTime) break;
    best.offer(inTime);
  }
  return bound;
}

/** The model's cities and items in the order of ever new tours, each in both directions, until the stage is over. */
function* alongTours(
  { cities }: Instance,
  model: ValuedPath,
  random: Random,
  stage: Stage,
): Generator<ValuedPath> {
  const neighbours = defaultNeighbours(cities, stage.budget.subBudget());
  const countOf = new Map(Array.from(model.tour, (city, k) => [city, model.counts[k]]));
  while (neighbours && stage.passed() < 1) {
    const kicks = stage.budget.subBudget({ maxEvaluations: cities.count, timeShare: TOURS_SHARE / 4 });
    for (const tour of pathsAlong(chainedTour(neighbours, random, kicks), countOf))
      yield { ...model, tour, counts: tour.map((city) => countOf.get(city) ?? 0) };
  }
}

/** The two paths that visit the wanted cities in the order of a tour from city 0, and in its reverse. */
function pathsAlong(tour: Int32Array, wanted: { has(city: number): boolean }): Int32Array[] {
  const last = tour.length - 1;
  const inner = tour.filter((city) => wanted.has(city) && city > 0 && city < last);
  return [inner, inner.toReversed()].map((order) =>
    Int32Array.from([0, ...order, ...(last > 0 ? [last] : [])]),
  );
}

/** By position: how many of the city's items are picked before the first that is not. */
function leadingItems({ first, item }: ItemTable, { tour, picked }: Solution): Int32Array {
  return tour.map((city) => {
    let count = 0;
    while (first[city] + count < first[city + 1] && picked[item[first[city] + count]]) count++;
    return count;
  });
}

/** The best few, each path once. */
function bestPaths(paths: readonly ValuedPath[], count: number): ValuedPath[] {
  const isSame = (a: Int32Array, b: Int32Array): boolean =>
    a.length === b.length && a.every((city, k) => city === b[k]);
  return paths
    .toSorted((a, b) => b.value - a.value)
    .filter(({ tour }, k, sorted) => sorted.findIndex((other) => isSame(other.tour, tour)) === k)
    .slice(0, count);
}

import { createHash } from 'node:crypto';
import { type AnyAlgorithm, solutionsOf } from '../../src/algorithms/algorithm.js';
import type { Params } from '../../src/algorithms/parameters.js';
import { buildTour } from '../../src/algorithms/tour/builder.js';
import { solveWith } from '../support/solve.js';
import { randomInstance } from '../support/tours.js';

/** The sizes reach each of the three regimes of `price-annealing`. The largest has a tight capacity. */
const INSTANCES = {
  '9 cities': randomInstance(9, 4, 1),
  '40 cities': randomInstance(40, 3, 2),
  '150 cities': randomInstance(150, 8, 3, { capacity: 120_000, rentingRatio: 8 }),
};

/** Evaluations differ greatly in cost from one algorithm to the next. */
const USUAL_BUDGET = 20_000;
const BUDGETS: Record<string, number> = {
  'chained-lk': 100,
  'black-box-annealing': 4000,
  aco: 22,
  'aco-ttp': 22,
  s5: 3,
  c5: 3,
  'price-annealing': 1600,
  nsga2: 500,
  'price-front': 600,
  'price-path': 100_000,
};

/** Settings that reach code which the defaults do not. They run on the largest instance. */
const VARIANTS: Record<string, Params[]> = {
  'price-packing': [{ effort: 0 }, { effort: 100 }],
  lk: [
    { start: 'random', breadth: '5,5', alternate: false, disjoint: false },
    { start: 'nearest-neighbour', neighbours: 'nearest' },
    { start: 'quick-boruvka' },
    { start: 'christofides' },
  ],
  aco: [
    { localSearch: 'none', deposit: 'all' },
    { localSearch: 'two-opt', deposit: 'iteration-best' },
  ],
  'aco-ttp': [
    { coupling: 'isolated' },
    { pricedSearch: 'never' },
    { coupling: 'isolated', pricedSearch: 'always' },
    { packing: 'price-packing', localSearch: 'two-opt' },
  ],
};

const digest = (...lists: Iterable<number>[]) =>
  createHash('sha256')
    .update(JSON.stringify(lists.map((list) => [...list])))
    .digest('hex')
    .slice(0, 12);

function describeRun(algorithm: AnyAlgorithm, size: keyof typeof INSTANCES, params: Params) {
  const instance = INSTANCES[size];
  const result = solveWith(algorithm, instance, {
    params,
    seed: 7,
    maxEvaluations: BUDGETS[algorithm.name] ?? USUAL_BUDGET,
    ...(algorithm.needsTour ? { tour: Int32Array.from(builtTour(size)) } : {}),
  });
  const lists = solutionsOf(result).flatMap(({ tour, picked }) => [tour, picked]);
  return `${result.value.toPrecision(10)} in ${result.evaluations} evaluations, solution ${digest(...lists)}`;
}

const tours = new Map<string, Int32Array>();

function builtTour(size: keyof typeof INSTANCES) {
  const tour = tours.get(size) ?? buildTour(INSTANCES[size].cities, 7);
  tours.set(size, tour);
  return tour;
}

const sizes = Object.keys(INSTANCES) as (keyof typeof INSTANCES)[];

/** What an algorithm returns now on each of its pinned runs. */
export function currentResults(algorithm: AnyAlgorithm): Record<string, string> {
  const accepted = sizes.filter(
    (size) =>
      !algorithm.refuses?.({ cities: INSTANCES[size].cities.count, items: INSTANCES[size].items.count }),
  );
  return Object.fromEntries([
    ...accepted.map((size) => [size, describeRun(algorithm, size, {})]),
    ...(VARIANTS[algorithm.name] ?? []).map((params) => [
      Object.entries(params)
        .map((entry) => entry.join('='))
        .join(' '),
      describeRun(algorithm, '150 cities', params),
    ]),
  ]);
}

export function currentTours(): Record<string, string> {
  return Object.fromEntries(sizes.map((size) => [size, `tour ${digest(builtTour(size))}`]));
}

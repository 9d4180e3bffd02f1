import { Distances } from './distances.js';
import { type Instance, slowdown } from './instance.js';
import type { Problem, Score } from './problem.js';
import { loadOf, overCapacity, packingError, type Solution, tourError } from './solution.js';

export const ttp: Problem = {
  name: 'ttp',
  better: 'higher',
  hasTour: true,
  hasPacking: true,
  hasFront: false,
  words: { title: 'the Traveling Thief Problem', objective: 'objective' },
  defaultAlgorithm: 'price-annealing',
  header: { key: 'RENTING RATIO', field: 'rentingRatio' },
  constants: ({ capacity, minSpeed, maxSpeed, rentingRatio }) => [capacity, minSpeed, maxSpeed, rentingRatio],
  pose: (instance) => instance,
  shapeError: ({ cities, items }, { tour, picked }) =>
    tourError(tour, cities.count) ?? packingError(picked, items.count),

  evaluate(instance, solution) {
    const shapeError = this.shapeError(instance, solution);
    if (shapeError !== null) return { valid: false, reason: shapeError };
    const score = this.score(instance, solution);
    const reason = overCapacity(instance, score.weight);
    return reason === null ? { valid: true, ...score } : { valid: false, reason };
  },

  /** Equation 3.4 of the thesis: the profit less the rent for the time taken. */
  score(instance, solution) {
    const figures = travel(instance, solution, solution.tour.length);
    return { objective: figures.profit - instance.rentingRatio * figures.time, ...figures };
  },
};

/** The thief's way over the first `edges` edges of the closed tour, with the loads of equation 3.5 of the thesis. */
export function travel(
  instance: Instance,
  { tour, picked }: Solution,
  edges: number,
): Omit<Score, 'objective'> {
  const distances = new Distances(instance.cities);
  const { profit, weight, weightAt } = loadOf(instance, picked);
  const nu = slowdown(instance);
  let load = 0;
  let time = 0;
  let length = 0;
  for (let k = 0; k < edges; k++) {
    const edge = distances.between(tour[k], tour[k + 1 < tour.length ? k + 1 : 0]);
    load += weightAt[tour[k]];
    time += edge / (instance.maxSpeed - nu * load);
    length += edge;
  }
  return { profit, weight, time, length };
}

/** The tour alone. */
export const tsp: Problem = {
  ...ttp,
  name: 'tsp',
  better: 'lower',
  hasPacking: false,
  words: { title: 'the Traveling Salesperson Problem', objective: 'tour length' },
  defaultAlgorithm: 'chained-lk',
  header: undefined,
  shapeError: ({ cities }, { tour }) => tourError(tour, cities.count),

  score({ cities, maxSpeed }, { tour }) {
    const length = new Distances(cities).around(tour);
    return { objective: length, profit: 0, weight: 0, time: length / maxSpeed, length };
  },
};

/** The packing alone. */
export const kp: Problem = {
  ...ttp,
  name: 'kp',
  hasTour: false,
  words: { title: 'the knapsack problem', objective: 'profit' },
  defaultAlgorithm: 'rls-ea',
  header: undefined,
  shapeError: ({ items }, { picked }) => packingError(picked, items.count),

  score(instance, { picked }) {
    const { profit, weight } = loadOf(instance, picked);
    return { objective: profit, profit, weight, time: 0, length: 0 };
  },
};

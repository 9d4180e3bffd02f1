import type { ProblemDefinition } from '../definition.js';
import { Distances } from '../distances.js';

export const tsp: ProblemDefinition = {
  hasTour: true,
  hasPacking: false,
  better: 'lower',
  words: { title: 'the Traveling Salesperson Problem', objective: 'tour length' },
  defaultAlgorithm: 'chained-lk',
  front: null,

  score({ cities, maxSpeed }, { tour }) {
    const length = new Distances(cities).around(tour);
    return { objective: length, profit: 0, weight: 0, time: length / maxSpeed, length };
  },
};

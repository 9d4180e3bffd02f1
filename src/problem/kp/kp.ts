import type { ProblemDefinition } from '../definition.js';
import { loadOf } from '../load.js';

export const kp: ProblemDefinition = {
  hasTour: false,
  hasPacking: true,
  better: 'higher',
  words: { title: 'the knapsack problem', objective: 'profit' },
  defaultAlgorithm: 'rls-ea',
  front: null,

  score(instance, { picked }) {
    const { profit, weight } = loadOf(instance, picked);
    return { objective: profit, profit, weight, time: 0, length: 0 };
  },
};

import { defineAlgorithm } from '../algorithm.js';
import { findNeighbours } from '../tour/neighbours.js';
import { hurriedTour } from '../tour/search-from-start.js';
import { colonyParameters, runColony } from './colony.js';
import { lengthStrategy } from './length-strategy.js';
import { searchByLength } from './local-search.js';

export const aco = defineAlgorithm({
  name: 'aco',
  problem: 'tsp',
  revision: 1,
  summary: 'Ant colony optimisation with MAX-MIN bounds and optional local search (thesis, Algorithm 8).',
  evaluation: 'an ant',
  parameters: colonyParameters,
  solve({ instance, params, random, budget }) {
    const neighbours = findNeighbours(instance.cities, 'delaunay', params.nearest, budget);
    if (!neighbours) return hurriedTour(instance.cities, budget);
    const improve = searchByLength(neighbours, params, random, budget);
    const strategy = lengthStrategy(neighbours, improve, random, ({ tour, cost }, isBest) => {
      if (isBest) budget.improved(cost);
      return tour;
    });
    const { tour, cost } = runColony(neighbours, params, strategy, random, budget);
    return { tour, picked: new Uint8Array(0), objective: cost };
  },
});

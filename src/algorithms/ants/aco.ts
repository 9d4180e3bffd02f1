import { defineAlgorithm } from '../algorithm.js';
import type { Random } from '../random.js';
import { fallbackTour } from '../tour/lin-kernighan.js';
import { findNeighbours, type Neighbours } from '../tour/neighbours.js';
import { type AntStrategy, type AntTour, colonyParameters, runColony } from './colony.js';
import { type LocalSearch, searchByLength } from './local-search.js';

export const aco = defineAlgorithm({
  name: 'aco',
  problem: 'tsp',
  revision: 1,
  summary: 'Ant colony optimisation with MAX-MIN bounds and optional local search (thesis, Algorithm 8).',
  evaluation: 'an ant',
  parameters: colonyParameters,
  solve({ instance, params, random, budget }) {
    const neighbours = findNeighbours(instance.cities, 'delaunay', params.nearest, budget);
    if (!neighbours) return fallbackTour(instance.cities, budget);
    const improve = searchByLength(neighbours, params, random, budget);
    const strategy = lengthStrategy(neighbours, improve, random, ({ tour, cost }, isBest) => {
      if (isBest) budget.improved(cost);
      return tour;
    });
    const { tour, cost } = runColony(neighbours, params, strategy, random, budget);
    return { tour, picked: new Uint8Array(0), objective: cost };
  },
});

/**
 * Tours that are built and rewarded by length alone. `onTour` is called with each of them, and returns it in
 * either direction.
 */
export function lengthStrategy(
  { count, distances }: Neighbours,
  improve: LocalSearch,
  random: Random,
  onTour: (built: AntTour, isBest: boolean) => Int32Array,
): AntStrategy {
  return {
    reverseDeposit: 1,
    send(ant, best) {
      const tour = improve(ant.walk(random.below(count)), best);
      const cost = distances.around(tour);
      return { tour: onTour({ tour, cost }, !best || cost < best.cost), cost };
    },
  };
}

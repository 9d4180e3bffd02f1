/** Sets real runs of one solver against each other, so that any difference between them is chance. */
import { Budget } from '../../src/algorithms/budget.js';
import { defaultParams } from '../../src/algorithms/parameters.js';
import { Random } from '../../src/algorithms/random.js';
import { findAlgorithm } from '../../src/algorithms/registry.js';
import { generateInstance } from '../../src/formats/generation/generator.js';
import { score } from '../../src/problem/objective.js';
import type { Results } from '../../src/store/results.js';
import { resultsOf } from './simulation.js';

const CAPACITY_CATEGORIES = [1, 3, 5, 7, 9];

/** The objectives on five generated instances with the same cities, by instance and then by seed. */
export function solveRepeatedly(
  name: string,
  maxEvaluations: number,
  cities: number,
  seeds: number,
): number[][] {
  const algorithm = findAlgorithm(name, 'ttp');
  if (!algorithm) throw new Error(`There is no algorithm ${name}.`);
  const params = defaultParams(algorithm.parameters);
  return CAPACITY_CATEGORIES.map((capacityCategory) => {
    const instance = generateInstance({
      cities,
      seed: 1,
      itemsPerCity: 1,
      knapsack: 'uncorr',
      capacityCategory,
    });
    return Array.from({ length: seeds }, (_, seed) => {
      const [random, budget] = [new Random(seed + 1), new Budget({ maxEvaluations })];
      return score(instance, algorithm.solve({ instance, tour: new Int32Array(0), params, random, budget }))
        .objective;
    });
  });
}

/** Each call deals the seeds out anew, `seeds` to each of the algorithms. */
export function againstItself(
  objectives: readonly number[][],
  algorithms: number,
  seeds: number,
): () => Results {
  const random = new Random(1);
  return () => {
    const order = [...random.permutation(objectives[0].length)];
    const dealt = Array.from({ length: algorithms }, (_, k) =>
      objectives.map((row) => order.slice(k * seeds, (k + 1) * seeds).map((seed) => row[seed])),
    );
    return resultsOf(dealt, { instancesPerSet: objectives.length, packers: false, reference: null });
  };
}

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineAlgorithm } from '../../src/algorithms/algorithm.js';
import { Random } from '../../src/algorithms/random.js';
import { algorithms, findAlgorithm } from '../../src/algorithms/registry.js';
import { score } from '../../src/problem/objective.js';
import { scoreSign } from '../../src/problem/problem.js';
import { problemNamed } from '../../src/problem/problems.js';
import { startAtFirstCity } from '../../src/problem/solution.js';
import { awkwardInstances } from '../support/instances.js';
import { solveWith } from '../support/solve.js';
import { randomInstance } from '../support/tours.js';

describe.each(algorithms.filter(({ takesStart }) => takesStart))('$name on the $problem', (algorithm) => {
  const problem = problemNamed(algorithm.problem);

  it('leaves its start alone, and returns nothing worse, whatever the budget', () => {
    const limits = fc.constantFrom({ timeLimitSeconds: 0 }, { maxEvaluations: 1 }, { maxEvaluations: 60 });
    const property = fc.property(awkwardInstances(), fc.nat(), limits, (instance, seed, limit) => {
      const tour = startAtFirstCity(
        new Random(seed).permutation(problem.hasTour ? instance.cities.count : 0),
      );
      const start = solveWith(algorithm, instance, { maxEvaluations: 30, tour, seed });
      const before = structuredClone(start);
      const result = solveWith(algorithm, instance, { ...limit, start, seed: seed + 1 });
      expect(start).toEqual(before);
      expect(scoreSign(problem) * (result.value - start.value)).toBeGreaterThanOrEqual(0);
      expect(result.objective).toBeCloseTo(result.value, 4);
      if (algorithm.needsTour) expect(result.tour).toEqual(tour);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

it.each([
  ['price-annealing', 'ttp', 3000, 1000],
  ['chained-lk', 'tsp', 400, 100],
  ['rls', 'ttp', 3000, 300],
  ['ea', 'kp', 3000, 300],
])('%s improves a start that it could not reach by itself', (name, problem, long, short) => {
  const algorithm = findAlgorithm(name, problem);
  if (!algorithm) throw new Error(name);
  const instance = randomInstance(1000, 2);
  const sign = scoreSign(problemNamed(problem));
  const start = solveWith(algorithm, instance, { maxEvaluations: long });
  const cold = solveWith(algorithm, instance, { maxEvaluations: short, seed: 2 });
  const warm = solveWith(algorithm, instance, { maxEvaluations: short, seed: 2, start });
  expect(sign * cold.value).toBeLessThan(sign * start.value);
  expect(sign * warm.value).toBeGreaterThan(sign * start.value);
});

it('returns the start in place of a worse result', () => {
  const instance = randomInstance(10);
  const start = solveWith(findAlgorithm('lk', 'tsp') ?? algorithms[0], instance);
  const careless = defineAlgorithm({
    name: 'careless',
    problem: 'tsp',
    revision: 1,
    summary: '',
    evaluation: '',
    takesStart: true,
    parameters: {},
    solve: () => ({ tour: start.tour.toSorted(), picked: start.picked }),
  });
  expect(score(instance, solveWith(careless, instance), 'tsp').objective).toBeGreaterThan(start.value);
  expect(solveWith(careless, instance, { start })).toMatchObject({
    tour: start.tour,
    objective: start.value,
  });
});

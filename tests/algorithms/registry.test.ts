import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { AnyAlgorithm } from '../../src/algorithms/algorithm.js';
import type { Limits } from '../../src/algorithms/budget.js';
import { Random } from '../../src/algorithms/random.js';
import { algorithms, findAlgorithm } from '../../src/algorithms/registry.js';
import type { Instance } from '../../src/problem/instance.js';
import { isMinimised } from '../../src/problem/problem.js';
import { problemNamed } from '../../src/problem/problems.js';
import { startAtFirstCity } from '../../src/problem/solution.js';
import { awkwardInstances } from '../support/instances.js';
import { solveWith } from '../support/solve.js';

function expectSame(actual: number | undefined, expected: number) {
  expect(Math.abs((actual ?? Number.NaN) - expected)).toBeLessThan(1e-9 * (1000 + Math.abs(expected)));
}

/** Runs an algorithm once and checks all that holds for any run. `solveWith` checks the solution. */
function checkedRun(
  algorithm: AnyAlgorithm,
  instance: Instance,
  tourSeed: number,
  seed: number,
  limits: Limits,
) {
  const cities = algorithm.needsTour ? instance.cities.count : 0;
  const tour = startAtFirstCity(new Random(tourSeed).permutation(cities));
  const before = structuredClone({ instance, tour });
  const trace: number[] = [];
  const observer = { improved: (objective: number) => trace.push(objective) };
  const result = solveWith(algorithm, instance, { ...limits, tour, seed, observer });

  expect({ instance, tour }).toEqual(before);
  if (algorithm.needsTour) expect(result.tour).toEqual(before.tour);
  expect(result.evaluations).toBeLessThanOrEqual(limits.maxEvaluations ?? Infinity);
  expectSame(result.objective, result.value);
  if (result.bound !== undefined) expect(result.bound).toBeGreaterThanOrEqual(result.value);
  const sign = isMinimised(problemNamed(algorithm.problem)) ? -1 : 1;
  expect(trace).toEqual(trace.toSorted((a, b) => sign * (a - b)));
  if (trace.length > 0) expectSame(trace.at(-1), result.value);
  return { ...result, trace };
}

it('each name stands once for each problem', () => {
  for (const algorithm of algorithms)
    expect(findAlgorithm(algorithm.name, algorithm.problem)).toBe(algorithm);
});

describe.each(algorithms)('$name on the $problem', (algorithm) => {
  const instances = awkwardInstances().filter(
    ({ cities, items }) => !algorithm.refuses?.({ cities: cities.count, items: items.count }),
  );

  it('is valid, honest and repeatable under an evaluation budget', () => {
    const budgets = fc.constantFrom(1, 2, 3, 10, 60);
    const property = fc.property(instances, fc.nat(), budgets, (instance, seed, maxEvaluations) => {
      const first = checkedRun(algorithm, instance, seed, seed, { maxEvaluations });
      const again = algorithm.deterministic ? seed + 1 : seed;
      expect(checkedRun(algorithm, instance, seed, again, { maxEvaluations })).toEqual(first);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('is valid and honest with no time at all', () => {
    const property = fc.property(instances, fc.nat(), (instance, seed) => {
      checkedRun(algorithm, instance, seed, seed, { timeLimitSeconds: 0 });
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
  });
});

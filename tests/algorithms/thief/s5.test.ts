import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { Random } from '../../../src/algorithms/random.js';
import { insertionPass } from '../../../src/algorithms/thief/insertion.js';
import { c5, s5 } from '../../../src/algorithms/thief/s5.js';
import type { Instance } from '../../../src/problem/instance.js';
import { evaluate, score } from '../../../src/problem/objective.js';
import type { Solution } from '../../../src/problem/solution.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';

function moved(tour: Int32Array, from: number, to: number) {
  const cities = [...tour];
  cities.splice(to, 0, ...cities.splice(from, 1));
  return Int32Array.from(cities);
}

/** The pass with a full evaluation of every move. */
function plainInsertionPass(instance: Instance, { tour, picked }: Solution) {
  const value = (tour: Int32Array) => score(instance, { tour, picked }).objective;
  let best = tour;
  for (let from = tour.length - 2; from > 0; from--) {
    const before = best;
    for (let to = from + 1; to < tour.length; to++) {
      const candidate = moved(before, from, to);
      if (value(candidate) > value(best) + 1e-7) best = candidate;
    }
  }
  return best;
}

describe('s5', () => {
  it('goes on improving where Chained Lin-Kernighan tours alone repeat', () => {
    const isStuckBelow = (seed: number) => {
      const instance = randomInstance(30, 2, seed);
      const value = (maxEvaluations: number, params = {}) =>
        solveWith(s5, instance, { maxEvaluations, params }).value;
      const kicked = value(60, { unkickedTours: 0 });
      return kicked === value(10, { unkickedTours: 0 }) && kicked < value(60);
    };
    expect([1, 2, 3, 4].some(isStuckBelow)).toBe(true);
  });

  it('gains from its kicks on a larger instance', () => {
    const instance = randomInstance(400, 1, 1, { rentingRatio: 20 });
    const length = (kicksPerCity: number) =>
      score(instance, solveWith(s5, instance, { maxEvaluations: 1, params: { kicksPerCity } })).length;
    expect(length(1)).toBeLessThan(0.995 * length(0));
  });
});

describe('c5', () => {
  it.each([1, 2, 3, 4, 5])('moves cities as a full evaluation of each move would (seed %i)', (seed) => {
    const instance = randomInstance(30, 2, seed);
    const { picked } = solveWith(s5, instance, { maxEvaluations: 1 });
    const tour = Int32Array.from([0, ...new Random(seed).permutation(29).map((city) => city + 1)]);
    const result = insertionPass(instance, { tour, picked }, new Budget({}));
    expect(result).not.toEqual(tour);
    expect(result).toEqual(plainInsertionPass(instance, { tour, picked }));
  });

  it.each([1, 3])('ends above s5, where no flip and no insertion improves (seed %i)', (seed) => {
    const instance = randomInstance(60, 3, seed);
    const options = { maxEvaluations: 5, seed };
    const { tour, picked, value } = solveWith(c5, instance, options);
    expect(value).toBeGreaterThan(solveWith(s5, instance, options).value);
    expect(plainInsertionPass(instance, { tour, picked })).toEqual(tour);
    for (let item = 0; item < picked.length; item++) {
      const flipped = evaluate(instance, { tour, picked: picked.map((flag, k) => flag ^ +(k === item)) });
      if (flipped.valid) expect(flipped.objective).toBeLessThanOrEqual(value + 1e-7);
    }
  });
});

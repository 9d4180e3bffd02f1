import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { cosolver, exact } from '../../../src/algorithms/thief/exact.js';
import { readInstance } from '../../../src/formats/instance-file.js';
import type { Instance } from '../../../src/problem/instance.js';
import { dataPath, dataRows, hasData } from '../../support/data.js';
import { solveWith } from '../../support/solve.js';
import {
  mixedInstances,
  ordinaryInstance,
  plainBestPacking,
  plainValue,
  sequence,
} from '../packing/plain.js';

function orders(cities: number[]): number[][] {
  if (cities.length === 0) return [[]];
  return cities.flatMap((city) =>
    orders(cities.filter((other) => other !== city)).map((rest) => [city, ...rest]),
  );
}

const allTours = (instance: Instance) =>
  orders(sequence(instance.cities.count).slice(1)).map((rest) => Int32Array.of(0, ...rest));

/** Distances with no triangle inequality. */
function withRandomDistances(instance: Instance, seed: number): Instance {
  const random = new Random(seed);
  const { count } = instance.cities;
  const matrix = new Float64Array(count * count);
  for (const a of sequence(count)) {
    for (const b of sequence(a)) matrix[a * count + b] = matrix[b * count + a] = random.below(12) ** 2;
  }
  return { ...instance, cities: { ...instance.cities, metric: 'EXPLICIT', matrix } };
}

const tiny = fc.oneof(
  mixedInstances(6, 10),
  fc.nat().map((seed) => withRandomDistances(ordinaryInstance(seed, 6, 10), seed)),
);

describe('exact', () => {
  it('equals the best of all tours, and says that it is optimal', () => {
    const property = fc.property(tiny, (instance) => {
      const optimum = Math.max(...allTours(instance).map((tour) => plainBestPacking({ instance, tour })));
      const { value, bound } = solveWith(exact, instance);
      expect(value).toBeCloseTo(optimum, 6);
      expect(bound).toBeCloseTo(optimum, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('claims nothing when it is cut short, at any point', () => {
    const instance = ordinaryInstance(1, 7, 12);
    const { evaluations } = solveWith(exact, instance);
    expect(evaluations).toBeGreaterThan(2 ** 6);
    for (let maxEvaluations = 1; maxEvaluations < evaluations; maxEvaluations += 3) {
      expect(solveWith(exact, instance, { maxEvaluations }).bound).toBeUndefined();
    }
  });

  it.skipIf(!hasData)('proves the published optima of up to 10 cities', () => {
    const rows = dataRows('exact', 'optima.csv').filter((row) => /_n(0\d|10)_/.test(row.instance));
    expect(rows).toHaveLength(162);
    for (const row of rows) {
      const { value, bound } = solveWith(exact, readInstance(dataPath('exact', `${row.instance}.ttp`)));
      expect(value, row.instance).toBeCloseTo(Number(row.objective), 6);
      expect(bound, row.instance).toBeCloseTo(value, 6);
    }
  });
});

it('cosolver ends where neither another tour nor another packing is better', () => {
  const property = fc.property(tiny, (instance) => {
    const { tour, picked, value, bound } = solveWith(cosolver, instance);
    expect(value).toBeCloseTo(plainBestPacking({ instance, tour }), 6);
    expect(value).toBeCloseTo(
      Math.max(...allTours(instance).map((tour) => plainValue({ instance, tour }, picked))),
      6,
    );
    expect(bound).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it.each([exact, cosolver])('$name refuses more than 20 cities', (algorithm) => {
  expect(algorithm.refuses?.({ cities: 20, items: 200 })).toBeNull();
  expect(algorithm.refuses?.({ cities: 21, items: 0 })).toMatch(/at most 20 cities.*has 21/);
  expect(() => solveWith(algorithm, ordinaryInstance(1, 40, 1))).toThrow(/at most 20 cities/);
});

import { expect, test } from 'vitest';
import {
  breakEvenRatio,
  generateInstance,
  generateWithFile,
  type Recipe,
} from '../../src/formats/generation/generator.js';
import { parseInstance } from '../../src/formats/instance-file.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { makeInstance } from '../support/instances.js';

const recipe: Recipe = { cities: 200, itemsPerCity: 5, knapsack: 'uncorr', capacityCategory: 5, seed: 1 };

test('a recipe gives the same instance for ever', () => {
  const instance = generateInstance(recipe);
  expect(instance.name).toBe('rand200s1_n995_uncorr_05');
  expect(instanceHash(instance)).toMatchInlineSnapshot(
    `"20db4ea6bae98b26a4e668154125aa4a0d736a9160cbcb7a8135f635cefd30dd"`,
  );
});

test.each([{}, { cities: 2 }, { rentingRatio: 0.001234 }])('the file of %j is the instance', (change) => {
  const instance = generateInstance({ ...recipe, ...change });
  expect(instanceHash(parseInstance('f', generateWithFile({ ...recipe, ...change }).text))).toBe(
    instanceHash(instance),
  );
});

test('every bit of the seed counts', () => {
  const hashes = [0, 1, 2 ** 32, 2 ** 32 + 1, 2 ** 48 + 1].map((seed) =>
    instanceHash(generateInstance({ ...recipe, seed })),
  );
  expect(new Set(hashes).size).toBe(5);
});

test('the ratio copes with collinear and coincident cities', () => {
  const ratio = (points: number[][]) => {
    const { cities, items } = makeInstance(points, [[1000, 1, 1]]);
    return breakEvenRatio(cities, items, 1);
  };
  // 1000 / (1.14 · 100 · ln(10) / 0.9)
  expect(
    ratio([
      [0, 0],
      [100, 0],
      [40, 0],
      [40, 0],
    ]),
  ).toBe(3.43);
  expect(
    ratio([
      [7, 7],
      [7, 7],
    ]),
  ).toBe(1);
});

test.each([
  [{ tsplib: 'a.tsp' }, 'either a TSPLIB file or a number of cities'],
  [{ cities: 2e9 }, 'from 2 to 1,000,000'],
  [{ cities: 1e6 }, 'the limit is 3,000,000'],
  [{ capacityCategory: 11 }, 'from 1 to 10'],
  [{ rentingRatio: -1 }, 'the renting ratio'],
])('%j is refused', (change, message) => {
  expect(() => generateInstance({ ...recipe, ...change })).toThrow(message);
});

import { expect, it } from 'vitest';
import { excerpt, warmUp } from '../../src/experiment/attempts/warm-up.js';
import { generateInstance } from '../../src/formats/generation/generator.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { Distances } from '../../src/problem/distances.js';

const recipe = {
  cities: 900,
  itemsPerCity: 2,
  knapsack: 'uncorr',
  capacityCategory: 5,
  rentingRatio: 1,
} as const;
const instance = generateInstance(recipe);

it('warms an algorithm once for each choice of code, on copies of a part of the instance and of the whole', async () => {
  const sizes: number[] = [];
  const algorithm = {
    name: 'spy',
    solve({ instance: seen }) {
      sizes.push(seen.cities.count);
      seen.items.profit.fill(0);
      return {};
    },
  };
  const before = instanceHash(instance);
  const rounds = async (params: object) => {
    sizes.length = 0;
    await warmUp(
      algorithm as never,
      params as never,
      { instance, problem: { name: 'ttp' }, seed: 1, tour: [], limits: { timeLimitSeconds: 1 } } as never,
      {},
    );
    return sizes.length;
  };
  expect(await rounds({ rate: 1, method: 'a' })).toBeGreaterThan(0);
  expect(new Set(sizes)).toEqual(new Set([300, 900]));
  expect(await rounds({ rate: 2, method: 'a' })).toBe(0);
  expect(await rounds({ rate: 2, method: 'b' })).toBeGreaterThan(0);
  expect(instanceHash(instance)).toBe(before);
});

it('an excerpt keeps the distances of its cities, from a matrix too, and their items', () => {
  const distances = new Distances(instance.cities);
  const matrix = new Float64Array(900 * 900).map((_, k) => distances.between(Math.floor(k / 900), k % 900));
  for (const cities of [instance.cities, { ...instance.cities, metric: 'EXPLICIT' as const, matrix }]) {
    const part = excerpt({ ...instance, cities }, 300);
    expect(new Distances(part.cities).between(7, 299)).toBe(distances.between(21, 897));
    expect(part.items.count).toBe(2 * 299);
  }
});

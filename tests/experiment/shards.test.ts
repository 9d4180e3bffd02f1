import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assignShards } from '../../src/experiment/plan/shards.js';
import { Matrix } from '../../src/store/matrix.js';
import type { StoredPlan } from '../../src/store/plan.js';

function matrixOf(sizes: number[], settings: number, limits: (number | null)[], seeds: number) {
  return new Matrix({
    instances: sizes.map((cities, k) => ({ hash: `i${k}`, cities, items: 0 })),
    settings: Array.from({ length: settings }, (_, k) => ({ hash: `s${k}` })),
    budgets: limits.map((timeLimitSeconds) => ({ timeLimitSeconds, maxEvaluations: null })),
    seeds: Array.from({ length: seeds }, (_, k) => k),
  } as unknown as StoredPlan);
}

it('leaves no two shards further apart than the dearest run', () => {
  const count = (max: number) => fc.integer({ min: 1, max });
  const list = (max: number) => fc.array(count(max), { minLength: 1, maxLength: 4 });
  const limits = fc.oneof(list(600), fc.constant([null]));
  fc.assert(
    fc.property(
      list(10_000),
      count(4),
      limits,
      count(5),
      count(12),
      (sizes, settings, times, seeds, shards) => {
        const matrix = matrixOf(sizes, settings, times, seeds);
        const cost = (index: number) =>
          matrix.run(index).budget.timeLimitSeconds ?? matrix.run(index).instance.cities;
        const loads = Array(shards).fill(0);
        for (const [index, shard] of assignShards(matrix, shards).entries()) loads[shard - 1] += cost(index);
        const dearest = Math.max(...Array.from({ length: matrix.size }, (_, index) => cost(index)));
        expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(dearest);
      },
    ),
    { seed: 1 },
  );
});

it('gives each shard its share of a slow algorithm, where taking every other run would not', () => {
  const matrix = matrixOf([5, 5, 5, 5], 2, [10], 1);
  const shards = assignShards(matrix, 2);
  expect([...shards].filter((_, index) => matrix.position(index).setting === 1).sort()).toEqual([1, 1, 2, 2]);
});

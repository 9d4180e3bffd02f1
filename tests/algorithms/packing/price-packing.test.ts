import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactPacking, pricePacking } from '../../../src/algorithms/packing/price-packing.js';
import { sh } from '../../../src/algorithms/packing/simple-heuristics.js';
import { Random } from '../../../src/algorithms/random.js';
import { dataRows, hasData } from '../../support/data.js';
import { makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import {
  bruteForcePacking,
  type Fixed,
  fixedTours,
  ordinaryInstance,
  plainBestPacking,
  sequence,
} from './plain.js';
import { ROUNDING, referenceRows, shipped } from './public.js';

function expectOptimum({ instance, tour }: Fixed, optimum: number) {
  for (const algorithm of [exactPacking, pricePacking]) {
    const { value, bound } = solveWith(algorithm, instance, { tour });
    expect(value).toBeCloseTo(optimum, 6);
    expect(bound).toBeCloseTo(optimum, 6);
  }
  for (const limits of [
    { timeLimitSeconds: 0 },
    { maxEvaluations: 4 },
    { maxEvaluations: 30 },
    { params: { effort: 20 } },
  ]) {
    expect(solveWith(pricePacking, instance, { tour, ...limits }).bound).toBeGreaterThan(optimum - 1e-9);
  }
}

describe('the optimum, and a bound that is never below it', () => {
  it('against brute force', () => {
    const property = fc.property(fixedTours(8, 9), (fixed) => expectOptimum(fixed, bruteForcePacking(fixed)));
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('against a plain dynamic program', () => {
    const property = fc.property(fixedTours(30, 50), (fixed) =>
      expectOptimum(fixed, plainBestPacking(fixed)),
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('on long tours with few items, where travel is charged by a series', () => {
    for (let seed = 0; seed < 20; seed++) {
      const fixed = { instance: ordinaryInstance(seed, 1000, 40), tour: Int32Array.from(sequence(1000)) };
      expectOptimum(fixed, plainBestPacking(fixed));
    }
  });
});

it.each([exactPacking, pricePacking])(
  '$name packs well but claims no optimality when states abound',
  (algorithm) => {
    // A subset sum of fractions: no state dominates another, and the bound prunes none.
    const random = new Random(1);
    const weights = sequence(60).map(() => 1000 + 1000 * random.float());
    const instance = makeInstance(
      [[0, 0]],
      weights.map((weight) => [weight, weight, 0]),
    );
    const { value, bound } = solveWith(algorithm, instance);
    expect(value).toBeGreaterThan(instance.capacity - 5);
    expect(bound).toBeGreaterThanOrEqual(instance.capacity);
  },
);

describe.skipIf(!hasData)('on the shipped tours', () => {
  it('both prove the known optima', () => {
    const knapsack = { instance: 'dsj1000_n999_bounded-strongly-corr_01', objective: '144426' };
    const rows = [...dataRows('reference', 'fixed-tour-optima.csv'), knapsack];
    expect(rows).toHaveLength(5);
    for (const row of rows) {
      const { instance, tour } = shipped(row.instance);
      for (const algorithm of [exactPacking, pricePacking]) {
        const { value, bound } = solveWith(algorithm, instance, { tour });
        expect(Math.abs(value - Number(row.objective)), row.instance).toBeLessThan(ROUNDING);
        expect(bound).toBeCloseTo(value, 5);
      }
    }
  });

  it('price-packing is never below gdh or the bare walk', () => {
    for (const row of referenceRows()) {
      const { instance, tour } = shipped(row.instance);
      const floor = Math.max(Number(row.gdh), Number(row.price_walk)) - ROUNDING;
      expect(solveWith(pricePacking, instance, { tour }).value, row.instance).toBeGreaterThan(floor);
    }
  });

  it('price-packing is within 1% on fnl4461 with no time at all', () => {
    for (const row of referenceRows().filter((row) => row.instance.startsWith('fnl4461'))) {
      const { instance, tour } = shipped(row.instance);
      const { value } = solveWith(pricePacking, instance, { tour, timeLimitSeconds: 0 });
      expect(value, row.instance).toBeGreaterThan(0.99 * Number(row.price_walk));
    }
  });
});

it.each([1, 2, 3, 4])('price-packing packs very many items well with no time at all (seed %i)', (seed) => {
  const instance = ordinaryInstance(seed, 500, 120_000);
  const empty = solveWith(sh, instance, { maxEvaluations: 0 }).value;
  const best = solveWith(pricePacking, instance, { params: { effort: 0 } }).value;
  const { value, objective } = solveWith(pricePacking, instance, { timeLimitSeconds: 0 });
  expect(objective).toBeCloseTo(value, 3);
  expect(value - empty).toBeGreaterThan(0.97 * (best - empty));
});

it('price-packing still fills the knapsack when fractional weights defeat a proof', () => {
  const random = new Random(1);
  const weights = sequence(300).map(() => 1000 + 1000 * random.float());
  const instance = makeInstance(
    [[0, 0]],
    weights.map((weight) => [weight + 100, weight, 0]),
    { capacity: 200_000 },
  );
  // No packing has more items than the lightest that fit, and each item adds 100 to its weight.
  let load = 0;
  const most = weights
    .toSorted((a, b) => a - b)
    .filter((weight) => {
      load += weight;
      return load <= instance.capacity;
    }).length;
  expect(solveWith(pricePacking, instance).value).toBeGreaterThan(instance.capacity + 100 * most - 5);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitFlipSearches } from '../../../src/algorithms/packing/bit-flip-search.js';
import { dataRows, hasData } from '../../support/data.js';
import { makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { fixedTours, plainSearch } from './plain.js';
import { ROUNDING, shipped } from './public.js';

const [rls] = bitFlipSearches('ttp');

describe.each(['kp', 'ttp'] as const)('on the %s', (problem) => {
  it.each(bitFlipSearches(problem))('$name makes the decisions of its plain twin', (algorithm) => {
    const property = fc.property(fixedTours(), fc.nat(), (fixed, seed) => {
      const result = solveWith(algorithm, fixed.instance, { tour: fixed.tour, seed, maxEvaluations: 600 });
      const plain = plainSearch(fixed, algorithm.name, problem, seed, 600);
      expect(result.picked).toEqual(plain.picked);
      expect(result.evaluations).toBe(plain.evaluations);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

it('rls stops after `patience` flips in vain, 20 per item by default', () => {
  const tooHeavy = makeInstance([[0, 0]], new Array(3).fill([1, 5, 0]), { capacity: 4 });
  expect(solveWith(rls, tooHeavy).evaluations).toBe(60);
  expect(solveWith(rls, tooHeavy, { params: { patience: 7 } }).evaluations).toBe(7);
});

describe.skipIf(!hasData)('the published results on a280', () => {
  const rows = dataRows('a280', 'published.csv');

  it('start from the same empty packings', () => {
    expect(rows).toHaveLength(120);
    for (const row of rows) {
      const { instance, tour } = shipped(row.instance);
      const { objective = Number.NaN } = solveWith(rls, instance, { tour, maxEvaluations: 0 });
      expect(Math.abs(objective - Number(row.empty_plan)), row.instance).toBeLessThan(ROUNDING);
    }
  });

  it('are reproduced by rls wherever they do not vary', () => {
    const constant = rows.filter((row) => Number(row.rls_sd) === 0);
    expect(constant).toHaveLength(15);
    for (const row of constant) {
      const { instance, tour } = shipped(row.instance);
      const { value } = solveWith(rls, instance, { tour });
      expect(Math.abs(value - Number(row.rls_mean)), row.instance).toBeLessThan(ROUNDING);
    }
  });
});

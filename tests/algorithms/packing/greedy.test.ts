import fc from 'fast-check';
import { expect, it } from 'vitest';
import { greedy } from '../../../src/algorithms/packing/simple-heuristics.js';
import { makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { fixedTours, plainValue, ranked, weightless } from '../packing/plain.js';

it('falls for the example of thesis 2.1.1', () => {
  const instance = makeInstance(
    [[0, 0]],
    [
      [2, 1, 0],
      [100, 100, 0],
    ],
    { capacity: 100 },
  );
  expect(solveWith(greedy, instance).value).toBe(2);
});

it('gives the packing of its plain twin', () => {
  const property = fc.property(fixedTours(), (fixed) => {
    const { profit, weight } = fixed.instance.items;
    const picked = weightless(fixed);
    for (const item of ranked(fixed, (item) => profit[item] / weight[item] || 0)) {
      picked[item] = 1;
      if (plainValue(fixed, picked, 'kp') < 0) picked[item] = 0;
    }
    expect(solveWith(greedy, fixed.instance).picked).toEqual(picked);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

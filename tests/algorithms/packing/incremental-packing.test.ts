import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { IncrementalPacking } from '../../../src/algorithms/packing/incremental-packing.js';
import { routeAlong } from '../../../src/algorithms/pricing/route.js';
import { Random } from '../../../src/algorithms/random.js';
import { algorithms } from '../../../src/algorithms/registry.js';
import { makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';
import { fixedTours, flipped, plainValue } from './plain.js';

it.each([true, false])(
  'judges flips as a full evaluation does, however stale its prices (screening: %s)',
  (screening) => {
    const property = fc.property(fixedTours(), fc.nat(), (fixed, seed) => {
      const random = new Random(seed);
      const { count } = fixed.instance.items;
      const packing = new IncrementalPacking(routeAlong(fixed.instance, fixed.tour), screening);
      for (let step = 0; step < 60; step++) {
        const flips = random.permutation(count).slice(0, 1 + random.below(4));
        const gain = plainValue(fixed, flipped(packing.picked, flips)) - plainValue(fixed, packing.picked);
        expect(packing.judge(flips, flips.length)).toBe(Math.abs(gain) < 1e-9 ? 0 : Math.sign(gain));
        // Harmful changes are made too, so that the loads drift both ways.
        if (gain > -Infinity && random.float() < 0.7) for (const item of flips) packing.flip(item);
      }
      expect(packing.value()).toBeCloseTo(plainValue(fixed, packing.picked), 6);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);

it('calls an item that pays exactly its cost a tie', () => {
  // The way home takes 10/0.5 in place of 10/1.
  const points = [
    [0, 0],
    [10, 0],
  ];
  const instance = makeInstance(points, [[10, 5, 1]], { capacity: 9 });
  expect(new IncrementalPacking(routeAlong(instance, Int32Array.of(0, 1))).judgeOne(0)).toBe(0);
});

it.each(algorithms.filter(({ problem, parameters }) => problem === 'ttp' && parameters.screening))(
  '$name makes the same decisions without screening, and asks no bound then',
  (algorithm) => {
    const bounds = vi.spyOn(IncrementalPacking.prototype as never, 'judgeByBounds').mockClear();
    const instance = randomInstance(80, 4);
    const run = (screening: boolean) =>
      solveWith(algorithm, instance, { params: { screening }, maxEvaluations: 5000 });
    const unscreened = run(false);
    expect(bounds).not.toHaveBeenCalled();
    expect(run(true)).toEqual(unscreened);
    // With batches, items are judged one by one only where a batch does harm.
    if (!algorithm.parameters.batches) expect(bounds).toHaveBeenCalled();
  },
);

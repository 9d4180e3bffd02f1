import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluate, score } from '../../../src/problem/objective.js';
import { startAtFirstCity } from '../../../src/problem/solution.js';
import { createPacking, createRandom, timetable } from '../../../src/toolkit.js';
import { awkwardInstances, makeInstance } from '../../support/instances.js';

// A 3-4-5 triangle, whose two items fill half and all of the knapsack.
const triangle = makeInstance(
  [
    [0, 0],
    [3, 0],
    [3, 4],
  ],
  [
    [20, 5, 1],
    [30, 10, 2],
  ],
  { capacity: 10, minSpeed: 0.5 },
);

it('judges, estimates and makes flips as the plain objective has them', () => {
  const instances = awkwardInstances().filter(({ items }) => items.count > 0);
  const property = fc.property(instances, fc.nat(), (instance, seed) => {
    const random = createRandom(seed);
    const tour = startAtFirstCity(random.permutation(instance.cities.count));
    const packing = createPacking(instance, { tour });
    for (let step = 0; step < 30; step++) {
      const items = [...random.permutation(instance.items.count).slice(0, 1 + random.below(3))];
      const { picked, objective } = packing.solution();
      for (const item of items) picked[item] ^= 1;
      const after = evaluate(instance, { tour, picked });
      const gain = after.valid ? after.objective - objective : -1;
      const change = items.length === 1 ? items[0] : items;
      if (Math.abs(gain) > 1e-6) expect(packing.judge(change)).toBe(Math.sign(gain));
      if (!after.valid) {
        expect(() => packing.flip(change)).toThrow('over the capacity');
        continue;
      }
      if (items.length === 1) expect(packing.estimate(items[0])).toBeGreaterThan(gain - 1e-6);
      packing.flip(change);
      expect([packing.weight(), packing.has(items[0])]).toEqual([after.weight, picked[items[0]] === 1]);
      expect(packing.objective()).toBeCloseTo(after.objective, 6);
    }
    expect(timetable(instance, packing.solution()).at(-1)?.arrival).toBeCloseTo(
      score(instance, packing.solution()).time,
      6,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('estimates a flip at the price of weight', () => {
  // The empty thief has 9 to go from city 1, and each unit of weight costs 0.05 of speed.
  expect(createPacking(triangle, { tour: [0, 1, 2] }).estimate(0)).toBeCloseTo(20 - 5 * 0.05 * 9);
});

it('is a plain knapsack without a tour', () => {
  expect(createPacking(triangle, { picked: [true, false] }).objective()).toBe(20);
});

it('refuses items that do not exist or are listed twice, and a tour in place of a solution', () => {
  const packing = createPacking(triangle);
  expect(() => packing.judge(2)).toThrow('the item must be a whole number from 0 to 1, not 2');
  expect(() => packing.flip([0, 0])).toThrow('item 0 is listed twice');
  expect(packing.judge([0])).toBe(1);
  expect(() => createPacking(triangle, [0, 1, 2])).toThrow('give a solution, such as { tour }');
  expect(() => createPacking(triangle, { picked: [1, 1] })).toThrow('over the capacity');
});

it('gives the timetable of a case worked by hand', () => {
  expect(timetable(triangle, { tour: [0, 1, 2], picked: [1, 0] })).toEqual([
    { city: 0, arrival: 0, load: 0, speed: 1, distance: 3 },
    { city: 1, arrival: 3, load: 5, speed: 0.75, distance: 4 },
    { city: 2, arrival: 3 + 4 / 0.75, load: 5, speed: 0.75, distance: 5 },
    { city: 0, arrival: 15, load: 5, speed: 0.75, distance: 0 },
  ]);
});

it('gives a timetable for an overload, and for a tour that leaves a city out', () => {
  const last = (tour: number[]) => timetable(triangle, { tour, picked: [1, 1] }).at(-1);
  expect(last([0, 1, 2])).toMatchObject({ load: 15, speed: 0.5 });
  expect(last([0, 2])).toMatchObject({ load: 10, arrival: 15 });
  expect(() => last([0, 3])).toThrow('a city of the tour must be');
});

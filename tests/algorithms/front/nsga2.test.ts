import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  crowdingDistances,
  nondominatedLayers,
  nsga2,
  orderCrossover,
  survivors,
} from '../../../src/algorithms/front/nsga2.js';
import type { Random } from '../../../src/algorithms/random.js';
import { frontTermsOf } from '../../../src/problem/bttp/bttp.js';
import { hypervolume } from '../../../src/problem/bttp/hypervolume.js';
import type { FrontPoint } from '../../../src/problem/front.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';
import { enumeratedFront } from './enumeration.js';

const dominates = (a: FrontPoint, b: FrontPoint) =>
  a.time <= b.time && a.profit >= b.profit && (a.time < b.time || a.profit > b.profit);

it('sorts points into the layers that peeling off the nondominated ones gives', () => {
  const point = fc.record({ time: fc.nat(6), profit: fc.nat(6) });
  const property = fc.property(fc.array(point, { maxLength: 30, size: 'max' }), (points) => {
    let left = points;
    for (const layer of nondominatedLayers(points)) {
      const top = left.filter((one) => !left.some((other) => dominates(other, one)));
      expect(layer).toEqual(top.toSorted((a, b) => a.time - b.time));
      left = left.filter((one) => !top.includes(one));
    }
    expect(left).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

it('keeps the ends of a layer first, then its least crowded points, and then the next layer', () => {
  const layer = [0, 1, 2, 8].map((time) => ({ time, profit: 10 * time }));
  const dominated = { time: 5, profit: 0 };
  expect(crowdingDistances(layer)).toEqual([Infinity, 2 * (2 / 8), 2 * (7 / 8), Infinity]);
  expect(survivors([dominated, ...layer], 4)).toEqual([layer[0], layer[3], layer[2], layer[1]]);
});

it('fills an order crossover from the second cut on, and leaves city 0 in place', () => {
  const cuts = [3, 6];
  const random = { below: () => cuts.pop() } as unknown as Random;
  const child = orderCrossover(
    Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9),
    Int32Array.of(0, 4, 5, 2, 1, 8, 7, 6, 9, 3),
    random,
  );
  expect([...child]).toEqual([0, 2, 1, 8, 4, 5, 6, 7, 9, 3]);
});

it('gains from evolution, against as many random packings, and from crossover', () => {
  const value = (params: Record<string, number>) =>
    solveWith(nsga2, randomInstance(60, 4), { params, maxEvaluations: 3000 }).value;
  const evolved = value({ population: 40 });
  expect(evolved).toBeGreaterThan(1.2 * value({ population: 3000 }));
  expect(evolved).toBeGreaterThan(1.02 * value({ population: 40, crossover: 0 }));
});

it('comes within 1% of the whole front of a tiny instance', () => {
  const instance = randomInstance(6, 1);
  const best = hypervolume(enumeratedFront(instance), frontTermsOf(instance));
  expect(solveWith(nsga2, instance, { maxEvaluations: 3000 }).value).toBeGreaterThan(0.99 * best);
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { RemainingCities } from '../../../src/algorithms/tour/remaining-cities.js';
import { awkwardInstances, makeInstance } from '../../support/instances.js';
import { candidatesOf, neighboursOf, randomInstance } from '../../support/tours.js';

it('lists the truly nearest cities, shortest first', () => {
  const property = fc.property(
    awkwardInstances(60, 0),
    fc.integer({ min: 1, max: 8 }),
    (instance, nearest) => {
      const neighbours = neighboursOf(instance, 'nearest', nearest);
      const cities = [...Array(instance.cities.count).keys()];
      for (const city of cities) {
        const lengths = (others: number[]) =>
          others.map((other) => neighbours.distances.between(city, other));
        const all = lengths(cities.filter((other) => other !== city)).sort((a, b) => a - b);
        const listed = candidatesOf(neighbours, city);
        expect(new Set([city, ...listed]).size).toBe(listed.length + 1);
        expect(lengths(listed)).toEqual(all.slice(0, nearest));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});

it('leads from one cluster to the next only with the Delaunay edges', () => {
  const points = Array.from({ length: 40 }, (_, k) => [(k % 5) + (k < 20 ? 0 : 1000), (k % 20) >> 2]);
  const crosses = (kind: 'delaunay' | 'nearest') => {
    const neighbours = neighboursOf(makeInstance(points), kind);
    return points.some((_, city) => candidatesOf(neighbours, city).some((other) => other < 20 !== city < 20));
  };
  expect([crosses('delaunay'), crosses('nearest')]).toEqual([true, false]);
});

it('finds the nearest remaining city as a scan does, again after a refill', () => {
  const neighbours = neighboursOf(randomInstance(300));
  const remaining = new RemainingCities(neighbours);
  for (const seed of [1, 2]) {
    remaining.refill();
    const order = [...new Random(seed).permutation(300)];
    for (let city = order.pop(); city !== undefined; city = order.pop()) {
      remaining.has[city] = 0;
      const found = remaining.nearest(city);
      const least = Math.min(...order.map((other) => neighbours.distances.between(city, other)));
      expect(found < 0 ? Infinity : neighbours.distances.between(city, found)).toBe(least);
    }
  }
});

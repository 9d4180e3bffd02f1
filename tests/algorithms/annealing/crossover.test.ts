import fc from 'fast-check';
import { expect, it } from 'vitest';
import { alternatingCycles, EdgeAssembly } from '../../../src/algorithms/annealing/edge-assembly.js';
import { TourAnnealer } from '../../../src/algorithms/annealing/tour-annealer.js';
import { Budget } from '../../../src/algorithms/budget.js';
import { PricedSearch } from '../../../src/algorithms/priced-search/priced-search.js';
import { Random } from '../../../src/algorithms/random.js';
import { quickTour } from '../../../src/algorithms/tour/builder.js';
import { LIN_KERNIGHAN } from '../../../src/algorithms/tour/lin-kernighan.js';
import { neighboursOf, randomInstance } from '../../support/tours.js';

const edgeAt = (cities: Int32Array, k: number) => [cities[k], cities[(k + 1) % cities.length]].sort().join();
const edgesOf = (tour: Int32Array) => Array.from(tour, (_, k) => edgeAt(tour, k));

it('puts each edge that only one tour has into exactly one cycle, the first tour’s at the even places', () => {
  const property = fc.property(fc.integer({ min: 4, max: 40 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const tours = [random.permutation(count), random.permutation(count)];
    const cycles = alternatingCycles(tours[0], tours[1], random);
    for (const side of [0, 1]) {
      const own = edgesOf(tours[side]).filter((edge) => !edgesOf(tours[1 - side]).includes(edge));
      const used = cycles.flatMap((cycle) => edgesOf(cycle).filter((_, k) => k % 2 === side));
      expect(used.sort()).toEqual(own.sort());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('keeps a tour valid, and changes it only for a higher value by the plain sum', () => {
  let changes = 0;
  const property = fc.property(fc.integer({ min: 8, max: 60 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const instance = randomInstance(count, 2, seed);
    const neighbours = neighboursOf(instance);
    const search = new PricedSearch(instance, neighbours, LIN_KERNIGHAN);
    search.load(random.permutation(count));
    search.reprice(new Budget({}));
    const { cityAt } = search.tour;
    const { worth, cost, exponentials } = search.curves;
    const plainValue = () =>
      cost.reduce((sum, price, s) => {
        const terms = [0, 1, 2, 3].map((k) => worth[4 * cityAt[s] + k] * exponentials.shift[4 * s + k]);
        return (
          terms.reduce((a, b) => a + b, sum) - price * neighbours.distances.between(cityAt[s], cityAt[s + 1])
        );
      }, 0);
    const assembly = new EdgeAssembly(search, neighbours);
    for (const cycle of alternatingCycles(search.tour.toArray(), random.permutation(count), random)) {
      const before = plainValue();
      const moved = assembly.attempt(cycle);
      if (moved > 0) changes++;
      expect(Math.sign(plainValue() - before)).toBe(Math.sign(moved));
      expect([cityAt[0], new Set(search.tour.toArray()).size]).toEqual([0, count]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(changes).toBeGreaterThan(100);
});

it('makes a child that is better than both of its parents', () => {
  const instance = randomInstance(600, 2);
  const [neighbours, random, budget] = [neighboursOf(instance), new Random(1), new Budget({})];
  const annealer = new TourAnnealer(instance, neighbours, { consider: () => {} }, random);
  const [worse, better] = [0, 1]
    .map(() => annealer.oriented(quickTour(neighbours, random, budget), budget))
    .sort((a, b) => a.value - b.value);
  expect(annealer.cross(better, worse, budget).value).toBeGreaterThan(better.value);
});

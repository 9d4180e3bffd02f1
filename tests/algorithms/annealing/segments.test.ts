import { expect, it } from 'vitest';
import { chooseCuts } from '../../../src/algorithms/annealing/segments/segment-annealer.js';
import { SegmentTour, Splice } from '../../../src/algorithms/annealing/segments/segment-tour.js';
import { TourAnnealer } from '../../../src/algorithms/annealing/tour-annealer.js';
import { Budget } from '../../../src/algorithms/budget.js';
import { PricedSearch } from '../../../src/algorithms/priced-search/priced-search.js';
import { Random } from '../../../src/algorithms/random.js';
import { Stage } from '../../../src/algorithms/schedule.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { LIN_KERNIGHAN } from '../../../src/algorithms/tour/lin-kernighan.js';
import { neighboursOf, randomInstance } from '../../support/tours.js';

const instance = randomInstance(200, 3);
const neighbours = neighboursOf(instance);
const short = buildTour(instance.cities, 1);

it('values a splice of segments as the plain sum over the positions does, move after move', () => {
  const random = new Random(1);
  const search = new PricedSearch(instance, neighbours, LIN_KERNIGHAN);
  search.load(short);
  search.reprice(new Budget({}));
  const segments = new SegmentTour(search, chooseCuts(search, neighbours, 12, random));
  expect(segments.expand()).toEqual(short);
  expect(segments.relinked()).toHaveLength(0);

  const { cost, worth, exponentials } = search.curves;
  const plain = () =>
    segments.expand().reduce((sum, city, s, tour) => {
      const link = segments.start.indexOf(s + 1);
      const edge = link > 0 ? segments.linkInto[link] : search.distances.between(city, tour[s + 1]);
      const terms = [0, 1, 2, 3].map((term) => worth[4 * city + term] * exponentials.shift[4 * s + term]);
      return terms.reduce((a, b) => a + b, sum - cost[s] * edge);
    }, 0);
  const { count } = segments;
  const splice = new Splice();
  for (let move = 0; move < 300; move++) {
    const [before, after] = random.permutation(count).subarray(0, 2).sort();
    const outside = random.below(count - (after - before));
    const target = outside <= before ? outside : outside + after - before;
    splice.set(count, before, after, after - random.below(after - before), target, random.below(2));
    const expected = plain() + segments.gain(splice);
    segments.rearrange(splice);
    expect(plain()).toBeCloseTo(expected, 4);
  }
  expect(segments.expand().sort()).toEqual(short.toSorted());
  expect(segments.expand()[0]).toBe(0);
});

it('moves the valuable part of a tour to its end, without a kick', () => {
  // Only the cities in the middle third of the short tour have items worth taking.
  const rich = new Set(short.subarray(66, 133));
  const profit = instance.items.profit.map((p, item) => (rich.has(instance.items.city[item]) ? 2 * p : 1));
  const lopsided = { ...instance, items: { ...instance.items, profit }, capacity: 100_000 };
  const annealer = new TourAnnealer(lopsided, neighbours, { consider: () => {} }, new Random(1));
  const budget = new Budget({ maxEvaluations: 300 });
  const start = annealer.oriented(short, budget);
  const { tour, value } = annealer.reshape(start, new Stage(budget, 1));
  expect(value).toBeGreaterThan(start.value);
  expect(tour.subarray(125).filter((city) => rich.has(city)).length).toBeGreaterThan(40);
});

it('ends a stage at its own count of evaluations, if that comes first', () => {
  const budget = new Budget({ maxEvaluations: 100 });
  const stage = new Stage(budget, 1).part(1 / 2, 10);
  while (stage.passed() < 1) budget.spend();
  expect(budget.evaluations).toBe(10);
});

import { expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { pricePacking } from '../../../src/algorithms/packing/price-packing.js';
import { PriceCurves, TERMS } from '../../../src/algorithms/priced-search/price-curves.js';
import { TourValue } from '../../../src/algorithms/priced-search/tour-value.js';
import { itemsByCity } from '../../../src/algorithms/pricing/item-table.js';
import { TourPrices } from '../../../src/algorithms/pricing/tour-prices.js';
import { Random } from '../../../src/algorithms/random.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { SplicedTour } from '../../../src/algorithms/tour/spliced-tour.js';
import { Distances } from '../../../src/problem/distances.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';

function priced(instance: ReturnType<typeof randomInstance>) {
  const { count } = instance.cities;
  const distances = new Distances(instance.cities);
  const table = itemsByCity(instance);
  const tour = new SplicedTour(count);
  tour.load(buildTour(instance.cities, 1));
  const prices = new TourPrices(instance, table, distances);
  const objective = prices.update(tour.cityAt, new Budget({}));
  const curves = new PriceCurves(table, count);
  curves.fit(prices);
  const value = new TourValue(tour, curves, distances, 3);
  value.refresh();
  const random = new Random(1);
  const flip = () => {
    const [a, c] = random.permutation(count);
    tour.flip(a, tour.beside(a, 1), c, tour.beside(c, 1));
  };
  return { distances, tour, prices, objective, curves, value, flip };
}

it.each([0.05, 0.5, 1])(
  'prices a tour at its best packing, with room for a share %d of the items',
  (share) => {
    const loose = randomInstance(300, 5);
    const instance = { ...loose, capacity: Math.floor(2 * share * loose.capacity), rentingRatio: 4 };
    const { tour, objective } = priced(instance);
    const best = solveWith(pricePacking, instance, { tour: tour.toArray() }).value;
    expect(Math.abs(objective / best - 1)).toBeLessThan(0.002);
  },
);

it('sorts the items of a crowded city by profit per weight', () => {
  const { first, ratio } = itemsByCity(randomInstance(3, 100));
  const slots = [...ratio.subarray(first[1], first[2])];
  expect(slots).toHaveLength(100);
  expect(slots).toEqual(slots.toSorted((a, b) => b - a));
});

it('values a spliced tour as the plain sum over its positions does, across commits', () => {
  const { distances, tour, curves, value, flip } = priced(randomInstance(120, 3));
  const plain = () => {
    let sum = 0;
    for (let s = 0, city = 0; s < tour.count; s++, city = tour.beside(city, 1)) {
      sum -= curves.cost[s] * distances.between(city, tour.beside(city, 1));
      for (let term = 0; term < TERMS; term++)
        sum += curves.worth[city * TERMS + term] * curves.exponentials.shift[s * TERMS + term];
    }
    return sum;
  };
  for (let round = 0; round < 60; round++) {
    const before = plain();
    for (let flips = 0; flips <= round % 5; flips++) {
      flip();
      expect(value.keepTentative()).toBeCloseTo(plain() - before, 4);
    }
    tour.commit();
    value.refresh(tour.changedFrom, tour.changedTo);
  }
});

it('predicts what a reversal does to the objective after repacking', () => {
  const { tour, prices, objective, value, flip } = priced(randomInstance(400, 5));
  const start = tour.toArray();
  let error = 0;
  let change = 0;
  for (let trial = 0; trial < 40; trial++) {
    flip();
    const predicted = value.keepTentative();
    tour.commit();
    const actual = prices.update(tour.cityAt, new Budget({})) - objective;
    error += Math.abs(predicted - actual);
    change += Math.abs(actual);
    tour.load(start);
  }
  expect(error / change).toBeLessThan(0.1);
});

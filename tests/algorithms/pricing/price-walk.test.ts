import { expect, it } from 'vitest';
import { itemsAlong, itemsByCity } from '../../../src/algorithms/pricing/item-table.js';
import { PriceWalk } from '../../../src/algorithms/pricing/price-walk.js';
import { RootFinder } from '../../../src/algorithms/pricing/root-finder.js';
import { routeAlong } from '../../../src/algorithms/pricing/route.js';
import { Random } from '../../../src/algorithms/random.js';
import { startAtFirstCity } from '../../../src/problem/solution.js';
import { randomInstance } from '../../support/tours.js';

it.each([0.5, 2, 8])(
  'walks alike over items sorted by city and unsorted by position (first price %d)',
  (price) => {
    const instance = randomInstance(50, 4, 1, { rentingRatio: 0.5 });
    const route = routeAlong(instance, startAtFirstCity(new Random(1).permutation(50)));
    const positions = route.tour.map((_, k) => k);
    const byPosition = new PriceWalk(instance, itemsAlong(route), positions, route.edge);
    const byCity = new PriceWalk(instance, itemsByCity(instance), route.tour, route.edge);
    expect(byCity.from(price, 0.1 * price)).toBeCloseTo(byPosition.from(price, 0.1 * price), 9);
    expect(byCity.objective()).toBeCloseTo(byPosition.objective(), 6);
    expect(byCity.capacityPrice).toBeCloseTo(byPosition.capacityPrice, 9);
    expect(byCity.load[49]).toBeGreaterThan(0);
  },
);

// Plain regula falsi keeps one end of this curve's bracket for ever, and needs hundreds of steps.
const slackAt = (price: number) => (price / 3) ** 4 - 1;

function stepsToRoot(finder: RootFinder) {
  let steps = 1;
  for (
    let price = finder.next();
    Math.abs(price - 3) > 1e-9 && steps < 1000;
    price = finder.next(), steps++
  ) {
    finder.record(price, slackAt(price));
  }
  return steps;
}

it.each([0.5, 2.99, 3.01, 500])('finds the root from the lone guess %d', (guess) => {
  const finder = new RootFinder();
  finder.record(guess, slackAt(guess));
  expect(stepsToRoot(finder)).toBeLessThan(30);
});

it('bisects a bracket whose ends are far from the root', () => {
  const finder = new RootFinder(0.4);
  finder.enclose(0, slackAt(0), 1e6, slackAt(1e6));
  expect(stepsToRoot(finder)).toBeLessThan(35);
});

it('has a slack of −1 when the price runs out by more than the capacity does, however overloaded', () => {
  const instance = randomInstance(50, 4, 1, { capacity: 5000 });
  const route = routeAlong(
    instance,
    Int32Array.from({ length: 50 }, (_, city) => city),
  );
  const walk = new PriceWalk(instance, itemsByCity(instance), route.tour, route.edge);
  expect(walk.from(0.01, 0)).toBe(-1);
  expect(walk.spareCapacity).toBeLessThan(-instance.capacity);
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { SplicedTour } from '../../../src/algorithms/tour/spliced-tour.js';
import { startAtFirstCity } from '../../../src/problem/solution.js';

function walk(tour: SplicedTour, direction: number) {
  const cities = [0];
  while (cities.length < tour.count) cities.push(tour.beside(cities[cities.length - 1], direction));
  return cities;
}

it('agrees with a plain array through flips, undos, commits and roll-backs', () => {
  const property = fc.property(fc.integer({ min: 4, max: 200 }), fc.nat(), (count, seed) => {
    const random = new Random(seed);
    const start = random.permutation(count);
    const tour = new SplicedTour(count);
    tour.load(start);
    let committed = [...startAtFirstCity(start)];
    let history = [committed];
    for (let step = 0; step < 60; step++) {
      const now = history[history.length - 1];
      const action = random.below(12);
      if (action < 8) {
        const i = random.below(count - 1);
        const j = i + 1 + random.below(count - 1 - i);
        const [a, b, c, d] = [now[i], now[i + 1], now[j], now[(j + 1) % count]];
        if (action % 2) tour.flip(a, b, c, d);
        else tour.flip(d, c, b, a);
        history.push([...now.slice(0, i + 1), ...now.slice(i + 1, j + 1).reverse(), ...now.slice(j + 1)]);
      } else if (action === 8) {
        history = history.slice(0, 1 + random.below(history.length));
        tour.undoTo(history.length - 1);
      } else if (action === 9) {
        tour.settle();
        history = [now];
      } else {
        if (action === 10) tour.commit();
        else tour.rollBack();
        committed = action === 10 ? now : committed;
        history = [committed];
      }
      const expected = history[history.length - 1];
      expect(walk(tour, 1).join()).toBe(expected.join());
      expect(walk(tour, -1).slice(1).reverse().join()).toBe(expected.slice(1).join());
      expect(tour.toArray().join()).toBe(committed.join());
      const [p, q, r] = [random.below(count), random.below(count), random.below(count)];
      const between = (q - p + count) % count <= (r - p + count) % count;
      expect(tour.between(expected[p], expected[q], expected[r], 1)).toBe(between);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

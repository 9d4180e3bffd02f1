import { afterEach, expect, it, vi } from 'vitest';
import { priceAnnealing } from '../../../src/algorithms/annealing/price-annealing.js';
import { PricedKicks } from '../../../src/algorithms/annealing/priced-kicks.js';
import { TourAnnealer } from '../../../src/algorithms/annealing/tour-annealer.js';
import { Budget } from '../../../src/algorithms/budget.js';
import { PricedSearch } from '../../../src/algorithms/priced-search/priced-search.js';
import { exact } from '../../../src/algorithms/thief/exact.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { LIN_KERNIGHAN } from '../../../src/algorithms/tour/lin-kernighan.js';
import { solveWith } from '../../support/solve.js';
import { neighboursOf, randomInstance } from '../../support/tours.js';

const instance = randomInstance(120, 3);

afterEach(() => vi.restoreAllMocks());

it('the priced search makes a short tour longer where that raises the objective', () => {
  const neighbours = neighboursOf(instance);
  const short = buildTour(instance.cities, 1);
  const search = new PricedSearch(instance, neighbours, LIN_KERNIGHAN);
  search.load(short);
  const before = search.reprice(new Budget({}));
  search.optimise(new Budget({}), short);
  expect(search.reprice(new Budget({}))).toBeGreaterThan(before);
  expect(neighbours.distances.around(search.tour.toArray())).toBeGreaterThan(
    neighbours.distances.around(short),
  );
});

it('price-annealing gains from kicks, beyond its first descent', () => {
  const value = (maxEvaluations: number) => solveWith(priceAnnealing, instance, { maxEvaluations }).value;
  expect(value(300)).toBeGreaterThan(1.01 * value(1));
});

it('price-annealing keeps kicks that lose, and their losses shrink as it cools', () => {
  const losses: number[] = [];
  const { attempt } = PricedKicks.prototype;
  vi.spyOn(PricedKicks.prototype, 'attempt').mockImplementation(function (this: PricedKicks, tolerance) {
    const { value } = Reflect.get(this, 'search');
    const before = value.committed;
    const kept = attempt.call(this, tolerance);
    losses.push(Math.max(0, before - value.committed));
    return kept;
  });
  solveWith(priceAnnealing, instance, { maxEvaluations: 800 });
  const total = (some: number[]) => some.reduce((sum, loss) => sum + loss);
  expect(total(losses.slice(0, 200))).toBeGreaterThan(1 + 10 * total(losses.slice(-200)));
});

it('price-annealing spends a long budget on a population, which it crosses and shrinks to its best', () => {
  // In place of kicks, an annealing spends its stage and gives its tour a value that differs from all others.
  const values: number[] = [];
  const mutated: number[] = [];
  vi.spyOn(TourAnnealer.prototype, 'anneal').mockImplementation((start, _, stage) => {
    while (stage.passed() < 1) stage.budget.spend();
    if (start.value === Number.NEGATIVE_INFINITY) {
      mutated.push(Reflect.get(start.tour, 'value'));
      return start;
    }
    values.push((7 * values.length) % 23);
    return {
      tour: Object.assign(start.tour.slice(), { value: values.at(-1) }),
      value: values[values.length - 1],
    };
  });
  const cross = vi.spyOn(TourAnnealer.prototype, 'cross').mockImplementation((start) => start);
  solveWith(priceAnnealing, randomInstance(60, 1), { maxEvaluations: 60 * 90 });
  // The trial and ⌊2·√90⌋ = 18 fresh tours, then 9, 5, 3 and 1 of them.
  expect(values).toHaveLength(19);
  const ranked = values.toSorted((a, b) => b - a);
  expect(mutated).toEqual([9, 5, 3, 1].flatMap((count) => ranked.slice(0, count)));
  expect(new Set(cross.mock.calls.slice(0, 19).map(([start]) => start.value))).toEqual(new Set(values));
});

it.each([1, 2, 3])('price-annealing anneals a tiny instance to its optimum (seed %i)', (seed) => {
  const tiny = randomInstance(9, 4, seed);
  const { value } = solveWith(priceAnnealing, tiny, { maxEvaluations: 50_000 });
  expect(value).toBeCloseTo(solveWith(exact, tiny).value, 6);
});

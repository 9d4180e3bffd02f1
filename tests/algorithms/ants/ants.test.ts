import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aco } from '../../../src/algorithms/ants/aco.js';
import { acoTtp } from '../../../src/algorithms/ants/aco-ttp.js';
import { Ant, Pheromone } from '../../../src/algorithms/ants/ant.js';
import { Random } from '../../../src/algorithms/random.js';
import { reversed } from '../../../src/problem/solution.js';
import { awkwardInstances, makeInstance } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { candidatesOf, neighboursOf, randomInstance } from '../../support/tours.js';

describe('an ant', () => {
  const neighbours = neighboursOf(
    makeInstance([
      [0, 0],
      [10, 0],
      [0, 20],
      [-15, 0],
      [0, -30],
    ]),
  );
  const level = Float64Array.from(neighbours.to, (_, edge) => 0.2 + ((7 * edge) % 5) / 5);
  const WALKS = 20_000;

  /** Compares how often each city follows `path` with equation 2.4, to four standard errors. */
  function expectChoices(tours: Int32Array[], path: number[], weigh: (edge: number) => number) {
    const city = path[path.length - 1];
    const matching = tours.filter((tour) => path.every((at, k) => tour[k] === at));
    const options = candidatesOf(neighbours, city);
    const weights = options.map((other, k) => (path.includes(other) ? 0 : weigh(neighbours.first[city] + k)));
    for (const [k, other] of options.entries()) {
      const p = weights[k] / weights.reduce((a, b) => a + b);
      const share = matching.filter((tour) => tour[path.length] === other).length / matching.length;
      expect(Math.abs(share - p)).toBeLessThanOrEqual(4 * Math.sqrt((p * (1 - p)) / matching.length));
    }
  }

  it.each([
    [1, 2],
    [0, 1],
    [2.5, 0],
    [0.5, 5],
  ])('follows equation 2.4 with alpha %d and beta %d', (alpha, beta) => {
    const ant = new Ant(neighbours, alpha, beta, new Random(1));
    ant.readPheromone(level);
    const tours = Array.from({ length: WALKS }, () => ant.walk(0));
    const weigh = (edge: number) => level[edge] ** alpha * (1 / neighbours.length[edge]) ** beta;
    expectChoices(tours, [0], weigh);
    expectChoices(tours, [0, 1], weigh);
  });

  it('puts off a heavy city by lowering its η', () => {
    const ant = new Ant(neighbours, 0, 2, new Random(1));
    ant.reluctance[1] = 1;
    const eta = (edge: number) =>
      (neighbours.to[edge] === 1 ? Math.exp(-4 / 5) : 1) / neighbours.length[edge];
    expectChoices(
      Array.from({ length: WALKS }, () => ant.walk(0)),
      [0],
      (edge) => eta(edge) ** 2,
    );
  });
});

it('pheromone evaporates by rho, and reaches but never passes its bounds', () => {
  const pheromone = new Pheromone(neighboursOf(randomInstance(12)), 0.01);
  pheromone.evaporate(0.25);
  expect(new Set(pheromone.level)).toEqual(new Set([0.75]));
  const tour = new Random(1).permutation(12);
  for (let iteration = 0; iteration < 30; iteration++) {
    pheromone.evaporate(0.25);
    pheromone.deposit(tour, 0.4, 0);
    expect(pheromone.level.every((level) => level >= 0.01 && level <= 1)).toBe(true);
  }
  expect(new Set(pheromone.level)).toEqual(new Set([0.01, 1]));
});

describe('aco', () => {
  const instance = randomInstance(300);
  const length = (params: object, maxEvaluations: number) =>
    solveWith(aco, instance, { params: { ...params }, maxEvaluations }).value;

  it.each([
    ['none', 1000, 0.9],
    ['two-opt', 300, 0.98],
  ])('learns with local search %s', (localSearch, ants, share) => {
    expect(length({ localSearch }, ants)).toBeLessThan(share * length({ localSearch, alpha: 0 }, ants));
  });

  it('is steered by beta and by rho', () => {
    expect(length({ localSearch: 'none', beta: 5 }, 30)).toBeLessThan(
      0.8 * length({ localSearch: 'none', beta: 0 }, 30),
    );
    expect(length({ localSearch: 'none', rho: 0.5 }, 300)).toBeLessThan(
      0.95 * length({ localSearch: 'none', rho: 0.005 }, 300),
    );
  });
});

describe('aco-ttp', () => {
  /** The best tour so far after each number of ants, as a cycle without direction. */
  function bestTours(instance: ReturnType<typeof randomInstance>, coupling: string) {
    return [1, 7, 20, 45].map((maxEvaluations) => {
      const { tour } = solveWith(acoTtp, instance, {
        params: { coupling, localSearch: 'two-opt' },
        maxEvaluations,
      });
      return (tour[1] < tour[tour.length - 1] ? tour : reversed(tour)).join();
    });
  }

  it('builds the same tours whatever the items when isolated, and others when chained', () => {
    // The rent is so high that the shortest tour is the best: the result then shows the sequence of tours.
    const base = randomInstance(80, 2, 1, { rentingRatio: 1e7 });
    const { items } = base;
    const withItem = (item: number) => ({
      ...base,
      minSpeed: 1 - 1e-9,
      items: { ...items, profit: items.profit.map((p, k) => (k % 3 === item ? p : 0)) },
    });
    expect(new Set(bestTours(withItem(0), 'isolated')).size).toBeGreaterThan(1);
    expect(bestTours(withItem(0), 'isolated')).toEqual(bestTours(withItem(1), 'isolated'));
    expect(bestTours(withItem(0), 'chained')).not.toEqual(bestTours(withItem(1), 'chained'));
  });

  it('learns where every objective is negative', () => {
    const instance = randomInstance(100, 1, 1, { rentingRatio: 50 });
    const value = (alpha: number) =>
      solveWith(acoTtp, instance, { params: { alpha, localSearch: 'none' }, maxEvaluations: 400 }).value;
    expect(value(1)).toBeLessThan(0);
    expect(value(1)).toBeGreaterThan(0.95 * value(0));
  });

  it('is valid and exact under every combination of options', () => {
    const choices = Object.entries(acoTtp.parameters).flatMap(([name, parameter]) =>
      parameter.type === 'choice' ? [[name, fc.constantFrom(...parameter.choices)] as const] : [],
    );
    const options = fc.record({
      ...Object.fromEntries(choices),
      alpha: fc.constantFrom(0, 20),
      beta: fc.constantFrom(0, 20),
      rho: fc.constantFrom(0.01, 1),
    });
    const property = fc.property(awkwardInstances(), options, (instance, params) => {
      const { objective, value } = solveWith(acoTtp, instance, { params, maxEvaluations: 12 });
      expect(objective).toBeCloseTo(value, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

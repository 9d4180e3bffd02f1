import { describe, expect, it } from 'vitest';
import type { Algorithm } from '../../src/algorithms/algorithm.js';
import { acoTtp, chainedStrategy } from '../../src/algorithms/ants/aco-ttp.js';
import { Ant } from '../../src/algorithms/ants/ant.js';
import { igdh, ihh } from '../../src/algorithms/packing/load-heuristics.js';
import { packIterative } from '../../src/algorithms/packing/pack-iterative.js';
import { exactPacking, pricePacking } from '../../src/algorithms/packing/price-packing.js';
import type { Params } from '../../src/algorithms/parameters.js';
import { Random } from '../../src/algorithms/random.js';
import { buildTour } from '../../src/algorithms/tour/builder.js';
import { twoOpt } from '../../src/algorithms/tour/lin-kernighan.js';
import { Distances } from '../../src/problem/distances.js';
import { reversed } from '../../src/problem/solution.js';
import { solveWith } from '../support/solve.js';
import { neighboursOf, randomInstance } from '../support/tours.js';

// Each test fails if its solver's mechanism is switched off. The other solvers have a plain twin or an optimum to meet.

const instance = randomInstance(120, 3);
const tour = buildTour(instance.cities, 1);

describe('on a fixed tour', () => {
  const pack = (algorithm: Algorithm, params: Params = {}) =>
    solveWith(algorithm, instance, { tour, params });

  it.each([igdh, ihh])(
    '$name gains from its grid of load curves, and again from refining it',
    (algorithm) => {
      const tight = randomInstance(200, 5, 1, { rentingRatio: 40 });
      const options = { tour: buildTour(tight.cities, 1) };
      const firstCurve = solveWith(algorithm, tight, { ...options, maxEvaluations: tight.items.count }).value;
      const grid = solveWith(algorithm, tight, { ...options, params: { refinements: 0 } }).value;
      expect(grid).toBeGreaterThan(firstCurve);
      expect(solveWith(algorithm, tight, options).value).toBeGreaterThan(grid);
    },
  );

  it('pack-iterative finds its way from a poor exponent to a good one', () => {
    const start = { exponent: 0.5, step: 0.4 };
    const oneRound = pack(packIterative, { ...start, rounds: 1 }).value;
    expect(pack(packIterative, start).value).toBeGreaterThan(oneRound);
    expect(oneRound).toBeGreaterThan(pack(packIterative, { ...start, rounds: 0 }).value);
  });

  it('the price walk alone comes within 0.5% of the best packing, from below and from above', () => {
    const best = pack(exactPacking).value;
    const { value, bound } = pack(pricePacking, { effort: 0 });
    expect(value).toBeGreaterThan(0.995 * best);
    expect(bound).toBeLessThan(1.005 * best);
  });
});

it('two-opt takes a random tour to within 20% of a good one', () => {
  const good = new Distances(instance.cities).around(tour);
  expect(solveWith(twoOpt, instance, { params: { start: 'random' } }).value).toBeLessThan(1.2 * good);
});

describe('aco-ttp', () => {
  const mean = (params: Params, maxEvaluations: number) =>
    [1, 2, 3].reduce(
      (sum, seed) => sum + solveWith(acoTtp, instance, { params, seed, maxEvaluations }).value,
      0,
    ) / 3;

  it.each([
    ['chained', 'always'],
    ['isolated', 'never'],
  ])('gains from the priced local search alone when %s, where the default is %s', (coupling, usual) => {
    const blind = { alpha: 0, guidance: 0, coupling };
    const value = (pricedSearch: string) => mean({ ...blind, pricedSearch }, 12);
    expect(value('always')).toBeGreaterThan(1.02 * value('never'));
    expect(mean(blind, 12)).toBe(value(usual));
  });

  it('makes its next ant reluctant at the cities where the last packing picked up weight', () => {
    const neighbours = neighboursOf(instance);
    const random = new Random(1);
    const ant = new Ant(neighbours, 1, 2, random);
    const { city, weight } = instance.items;
    const [light, heavy] = [0, 1].sort((a, b) => weight[a] - weight[b]);
    const picked = Uint8Array.from(weight, (_, item) => +(item < 2));
    const pack = (tour: Int32Array) => ({ tour, picked, objective: 0 });
    chainedStrategy(instance, (walked) => walked, 0.5, pack).send(ant, null);
    expect(ant.reluctance.filter((reluctance) => reluctance > 0)).toHaveLength(2);
    expect(ant.reluctance[city[light]]).toBeLessThan(ant.reluctance[city[heavy]]);
    expect(ant.reluctance[city[heavy]]).toBeLessThan(0.5);
  });

  it.each([1, 2, 3, 4])('returns the better direction of an ant’s tour (seed %i)', (seed) => {
    const params = { packing: 'price-packing', localSearch: 'two-opt' };
    const { tour, value } = solveWith(acoTtp, instance, { params, seed, maxEvaluations: 1 });
    expect(value).toBeGreaterThan(solveWith(pricePacking, instance, { tour: reversed(tour) }).value);
  });
});

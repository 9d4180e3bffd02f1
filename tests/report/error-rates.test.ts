import { sampleCorrelation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { againstItself, solveRepeatedly } from '../../scripts/error-rates/real-runs.js';
import { type Design, type Rates, ratesOf, simulate } from '../../scripts/error-rates/simulation.js';

/** 5%, and 2.5 standard errors of a share of so many draws. */
const allowed = (draws: number) => 0.05 + 2.5 * Math.sqrt((0.05 * 0.95) / draws);
const above = (rates: Rates, draws: number) =>
  Object.entries(rates).filter(([, rate]) => rate > allowed(draws));
const design = ([algorithms, seeds, citySets, instances]: number[], rest: Partial<Design>) => ({
  algorithms,
  seeds,
  citySets,
  instances,
  ...rest,
});

test.each<[string, number[], Partial<Design>, number]>([
  ['noise shared in a city set', [2, 10, 1, 8], { withinSets: 0.8 }, 200],
  ['one seed', [2, 1, 8, 3], { withinSets: 0.8 }, 200],
  ['noise shared across city sets', [3, 3, 8, 1], { acrossSets: 0.7 }, 200],
  ['thirty seeds', [2, 30, 2, 1], { acrossSets: 0.7 }, 150],
  ['fifty algorithms', [50, 10, 1, 2], { withinSets: 0.8 }, 30],
  ['skewed results', [4, 8, 1, 2], { withinSets: 0.8, shape: 'skewed' }, 150],
  ['tied results', [6, 3, 1, 2], { withinSets: 1, shape: 'tied' }, 150],
  ['results with two peaks', [2, 2, 1, 2], { withinSets: 1, shape: 'two-peaked' }, 300],
  ['missing runs', [2, 6, 2, 3], { withinSets: 0.8, missing: 0.25 }, 200],
  ['packers on shared tours', [2, 8, 1, 3], { withinSets: 0.8, packers: true }, 200],
])('among equal algorithms with %s, each kind of claim is within the level', (_, size, rest, draws) => {
  expect(above(simulate(design(size, rest), draws), draws)).toEqual([]);
});

test('a lead that changes sign from one city set to the next does not generalise', () => {
  const { winner, generalises } = simulate(design([2, 6, 8, 1], { setEffect: 2, acrossSets: 0.3 }), 200);
  expect(winner).toBeGreaterThan(0.4);
  expect(generalises).toBeLessThanOrEqual(allowed(200));
});

test('a solver does not beat itself', () => {
  const objectives = solveRepeatedly('s5', 1, 60, 24);
  // The test is no test unless a lucky seed is lucky on other instances too.
  expect(sampleCorrelation(objectives[1], objectives[2])).toBeGreaterThan(0.5);
  expect(above(ratesOf(200, againstItself(objectives, 2, 10)), 200)).toEqual([]);
});

test('a lead of one standard deviation is found among four algorithms', () => {
  expect(simulate(design([4, 10, 3, 3], { withinSets: 1, lead: 1 }), 200).found).toBeGreaterThanOrEqual(0.85);
});

test('the interval holds a true lead, though the runner-up is the luckiest of many', () => {
  const { found, intervalMisses } = simulate(design([12, 6, 1, 2], { withinSets: 1, lead: 5 }), 100);
  expect(found).toBeGreaterThan(0.9);
  expect(intervalMisses).toBeLessThanOrEqual(allowed(100));
});

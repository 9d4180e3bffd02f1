import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algorithms/random.js';
import { Distances } from '../../src/problem/distances.js';
import { evaluate, score } from '../../src/problem/objective.js';
import { numberedFromOne, reversed, startAtFirstCity } from '../../src/problem/solution.js';
import { awkwardInstances, makeInstance } from '../support/instances.js';

const solution = (tour: number[], picked: number[]) => ({
  tour: Int32Array.from(tour),
  picked: Uint8Array.from(picked),
});

// Figure 3.1 of the thesis: a square with sides of 2, and item k in city k.
const square = makeInstance(
  [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
  ],
  [
    [5, 3, 1],
    [7, 4, 2],
    [4, 2, 3],
  ],
  { capacity: 9 },
);
const forward = [0, 1, 2, 3];
const backward = [0, 3, 2, 1];

describe('the worked example of thesis section 3.1', () => {
  test.each([
    [forward, [0, 0, 0], -8],
    [forward, [1, 0, 0], -39 / 7],
    [backward, [1, 0, 0], -27 / 7],
    [backward, [1, 0, 1], -2],
    [backward, [1, 1, 0], -2],
    [backward, [1, 1, 1], -13.5],
    [backward, [0, 1, 0], -11 / 3],
    [backward, [0, 1, 1], -3.5],
    [forward, [0, 1, 1], -4 / 3],
  ])('tour %j with plan %j', (tour, picked, objective) => {
    expect(evaluate(square, solution(tour, picked))).toMatchObject({
      objective: expect.closeTo(objective, 12),
    });
  });

  test.each([
    [forward, [0, 1, 1], -19 / 3],
    [backward, [1, 0, 1], -4],
    [backward, [1, 1, 0], -4],
  ])('with the edge (0, 3) doubled, tour %j with plan %j', (tour, picked, objective) => {
    const matrix = Float64Array.of(0, 2, 9, 4, 2, 0, 2, 9, 9, 2, 0, 2, 4, 9, 2, 0);
    const stretched = { ...square, cities: { ...square.cities, metric: 'EXPLICIT' as const, matrix } };
    expect(score(stretched, solution(tour, picked)).objective).toBeCloseTo(objective, 12);
  });
});

test('the objective equals equation 3.4 with every load summed afresh', () => {
  const property = fc.property(awkwardInstances(), fc.nat(), (instance, seed) => {
    const { cities, items, capacity, rentingRatio } = instance;
    const random = new Random(seed);
    const tour = startAtFirstCity(random.permutation(cities.count));
    const taken: number[] = [];
    const sum = (column: Float64Array, list: number[]) =>
      list.reduce((total, item) => total + column[item], 0);
    for (const item of random.permutation(items.count))
      if (sum(items.weight, [...taken, item]) <= capacity) taken.push(item);
    const distances = new Distances(cities);
    const time = [...tour].reduce((total, city, k) => {
      const load = sum(
        items.weight,
        taken.filter((item) => tour.indexOf(items.city[item]) <= k),
      );
      return (
        total + distances.between(city, tour[(k + 1) % tour.length]) / (1 - (0.9 * load) / (capacity || 1))
      );
    }, 0);
    const picked = Uint8Array.from(items.profit, (_, item) => Number(taken.includes(item)));
    expect(score(instance, { tour, picked }).objective).toBeCloseTo(
      sum(items.profit, taken) - rentingRatio * time,
      7,
    );
  });
  fc.assert(property, { seed: 1 });
});

test('the parts are scored alone', () => {
  expect(evaluate(square, solution(forward, []), 'tsp')).toMatchObject({ objective: 8 });
  expect(evaluate(square, solution([], [1, 0, 1]), 'kp')).toMatchObject({ objective: 9, weight: 5 });
});

test.each([
  [[0, 1, 2], [0, 0, 0], 'has 3 cities'],
  [[0, 1, 1, 3], [0, 0, 0], 'city 2 twice and never city 3'],
  [[0, 1, 2, 4], [0, 0, 0], 'visits city 5'],
  [[1, 0, 2, 3], [0, 0, 0], 'must start at city 1'],
  [forward, [0, 0], 'has 2 flags'],
  [forward, [0, 2, 0], 'not 0 or 1'],
  [forward, [1, 1, 1], 'over the capacity'],
])('tour %j with plan %j is invalid', (tour, picked, reason) => {
  expect(evaluate({ ...square, capacity: 8 }, solution(tour, picked))).toEqual({
    valid: false,
    reason: expect.stringContaining(reason),
  });
});

test('a tour is rotated, reversed and numbered', () => {
  const tour = reversed(startAtFirstCity(Int32Array.of(2, 3, 0, 1)));
  expect(numberedFromOne({ tour, picked: Uint8Array.of(0, 1) })).toEqual({ tour: [1, 4, 3, 2], items: [2] });
});

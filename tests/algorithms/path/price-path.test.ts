import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { greedyPath } from '../../../src/algorithms/path/greedy-path.js';
import { LadenPath } from '../../../src/algorithms/path/laden-path.js';
import { PathMoves } from '../../../src/algorithms/path/path-moves.js';
import { PathPacker } from '../../../src/algorithms/path/path-packing.js';
import { PathPricer } from '../../../src/algorithms/path/path-prices.js';
import { pricePath } from '../../../src/algorithms/path/price-path.js';
import { itemsByCity } from '../../../src/algorithms/pricing/item-table.js';
import { Random } from '../../../src/algorithms/random.js';
import { findNeighbours } from '../../../src/algorithms/tour/neighbours.js';
import { readInstance } from '../../../src/formats/instance-file.js';
import { readSolution } from '../../../src/formats/solution-file.js';
import { loadInstance } from '../../../src/library/load.js';
import { Distances } from '../../../src/problem/distances.js';
import type { Instance } from '../../../src/problem/instance.js';
import { thop } from '../../../src/problem/thop.js';
import { listSuite } from '../../../src/suite/listing.js';
import { dataPath, dataRows, hasData } from '../../support/data.js';
import { solveWith } from '../../support/solve.js';

/** Items lie in any city, the two ends too. `slack` is the time limit over the direct edge, in sides of the square. */
function instanceOf(count: number, items: number, seed: number, slack: number): Instance {
  const random = new Random(seed);
  const draws = (length: number, bound: number) => Float64Array.from({ length }, () => random.below(bound));
  const cities = {
    count,
    metric: seed % 2 ? 'CEIL_2D' : 'EUC_2D',
    x: draws(count, 100),
    y: draws(count, 100),
    matrix: null,
  } as const;
  const weight = draws(items, 60);
  return {
    name: 'random',
    kind: 'thop',
    cities,
    items: { count: items, profit: draws(items, 100), weight, city: Int32Array.from(draws(items, count)) },
    capacity: Math.ceil(weight.reduce((a, b) => a + b) * (0.2 + 0.7 * random.float())),
    minSpeed: 0.1,
    maxSpeed: 1,
    rentingRatio: 0,
    maxTime: new Distances(cities).between(0, count - 1) + 100 * slack,
  };
}

function bestProfitOn(instance: Instance, tour: Int32Array) {
  const { count, city } = instance.items;
  const onPath = [...city.keys()].filter((item) => tour.includes(city[item]));
  const picked = new Uint8Array(count);
  let best = -1;
  for (let subset = 0; subset < 2 ** onPath.length; subset++) {
    for (const [bit, item] of onPath.entries()) picked[item] = (subset >> bit) & 1;
    const { profit, weight, time } = thop.score(instance, { tour, picked });
    if (weight <= instance.capacity && time <= instance.maxTime) best = Math.max(best, profit);
  }
  return best;
}

function bruteForce(instance: Instance, path = [0]): number {
  const last = instance.cities.count - 1;
  const others = [...Array(last).keys()].filter((city) => !path.includes(city));
  const longer = others.map((city) => bruteForce(instance, [...path, city]));
  return Math.max(bestProfitOn(instance, Int32Array.from([...path, last])), ...longer);
}

it('values each move as the plain objective does, and makes it', () => {
  const instance = { ...instanceOf(40, 120, 1, 9), capacity: 3000 };
  const [table, random] = [itemsByCity(instance), new Random(1)];
  const neighbours = findNeighbours(instance.cities, 'delaunay', 10, new Budget({}));
  const path = new LadenPath(instance, table, neighbours.distances);
  const moves = new PathMoves(path, table, neighbours, { ofTime: 1, ofCapacity: 1 }, random, 1);
  path.load({ tour: Int32Array.of(0, 39), counts: new Int32Array(2) });
  let longest = 0;
  for (let move = 0; move < 4000; move++) {
    if (!moves.draw() || path.trialWeight > instance.capacity) continue;
    path.refine();
    const { trialProfit, trialWeight, trialTime } = path;
    path.commit();
    const solution = path.solution();
    const { profit, weight, time } = thop.score(instance, solution);
    expect(thop.shapeError(instance, solution)).toBeNull();
    expect([trialProfit, trialWeight, path.profit, path.weight]).toEqual([profit, weight, profit, weight]);
    expect(path.time).toBeCloseTo(time, 8);
    expect(trialTime / time).toBeCloseTo(1, 2);
    longest = Math.max(longest, path.size);
  }
  expect(longest).toBeGreaterThan(25);
});

it('packs a path as well as brute force, within its bound, and refuses to pack it better', () => {
  for (let seed = 0; seed < 40; seed++) {
    const tour = Int32Array.of(0, 1, 2, 3, 4);
    const drawn = instanceOf(5, 11, seed, 0);
    const maxTime = (1.1 + seed / 20) * thop.score(drawn, { tour, picked: new Uint8Array(11) }).time;
    const instance = { ...drawn, maxTime };
    const [table, budget] = [itemsByCity(instance), new Budget({})];
    const priced = new PathPricer(instance, table, new Distances(instance.cities), maxTime).price(
      tour,
      1,
      1,
      0,
      budget,
    );
    const packer = new PathPacker(instance, table, maxTime, 4096);
    const optimum = bestProfitOn(instance, tour);
    expect(priced.bound).toBeGreaterThanOrEqual(optimum - 1e-9);
    for (const wanted of [0, optimum])
      expect(thop.evaluate(instance, packer.pack(priced, wanted, 4096, budget))).toMatchObject({
        objective: optimum,
      });
    expect(packer.pack(priced, optimum + 1, 4096, budget)).toBeNull();
  }
});

it('reaches the optimum of brute force on tiny instances, which the baseline often misses', () => {
  let missed = 0;
  for (let seed = 0; seed < 30; seed++) {
    const instance = instanceOf(6, 8, seed, 0.2 + seed / 8);
    const optimum = bruteForce(instance);
    expect(solveWith(pricePath, instance, { maxEvaluations: 30_000 }).value, `seed ${seed}`).toBe(optimum);
    if (solveWith(greedyPath, instance).value < optimum) missed++;
  }
  expect(missed).toBeGreaterThan(3);
});

it('proves its result and ends at once where time is ample', () => {
  const { value, bound, evaluations } = solveWith(pricePath, instanceOf(200, 600, 1, 1000), {
    maxEvaluations: 1e9,
  });
  expect([bound, evaluations]).toEqual([value, 0]);
});

it('improves a start that it could not have found in the time', () => {
  const instance = instanceOf(200, 600, 1, 8);
  const start = solveWith(pricePath, instance, { maxEvaluations: 60_000 });
  const again = (options = {}) =>
    solveWith(pricePath, instance, { maxEvaluations: 15_000, params: { heat: 0.1 }, ...options }).value;
  expect(again()).toBeLessThan(start.value);
  expect(again({ start })).toBeGreaterThan(start.value);
});

describe.skipIf(!hasData)('with the public data', () => {
  it.each(dataRows('thop', 'exact', 'optima.csv'))('reaches the proved optimum of $instance', (row) => {
    const instance = readInstance(dataPath('thop', 'exact', `${row.instance}.thop`));
    const optimum = Number(row.stated_optimum);
    let best = 0;
    const observer = { improved: (value: number) => (best = value), stopped: () => best >= optimum };
    // A second holds several times as many moves.
    expect(solveWith(pricePath, instance, { maxEvaluations: 1_000_000, observer }).value).toBe(optimum);
  });

  it('each kept solution scores what the package and its page say', async () => {
    const folder = 'experiments/records/thop';
    const page = readFileSync(`${folder}/README.md`, 'utf8');
    const files = new Set(readdirSync(folder).filter((file) => file.endsWith('.sol.gz')));
    expect(files.size).toBeGreaterThan(0);
    for (const { name, bestPublished, bestKnown } of listSuite(['thop:*'])) {
      let profit = 0;
      if (files.delete(`${name}.sol.gz`)) {
        const instance = await loadInstance(`thop:${name}`);
        const score = thop.score(instance, readSolution(`${folder}/${name}.sol.gz`, instance));
        expect(score.time, name).toBeLessThanOrEqual(instance.maxTime * (1 + 1e-12));
        profit = score.profit;
        expect(page.includes(`(${name}.sol.gz) | ${profit} | ${bestPublished} |`), name).toBe(true);
      }
      expect(bestKnown, name).toBe(Math.max(profit, bestPublished));
    }
    expect([...files]).toEqual([]);
  });
});

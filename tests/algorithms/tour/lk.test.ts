import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { curveTour } from '../../../src/algorithms/tour/curve-tour.js';
import { DoubleBridge } from '../../../src/algorithms/tour/double-bridge.js';
import { chainedLk, lk, startParameters, twoOpt } from '../../../src/algorithms/tour/lin-kernighan.js';
import { SplicedTour } from '../../../src/algorithms/tour/spliced-tour.js';
import { startTours } from '../../../src/algorithms/tour/start-tours.js';
import { readInstance } from '../../../src/formats/instance-file.js';
import { dataPath, dataRows, hasData } from '../../support/data.js';
import { awkwardInstances } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { neighboursOf, randomInstance } from '../../support/tours.js';

const instance = randomInstance(1000);

it('keeps its length exact under every combination of options', () => {
  const options = fc.record({
    start: fc.constantFrom(...startParameters.start.choices),
    neighbours: fc.constantFrom(...startParameters.neighbours.choices),
    nearest: fc.integer({ min: 1, max: 8 }),
    breadth: fc.constantFrom('1', '5,5', '4,3,3,2', '20'),
    depth: fc.constantFrom(1, 2, 3, 50),
    alternate: fc.boolean(),
    disjoint: fc.boolean(),
    kickSteps: fc.constantFrom(1, 20),
  });
  const property = fc.property(awkwardInstances(60, 0), options, fc.nat(), (cities, params, seed) => {
    const result = solveWith(chainedLk, cities, { params, seed, maxEvaluations: 10 });
    expect(result.objective).toBe(result.value);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('builds start tours of the quality that each is known for', () => {
  const neighbours = neighboursOf(instance);
  const good = neighbours.distances.around(buildTour(instance.cities, 1));
  const excess = (tour: Int32Array) => neighbours.distances.around(tour) / good - 1;
  const built = (name: keyof typeof startTours) => excess(startTours[name](neighbours, new Random(1)));
  expect(built('random')).toBeGreaterThan(10);
  expect(built('nearest-neighbour')).toBeLessThan(0.3);
  expect(built('greedy')).toBeLessThan(0.22);
  expect(built('quick-boruvka')).toBeLessThan(0.25);
  expect(built('christofides')).toBeLessThan(0.27);
  expect(excess(curveTour(instance.cities))).toBeLessThan(0.45);
});

it('gains from depth, from backtracking, from the other t4 and from kicks', () => {
  const mean = (algorithm: typeof lk, params = {}, maxEvaluations?: number) =>
    [1, 2, 3, 4].reduce(
      (sum, seed) =>
        sum +
        solveWith(algorithm, instance, {
          seed,
          maxEvaluations,
          params: { start: 'quick-boruvka', ...params },
        }).value,
      0,
    );
  const narrow = mean(lk, { breadth: '1', alternate: false });
  expect(narrow).toBeLessThan(mean(twoOpt));
  expect(mean(lk, { breadth: '5,5', alternate: false })).toBeLessThan(narrow);
  expect(mean(lk, { breadth: '1' })).toBeLessThan(narrow);
  expect(mean(chainedLk, {}, 200)).toBeLessThan(mean(lk));
});

it('kicks with a true double bridge: four edges change and no segment turns round', () => {
  const neighbours = neighboursOf(instance);
  const tour = new SplicedTour(1000);
  const identity = Int32Array.from({ length: 1000 }, (_, city) => city);
  const bridge = new DoubleBridge(tour, neighbours, new Random(1));
  for (let kick = 0; kick < 20; kick++) {
    tour.load(identity);
    bridge.draw(20);
    const added = bridge.apply();
    tour.commit();
    const kicked = tour.toArray();
    expect(kicked.filter((city, k) => kicked[(k + 1) % 1000] !== (city + 1) % 1000)).toHaveLength(4);
    expect(neighbours.distances.around(kicked) - neighbours.distances.around(identity)).toBe(added);
  }
});

it('builds a tour that the seed alone decides', () => {
  const { cities } = randomInstance(400);
  expect(buildTour(cities, 1)).toEqual(buildTour(cities, 1));
  expect(buildTour(cities, 1)).not.toEqual(buildTour(cities, 2));
});

describe.skipIf(!hasData)('on TSPLIB', () => {
  it('chained-lk finds the optimum of every instance of up to 130 cities', () => {
    const small = dataRows('tsplib', 'optima.csv').filter((row) => Number(/\d+$/.exec(row.instance)) <= 130);
    expect(small).toHaveLength(9);
    for (const row of small) {
      const { value } = solveWith(chainedLk, readInstance(dataPath('tsplib', `${row.instance}.tsp`)), {
        maxEvaluations: 1500,
      });
      expect(value, row.instance).toBe(Number(row.length));
    }
  });

  it.each(['att532', 'gr666', 'pa561', 'dsj1000'])('chained-lk comes near the optimum of %s', (name) => {
    const optimum = Number(dataRows('tsplib', 'optima.csv').find((row) => row.instance === name)?.length);
    const { value } = solveWith(chainedLk, readInstance(dataPath('tsplib', `${name}.tsp`)), {
      maxEvaluations: 1000,
    });
    expect(value / optimum).toBeLessThan(1.01);
  });
});

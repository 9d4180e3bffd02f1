import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { FrontArchive } from '../../../src/algorithms/front/archive.js';
import { placePoints } from '../../../src/algorithms/front/placement.js';
import { priceFront } from '../../../src/algorithms/front/price-front.js';
import { RatioGrid } from '../../../src/algorithms/front/ratio-grid.js';
import { RatioPacker } from '../../../src/algorithms/front/ratio-packer.js';
import { exactPacking } from '../../../src/algorithms/packing/price-packing.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { bestSubset } from '../../../src/problem/bttp/best-subset.js';
import { frontTermsOf } from '../../../src/problem/bttp/bttp.js';
import { hypervolume } from '../../../src/problem/bttp/hypervolume.js';
import type { FrontPoint, FrontTerms } from '../../../src/problem/front.js';
import type { Instance, Metric } from '../../../src/problem/instance.js';
import { score } from '../../../src/problem/objective.js';
import { reversed } from '../../../src/problem/solution.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';
import { enumeratedFront } from './enumeration.js';

const withTerms = (instance: Instance, terms: Partial<FrontTerms>) => ({
  ...instance,
  frontTerms: { ...frontTermsOf(instance), ...terms },
});

const listed = (points: readonly FrontPoint[]) =>
  points.map(({ time, profit }) => `${time.toFixed(6)} ${profit}`);

/** The best front that one tour gives when it is packed at 400 ratios, with the limit and the terms of the instance. */
function denseHypervolume(instance: Instance, tours: Int32Array[]) {
  const budget = new Budget({});
  const archive = new FrontArchive(instance, budget);
  const packer = new RatioPacker(instance, archive, budget);
  const { idealProfit, idealTime } = archive.terms;
  for (const tour of tours) {
    for (let k = -250; k < 150; k++)
      packer.pack({ tour, ratio: (idealProfit / idealTime) * 1.025 ** k, firstPrice: 1 });
  }
  return archive.outcome().objective ?? 0;
}

describe.each([1, 2, 3, 4])('on tiny instance %i', (seed) => {
  const instance = randomInstance(6, 2, seed);
  const whole = enumeratedFront(instance);

  it('finds the whole front, which has points inside its convex hull', () => {
    const isInside = (k: number) => {
      const [before, point, after] = whole.slice(k - 1, k + 2);
      return (
        (point.profit - before.profit) * (after.time - before.time) <
        (after.profit - before.profit) * (point.time - before.time)
      );
    };
    expect(whole.slice(1, -1).some((_, k) => isInside(k + 1))).toBe(true);
    const { front } = solveWith(priceFront, instance, { seed, maxEvaluations: 60_000 });
    expect(listed(front.map((solution) => score(instance, solution, 'ttp')))).toEqual(listed(whole));
  });

  it.each([1, 4])('finds the best front of at most %i', (maxSolutions) => {
    const limited = withTerms(instance, { maxSolutions });
    const best = hypervolume(bestSubset(whole, maxSolutions, limited.frontTerms), limited.frontTerms);
    expect(solveWith(priceFront, limited, { seed, maxEvaluations: 20_000 }).value).toBeCloseTo(best, 12);
  });
});

describe('on 120 cities', () => {
  const instance = withTerms(randomInstance(120, 8), { maxSolutions: 12 });
  const tour = buildTour(instance.cities, 1);

  it('packs a tour nearly as well as can be, and estimates that packing from above', () => {
    const budget = new Budget({});
    const archive = new FrontArchive(instance, budget);
    const ratio = instance.rentingRatio;
    const estimate = new RatioPacker(instance, archive, budget).pack({ tour, ratio, firstPrice: 1 });
    const objectiveOf = (point?: FrontPoint | null) =>
      point ? point.profit - ratio * point.time : Number.NaN;
    const best = solveWith(exactPacking, instance, { tour }).value;
    const slack = 1e-4 * instance.frontTerms.idealProfit;
    expect(Math.abs(objectiveOf(estimate) - best)).toBeLessThan(slack);
    expect(Math.abs(objectiveOf(archive.solutions.at(-1)) - best)).toBeLessThan(slack);
  });

  it('places its points as well as packing at 400 ratios does', () => {
    const budget = new Budget({});
    const archive = new FrontArchive(instance, budget);
    const packer = new RatioPacker(instance, archive, budget);
    const grid = new RatioGrid(packer, tour, archive.terms);
    const dense = denseHypervolume(instance, [tour]);
    expect(archive.outcome().objective).toBeLessThan(dense - 5e-4);
    for (const point of placePoints(grid, archive.terms)) packer.pack(point);
    expect(archive.outcome().objective).toBeGreaterThan(dense - 1e-4);
  });

  it('beats every packing of a short tour, by annealing tours for their loads', () => {
    const { value } = solveWith(priceFront, instance, { maxEvaluations: 3000 });
    expect(value).toBeGreaterThan(1.005 * denseHypervolume(instance, [tour, reversed(tour)]));
  });
});

describe('on odd instances', () => {
  const plain = randomInstance(30, 2);
  const withMetric = (metric: Metric, matrix: Float64Array | null = null) => ({
    ...plain,
    cities: {
      ...plain.cities,
      metric,
      matrix,
      x: plain.cities.x.map((x) => x / 20),
      y: plain.cities.y.map((y) => y / 20),
    },
  });
  const matrix = Float64Array.from({ length: 900 }, (_, k) =>
    k % 31 ? 1 + (((k % 30) * Math.floor(k / 30)) % 7) : 0,
  );

  it.each(
    Object.entries({
      'equal speeds': { ...plain, minSpeed: 1 },
      'a nearly still thief': { ...plain, minSpeed: 1e-9 },
      'fractional weights': {
        ...plain,
        items: { ...plain.items, weight: plain.items.weight.map((w) => w / 7) },
        capacity: 1000.1,
      },
      'one solution': withTerms(plain, { maxSolutions: 1 }),
      'a million solutions': withTerms(plain, { maxSolutions: 1e6 }),
      'a distant nadir': withTerms(plain, { nadirTime: 1e12 }),
      GEO: withMetric('GEO'),
      ATT: withMetric('ATT'),
      EXPLICIT: withMetric('EXPLICIT', matrix),
    }),
  )('gives a good front, and its true value, for %s', (_, instance) => {
    const { value, objective } = solveWith(priceFront, instance, { maxEvaluations: 30 });
    expect(objective).toBeCloseTo(value, 9);
    expect(value).toBeGreaterThan(0.25);
  });

  it('gives a valid front where no solution is within the nadir', () => {
    const hopeless = withTerms(plain, { idealTime: 1, nadirTime: 2 });
    expect(solveWith(priceFront, hopeless, { maxEvaluations: 30 }).value).toBe(0);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { priceAnnealing } from '../../../src/algorithms/annealing/price-annealing.js';
import { pricePacking } from '../../../src/algorithms/packing/price-packing.js';
import { s5 } from '../../../src/algorithms/thief/s5.js';
import { buildTour } from '../../../src/algorithms/tour/builder.js';
import { readInstance } from '../../../src/formats/instance-file.js';
import { reversed } from '../../../src/problem/solution.js';
import { dataPath, dataRows, hasData } from '../../support/data.js';
import { awkwardInstances } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';

it('beats the best packing of a short tour in either direction, and s5', () => {
  const instance = randomInstance(300, 3);
  const short = buildTour(instance.cities, 1);
  const { value } = solveWith(priceAnnealing, instance, { maxEvaluations: 1500 });
  for (const tour of [short, reversed(short)])
    expect(value).toBeGreaterThan(solveWith(pricePacking, instance, { tour }).value);
  expect(value).toBeGreaterThan(solveWith(s5, instance, { maxEvaluations: 5 }).value);
});

it('is valid and exact on awkward instances that are large enough for its kicks', () => {
  const property = fc.property(awkwardInstances(120, 150), fc.nat(), (instance, seed) => {
    const { objective, value } = solveWith(priceAnnealing, instance, { seed, maxEvaluations: 100 });
    expect(objective).toBeCloseTo(value, 6);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

it('gives the same result whether or not a time limit stands behind its evaluation budget', () => {
  const instance = randomInstance(100, 2);
  const counted = solveWith(priceAnnealing, instance, { maxEvaluations: 400 });
  expect(solveWith(priceAnnealing, instance, { maxEvaluations: 400, timeLimitSeconds: 50 })).toEqual(counted);
});

it('solves the knapsack problem that is left when there is no rent', () => {
  const instance = randomInstance(100, 3, 1, { rentingRatio: 0, capacity: 20_000 });
  const best = new Float64Array(instance.capacity + 1);
  for (const [item, weight] of instance.items.weight.entries()) {
    for (let room = instance.capacity; room >= weight; room--)
      best[room] = Math.max(best[room], best[room - weight] + instance.items.profit[item]);
  }
  expect(solveWith(priceAnnealing, instance, { maxEvaluations: 10 }).value).toBe(best[instance.capacity]);
});

it('proves its result on a few cities', () => {
  const { bound, value } = solveWith(priceAnnealing, randomInstance(8, 3), { maxEvaluations: 100_000 });
  expect(bound).toBeCloseTo(value, 6);
});

it.each([{ heat: 20 }, { kickSteps: 2 }, { depth: 2 }, { stretchHeat: 3 }, { stretchWork: 0 }])(
  'searches differently with %o',
  (params) => {
    const instance = randomInstance(200, 2);
    const traceWith = (params = {}) => {
      const trace: number[] = [];
      const observer = { improved: (objective: number) => trace.push(objective) };
      solveWith(priceAnnealing, instance, { params, maxEvaluations: 1500, observer });
      return trace;
    };
    expect(traceWith(params)).not.toEqual(traceWith());
  },
);

describe.skipIf(!hasData)('on the public instances', () => {
  it('finds proved optima', () => {
    for (const row of dataRows('exact', 'optima.csv').filter((_, k) => k % 33 === 32)) {
      const instance = readInstance(dataPath('exact', `${row.instance}.ttp`));
      const { value } = solveWith(priceAnnealing, instance, { maxEvaluations: 200_000 });
      expect(value, row.instance).toBeCloseTo(Number(row.objective), 5);
    }
  });

  it('comes within 1.5% of the best-known values on a280 in 4,000 kicks', () => {
    for (const row of dataRows('reference', 'best-known.csv').slice(0, 3)) {
      const instance = readInstance(dataPath('cec2014', `${row.instance}.ttp`));
      const { value } = solveWith(priceAnnealing, instance, { maxEvaluations: 4000 });
      expect(value / Number(row.objective), row.instance).toBeGreaterThan(0.985);
    }
  });
});

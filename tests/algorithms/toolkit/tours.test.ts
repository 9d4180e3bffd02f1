import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { chainedLk } from '../../../src/algorithms/tour/lin-kernighan.js';
import { Distances } from '../../../src/problem/distances.js';
import { evaluate } from '../../../src/problem/objective.js';
import { createPricedTour, createRandom, createTour, neighbourLists } from '../../../src/toolkit.js';
import { awkwardInstances } from '../../support/instances.js';
import { solveWith } from '../../support/solve.js';
import { randomInstance } from '../../support/tours.js';

/** Makes random changes, in runs of about `pending` between two decisions, and follows them in a plain array. */
function walk(
  tour,
  seed: number,
  steps: number,
  pending: number,
  check: (now: number[], kept: number[]) => void,
) {
  const random = createRandom(seed);
  let kept: number[] = [...tour.toArray()];
  let now = kept;
  const count = now.length;
  for (let step = 0; step < steps; step++) {
    const kind = random.below(pending) === 0 ? 5 + random.below(2) : random.below(pending > 100 ? 2 : 5);
    const from = 1 + random.below(count - 1);
    const to = from + random.below(count - from);
    const segment = now.slice(from, to + 1);
    if (kind === 0 && count > 1) {
      tour.twoOpt(from, to);
      now = now.toSpliced(from, segment.length, ...segment.toReversed());
    } else if (kind === 1 && count > 1) {
      const rest = now.toSpliced(from, segment.length);
      const place = random.below(rest.length);
      const reversed = random.below(2) === 1;
      tour.orOpt(from, to, now.indexOf(rest[place]), reversed);
      now = rest.toSpliced(place + 1, 0, ...(reversed ? segment.toReversed() : segment));
    } else if (kind >= 2 && kind <= 4) {
      const before = tour.gain();
      tour[['kick', 'repair', 'linKernighan'][kind - 2]]();
      if (kind > 2) expect(tour.gain()).toBeGreaterThanOrEqual(before - 1e-6);
      now = [...tour.toArray()];
      expect([now[0], new Set(now).size]).toEqual([0, count]);
    } else if (kind === 5) {
      tour.keep();
      kept = now;
    } else if (kind === 6) {
      tour.undo();
      now = kept;
    }
    expect(tour.toArray().join()).toBe(now.join());
    const position = random.below(count);
    expect([tour.cityAt(position), tour.positionOf(now[position]), tour.cityAt(count)]).toEqual([
      now[position],
      position,
      0,
    ]);
    check(now, kept);
  }
}

function walkByLength(instance, seed: number, steps: number, pending: number) {
  const distances = new Distances(instance.cities);
  const length = (cities: number[]) => distances.around(Int32Array.from(cities));
  const tour = createTour({ instance, random: createRandom(seed) });
  walk(tour, seed, steps, pending, (now, kept) =>
    expect([tour.length(), tour.gain() + 0]).toEqual([length(now), length(kept) - length(now)]),
  );
}

describe('a tour', () => {
  it('agrees with a plain array on awkward instances', () => {
    const property = fc.property(awkwardInstances(), fc.nat(), (instance, seed) =>
      walkByLength(instance, seed, 40, 4),
    );
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('keeps and undoes more pending changes than fit into its pieces', () => {
    walkByLength(randomInstance(400), 3, 1000, 200);
  });

  it('repeats chained-lk, kick for kick', () => {
    const instance = randomInstance(300);
    const tour = createTour({ instance, random: createRandom(1) });
    tour.linKernighan();
    tour.keep();
    const before = tour.length();
    for (let kicks = 0; kicks < 200; kicks++) {
      tour.kick();
      tour.repair();
      if (tour.gain() >= 0) tour.keep();
      else tour.undo();
    }
    expect(tour.length()).toBeLessThan(before);
    expect(tour.toArray()).toEqual(solveWith(chainedLk, instance, { maxEvaluations: 200 }).tour);
  });

  it("stops Lin-Kernighan when the run's time is up", () => {
    const tour = createTour({
      instance: randomInstance(300),
      random: createRandom(1),
      budget: new Budget({ timeLimitSeconds: 0 }),
    });
    tour.linKernighan();
    expect(tour.gain()).toBe(0);
  });
});

describe('a priced tour', () => {
  it('moves as a plain array does, and packs validly, on awkward instances', () => {
    const property = fc.property(awkwardInstances(), fc.nat(), (instance, seed) => {
      const tour = createPricedTour({ instance, random: createRandom(seed) });
      walk(tour, seed, 30, 4, () => expect(Number.isFinite(tour.gain())).toBe(true));
      tour.keep();
      const packed = tour.pack();
      expect(evaluate(instance, packed)).toMatchObject({ valid: true, objective: packed.objective });
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it.each([4, 200])('gives a tour one value by any way to it, with %i pending changes', (pending) => {
    const instance = randomInstance(300, 3);
    const run = { instance, random: createRandom(1) };
    const tour = createPricedTour(run);
    const first = tour.toArray();
    let keptValue = 0;
    const keep = tour.keep.bind(tour);
    tour.keep = () => {
      keptValue += tour.gain();
      keep();
    };
    walk(tour, 3, 600, pending, () => {});
    expect(Math.abs(keptValue + tour.gain())).toBeGreaterThan(100);
    for (let position = 1; position < first.length; position++)
      tour.twoOpt(position, tour.positionOf(first[position]));
    expect(keptValue + tour.gain()).toBeCloseTo(0, 3);
  });

  it('predicts what a search gains once the tour is packed anew', () => {
    const tour = createPricedTour({ instance: randomInstance(500, 10), random: createRandom(1) });
    const before = tour.pack().objective;
    tour.linKernighan();
    const predicted = tour.gain();
    tour.keep();
    expect(predicted / (tour.pack().objective - before)).toBeCloseTo(1, 0);
  });

  it('has prices that fall for weight and rise for distance along the tour', () => {
    const instance = randomInstance(100, 3);
    const tour = createPricedTour({ instance, random: createRandom(1) });
    expect(tour.weightPrice(0)).toBeGreaterThan(tour.weightPrice(99));
    expect(tour.distancePrice(0)).toBe(instance.rentingRatio / instance.maxSpeed);
    expect(tour.distancePrice(99)).toBeGreaterThan(tour.distancePrice(0));
  });
});

it('lists the nearest cities, as far as there are any', () => {
  for (const cities of [1, 4, 60]) {
    const instance = randomInstance(cities);
    const distances = new Distances(instance.cities);
    const lists = neighbourLists(instance, 5);
    expect(lists).toHaveLength(cities);
    for (const [city, list] of lists.entries()) {
      const all = [...lists.keys()]
        .filter((other) => other !== city)
        .map((other) => distances.between(city, other));
      expect(Array.from(list, (other) => distances.between(city, other))).toEqual(
        all.sort((a, b) => a - b).slice(0, 5),
      );
    }
  }
});

it('names the method and the argument that is wrong, and changes nothing', () => {
  const instance = randomInstance(10, 1);
  const run = { instance, random: createRandom(1) };
  const tour = createPricedTour(run);
  tour.kick();
  const before = tour.toArray();
  expect(() => tour.twoOpt(0, 3)).toThrow('tour.twoOpt: from must be a whole number from 1 to 9, not 0.');
  expect(() => tour.twoOpt(5, 3)).toThrow('to must be a whole number from 5 to 9, not 3.');
  expect(() => tour.orOpt(2, 4, 3)).toThrow('after must lie outside');
  expect(() => tour.positionOf(10)).toThrow('the city must be');
  expect(() => tour.load([0, 1])).toThrow('tour.load: the tour has 2 cities');
  expect(() => tour.pack()).toThrow('Call keep or undo first');
  expect(() => createTour(instance)).toThrow("must be a module's run");
  expect(() => neighbourLists(run)).toThrow('must be an instance');
  expect(() => createRandom(0.5)).toThrow('whole number');
  expect(tour.toArray()).toEqual(before);
});

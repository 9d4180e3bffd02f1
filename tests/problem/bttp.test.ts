import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseInstance } from '../../src/formats/instance-file.js';
import { bestSubset } from '../../src/problem/bttp/best-subset.js';
import { completeTerms } from '../../src/problem/bttp/default-terms.js';
import { hypervolume } from '../../src/problem/bttp/hypervolume.js';
import { Distances } from '../../src/problem/distances.js';
import { assess } from '../../src/problem/objective.js';
import { problemNamed } from '../../src/problem/problems.js';
import { spanningTreeLength } from '../../src/problem/spanning-tree.js';
import { decodeFront, encodeFront } from '../../src/store/encoding.js';
import { TRIANGLE } from '../support/experiments.js';

const scale = { idealTime: 5, idealProfit: 10, nadirTime: 15 };
const point = fc.record({ time: fc.integer({ min: 0, max: 20 }), profit: fc.integer({ min: 0, max: 14 }) });

it('the hypervolume counts the unit squares that some point dominates, also beyond the ideal', () => {
  fc.assert(
    fc.property(fc.array(point, { maxLength: 8 }), (points) => {
      let squares = 0;
      for (let time = 0; time < 15; time++)
        for (let profit = 1; profit <= 14; profit++)
          if (points.some((each) => each.time <= time && each.profit >= profit)) squares++;
      expect(hypervolume(points, scale)).toBeCloseTo(squares / 100, 12);
    }),
    { seed: 1 },
  );
});

it('the best subset is as good as the best of all subsets', () => {
  const steps = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { minLength: 1, maxLength: 10, size: 'max' });
  fc.assert(
    fc.property(steps, fc.integer({ min: 1, max: 5 }), (rises, count) => {
      let [time, profit] = [3, 0];
      const points = rises.map(([later, more]) => {
        time += later / 10;
        profit += more / 10;
        return { time, profit };
      });
      let best = 0;
      for (let mask = 0; mask < 2 ** points.length; mask++) {
        const subset = points.filter((_, k) => mask & (1 << k));
        if (subset.length <= count) best = Math.max(best, hypervolume(subset, scale));
      }
      const chosen = bestSubset(points.toReversed(), count, scale);
      expect(chosen.length).toBeLessThanOrEqual(count);
      expect(hypervolume(chosen, scale)).toBeCloseTo(best, 12);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('the spanning tree of the plane is that of the full matrix, with cities in line or on top of each other', () => {
  const places = (rows: number) =>
    fc.array(fc.tuple(fc.nat(40), fc.nat(rows)), { minLength: 1, maxLength: 25 });
  fc.assert(
    fc.property(fc.oneof(places(0), places(3), places(40)), (points) => {
      const count = points.length;
      const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (each) => each[axis]));
      const cities = { count, metric: 'CEIL_2D' as const, x, y, matrix: null };
      const distances = new Distances(cities);
      const matrix = new Float64Array(count * count).map((_, k) =>
        distances.between(Math.floor(k / count), k % count),
      );
      expect(spanningTreeLength(cities)).toBe(spanningTreeLength({ ...cities, metric: 'EXPLICIT', matrix }));
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe('a front', () => {
  const triangle = parseInstance('triangle.ttp', TRIANGLE);
  const solution = (...picked: number[]) => ({
    tour: Int32Array.of(0, 1, 2),
    picked: Uint8Array.from(picked),
  });
  const frontTerms = { idealTime: 12, idealProfit: 100, nadirTime: 22, maxSolutions: 2 };

  it('has default terms that follow from the instance alone', () => {
    expect(completeTerms(triangle, {})).toEqual({
      idealTime: 7,
      idealProfit: 100,
      nadirTime: 17.5,
      maxSolutions: 100,
    });
    expect(completeTerms({ ...triangle, minSpeed: 0.1 }, { idealTime: 100 }).nadirTime).toBeCloseTo(
      255.84,
      2,
    );
    expect(() => completeTerms(triangle, { nadirTime: 7 })).toThrow('must be above the ideal time, 7');
  });

  it.each([
    // Item 2 makes the time 17, which is halfway to the nadir.
    [[solution(0, 0), solution(0, 1)], { valid: true, objective: 0.5 }],
    [
      [solution(0, 0), solution(0, 1), solution(1, 0)],
      { reason: 'the front has 3 solutions, over the limit of 2' },
    ],
    [[solution(0, 0), solution(1, 1)], { reason: expect.stringMatching(/^in solution 2, .*capacity/) }],
    [[], { valid: false }],
  ])('is checked and scored whole (%#)', (front, expected) => {
    expect(assess({ ...triangle, frontTerms }, front, problemNamed('bttp'))).toMatchObject(expected);
  });

  it('comes back from its blob, in which further points on one tour cost little', () => {
    const tour = Int32Array.from({ length: 5003 }, (_, k) => (k * k * k) % 5003);
    const front = Array.from({ length: 50 }, (_, k) => ({
      tour: k === 49 ? Int32Array.from(tour.keys()) : tour,
      picked: Uint8Array.from({ length: 9001 }, (_, item) => Number((item * 7919) % 1000 < 4 * k)),
    }));
    const decoded = decodeFront(encodeFront(front), { cities: 5003, items: 9001 });
    const text = (solutions: typeof front) => solutions.map((each) => `${each.tour}|${each.picked}`);
    expect(text(decoded)).toEqual(text(front));
    expect(encodeFront(front.slice(0, 49)).length).toBeLessThan(2 * encodeFront(front.slice(0, 1)).length);
  });
});

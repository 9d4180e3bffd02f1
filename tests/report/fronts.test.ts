import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bttp } from '../../src/problem/bttp/bttp.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { medianAttainment } from '../../src/statistics/attainment.js';
import { makeResults } from '../support/results.js';

it('the median attainment dominates exactly what at least half of the fronts dominate', () => {
  const front = fc.array(fc.record({ time: fc.nat(6), profit: fc.nat(6) }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(front, { minLength: 1, maxLength: 6 }), (fronts) => {
      const corners = medianAttainment(fronts);
      for (let goal = 0; goal < 49; goal++) {
        const attains = (points: typeof corners) =>
          points.some(({ time, profit }) => time <= goal % 7 && profit >= Math.floor(goal / 7));
        expect(attains(corners)).toBe(2 * fronts.filter(attains).length >= fronts.length);
      }
    }),
    { seed: 1 },
  );
});

it('a report of fronts draws the run with the median hypervolume, and the attainment', () => {
  const plain = makeResults({ one: { a: [0.5, 0.7, 0.6] } });
  // The run with seed k has k points.
  const runs = plain.runs.map((run, k) => ({
    ...run,
    front: Array.from({ length: k + 1 }, (_, point) => ({ time: 10 + point, profit: point })),
  }));
  const figures = figuresOf(analyse({ ...plain, problem: bttp, runs }))[0].filter(
    ({ kind }) => kind === 'fronts',
  );
  expect(figures.map(({ name }) => name.split('-')[0])).toEqual(['fronts', 'attainment']);
  expect(figures.map(({ svg }) => svg().match(/<circle [^>]*r="1.6"/g)?.length ?? 0)).toEqual([3, 0]);
});

it("measures gaps from a published hypervolume only under the competition's terms", () => {
  const sources = (frontTerms: object) =>
    analyse(
      makeResults(
        { a280_n2790_uncorr_10: { a: [0.8] } },
        { problem: 'bttp', instance: { hash: '', frontTerms } },
      ),
      { reference: 'published' },
    ).references.map(({ value }) => value);
  expect(sources({ maxSolutions: 100 })).toEqual([0.887945]);
  expect(sources({ maxSolutions: 10 })).toEqual([0.8]);
});

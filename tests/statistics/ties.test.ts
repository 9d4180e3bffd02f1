import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ranks } from '../../src/statistics/ranks.js';
import { mergeRoundOff, sameObjective } from '../../src/statistics/round-off.js';
import { mannWhitney, signedRank } from '../../src/statistics/wilcoxon.js';

const few = (most: number) => fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: most });
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const subsets = (values: number[]) =>
  Array.from({ length: 2 ** values.length }, (_, bits) => values.filter((_, k) => bits & (1 << k)));

/** Twice the share of the sums in the smaller tail. */
function countedP(sums: number[], observed: number) {
  const tails = [sums.filter((s) => s >= observed), sums.filter((s) => s <= observed)];
  return Math.min(1, ...tails.map((tail) => (2 * tail.length) / sums.length));
}

test('three runs against three cannot be significant, however they are tied', () => {
  expect(mannWhitney([9, 9, 9], [1, 1, 1]).p).toBeCloseTo(0.1, 14);
  expect(signedRank([8, 8, 8]).p).toBe(0.25);
});

test('the rank-sum test agrees with listing every split, also once its pattern of ties is kept', () => {
  fc.assert(
    fc.property(few(5), few(5), (x, y) => {
      const all = ranks([...x, ...y]);
      const splits = subsets(all).filter((subset) => subset.length === x.length);
      const expected = countedP(splits.map(sum), sum(all.slice(0, x.length)));
      const [a, b] = [x, y].map((values) => values.toSorted((p, q) => p - q));
      for (let use = 0; use < 6; use++) expect(mannWhitney(a, b).p).toBeCloseTo(expected, 12);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the signed-rank test agrees with listing every choice of signs', () => {
  fc.assert(
    fc.property(few(9), (differences) => {
      const all = ranks(differences.map(Math.abs));
      const sums = subsets(all.filter((_, k) => differences[k] !== 0)).map(sum);
      const observed = sum(all.filter((_, k) => differences[k] > 0));
      expect(signedRank(differences).p).toBeCloseTo(countedP(sums, observed), 12);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a test without an allowance says that it is approximated, unless it has no ties', () => {
  expect(mannWhitney([9, 9, 9], [1, 1, 1], { steps: 0 })).toMatchObject({ approximated: true });
  expect(mannWhitney([7, 8, 9], [1, 2, 3], { steps: 0 })).toMatchObject({ p: 0.1, approximated: false });
});

test('round-off is no difference, but a small real one is', () => {
  expect(sameObjective(282.5, 282.50000000000006)).toBe(true);
  expect(sameObjective(0, 0.1 + 0.2 - 0.3)).toBe(true);
  expect(sameObjective(59470415.75, 59470415.751)).toBe(false);
  expect(sameObjective(1e14, 1e14 + 1)).toBe(false);
  expect(mergeRoundOff([0.1 + 0.2, -1, 0.3, 0.3001])).toEqual([0.3, -1, 0.3, 0.3001]);
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chiSquaredTail, normalCdf, tQuantile, tTails } from '../../src/statistics/distributions.js';
import { criticalDifference, friedman } from '../../src/statistics/friedman.js';
import { holm } from '../../src/statistics/holm.js';
import { tInterval } from '../../src/statistics/intervals.js';
import { compareMeans, errorOfOverallMean } from '../../src/statistics/mean-comparison.js';
import { ranks } from '../../src/statistics/ranks.js';
import { summarise } from '../../src/statistics/summary.js';
import { mannWhitney, seedsNeeded, signedRank, smallestP } from '../../src/statistics/wilcoxon.js';

const answers = readFileSync(new URL('expected.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

function fromR(kind: string) {
  const found = answers.filter((answer) => answer.kind === kind);
  expect(found.length).toBeGreaterThan(3);
  return found;
}

/** Relative, so that a p of 1e-20 is checked as strictly as one of 0.5. */
function expectClose(actual: number | null, expected: number | null, tolerance = 1e-9) {
  if (actual === null || expected === null) expect(actual).toBe(expected);
  else expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

/** R takes an upper tail as 1 less the lower one, which leaves it an absolute error near 1e-15. */
function expectRankP(actual: number, expected: number | null) {
  expect(Math.abs(actual - (expected ?? 1))).toBeLessThanOrEqual(1e-9 * (expected ?? 1) + 1e-14);
}

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);

describe('agreement with R, whose NaN for equal values is our p of 1', () => {
  test('Mann-Whitney and A12', () => {
    for (const { x, y, p, a12 } of fromR('mann-whitney')) {
      const result = mannWhitney(ascending(x), ascending(y));
      expectRankP(result.p, p);
      expectClose(result.a12, a12);
    }
  });

  test('signed rank', () => {
    for (const { x, p } of fromR('signed-rank')) expectRankP(signedRank(x).p, p);
  });

  test('Friedman', () => {
    for (const { x, k, statistic, p, meanRanks } of fromR('friedman')) {
      const result = friedman(
        Array.from({ length: x.length / k }, (_, row) => x.slice(row * k, row * k + k)),
      );
      expectClose(result.statistic, statistic ?? 0);
      expectClose(result.p, p ?? 1);
      for (const [j, rank] of result.meanRanks.entries()) expectClose(rank, meanRanks[j]);
    }
  });

  test('summaries', () => {
    for (const answer of fromR('summary')) {
      for (const [key, value] of Object.entries(summarise(answer.x))) expectClose(value, answer[key]);
    }
  });

  test("the t interval of a mean, and Welch's of a difference", () => {
    for (const { x, y, alpha, one, welch } of fromR('interval')) {
      const [a, b] = [x, y].map((values) => ({ seeds: [...values.keys()], values }));
      const { difference, error } = compareMeans([{ a, b, scale: 1, citySet: 0 }]);
      const ends = [
        [summarise(x).mean, errorOfOverallMean([{ scores: a, scale: 1 }])] as const,
        [difference, error] as const,
      ].flatMap(([estimate, error]) => (error ? Object.values(tInterval(estimate, error, alpha)) : []));
      for (const [k, end] of [...one, ...welch].entries()) expectClose(ends[k], end, 1e-8);
    }
  });

  test('Holm', () => {
    for (const { x, adjusted } of fromR('holm')) {
      for (const [k, p] of holm(x).entries()) expectClose(p, adjusted[k]);
    }
  });

  test('the critical difference', () => {
    for (const { k, n, alpha, difference } of fromR('nemenyi')) {
      expectClose(criticalDifference(k, n, alpha), difference, 1e-6);
    }
  });
});

test('the distributions keep their digits far into the tails', () => {
  // The t distribution has closed forms for 1 and 2 degrees of freedom, and χ² for 2.
  for (const t of [0.01, 1, 1.8, 40, 1e6]) {
    expectClose(tTails(t, 1), (2 * Math.atan(1 / t)) / Math.PI, 1e-12);
    expectClose(tTails(-t, 2), 2 / (Math.sqrt(2 + t * t) * (Math.sqrt(2 + t * t) + t)), 1e-12);
  }
  for (const value of [0, 0.1, 3.9, 4.1, 900])
    expectClose(chiSquaredTail(value, 2), Math.exp(-value / 2), 1e-12);
  for (const freedom of [1, 1.3, 29, 31, 1e5])
    expectClose(tTails(tQuantile(2 ** -30, freedom), freedom), 2 ** -29);
  expectClose(normalCdf(-37), 5.7255712225239e-300, 1e-12);
  expectClose(tQuantile(0.975, Infinity), 1.959963984540054, 1e-7);
});

test('equal values give p = 1, A12 = 0.5 and no spread', () => {
  expect(mannWhitney([3, 3, 3], [3, 3])).toMatchObject({ p: 1, lean: 0, a12: 0.5 });
  expect(signedRank([0, 0, 0])).toMatchObject({ p: 1, lean: 0 });
  expect(friedman([Array(2).fill(1), Array(2).fill(5)])).toEqual({
    statistic: 0,
    p: 1,
    meanRanks: [1.5, 1.5],
  });
  expect(summarise([0.1, 0.1, 0.1])).toMatchObject({ mean: 0.1, sd: 0, ciLow: 0.1, ciHigh: 0.1 });
});

test('one value has no spread to estimate', () => {
  expect(summarise([-4])).toMatchObject({ mean: -4, median: -4, sd: null, ciLow: null, ciHigh: null });
});

test('ties share their ranks', () => {
  expect(ranks([5, -1, 5, 0, -0])).toEqual([4.5, 1, 4.5, 2.5, 2.5]);
});

test('the seeds needed follow from 2 / C(2n, n) and 2 / 2ⁿ', () => {
  expectClose(smallestP(3, 3), 2 / 20);
  expectClose(smallestP(5, null), 2 / 32);
  expect([seedsNeeded(false, 1, 0.05), seedsNeeded(true, 1, 0.05)]).toEqual([4, 6]);
  expect([seedsNeeded(false, 99, 0.05), seedsNeeded(true, 99, 0.05)]).toEqual([8, 12]);
});

import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { testFamily } from '../../src/report/analysis/instance-tests.js';
import type { AnalysisOptions } from '../../src/report/analysis/options.js';
import { toJson } from '../../src/report/formats/data.js';
import { toText } from '../../src/report/formats/text.js';
import { selectTables } from '../../src/report/tables/selection.js';
import type { TableName } from '../../src/report/tables/table.js';
import type { Results } from '../../src/store/results.js';
import { instanceFacts } from '../../src/suite/facts.js';
import { makeResults, upFrom, withReported } from '../support/results.js';

const report = (results: Results, options?: AnalysisOptions) =>
  JSON.parse([...toJson(analyse(results, options))].join(''));
const table = (results: Results, name: TableName, options?: AnalysisOptions) =>
  toText({ ...selectTables(analyse(results, options), name), verdicts: [] }).replace(/\s+/g, ' ');
const column = (records: Record<string, unknown>[], key: string) => records.map((record) => record[key]);
const near = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));

test('objectives that differ by round-off alone tie in every test, mark, rank, gap and index', () => {
  const row = { a: Array(30).fill(282.5), b: upFrom(0, 30).map((k) => (k % 2 ? 282.5 : 282.50000000000006)) };
  const { pairwise, summaries, friedman } = report(makeResults({ one: row, two: row }, { problem: 'tsp' }));
  expect(pairwise[0]).toMatchObject({ p: 1, a12: 0.5, winner: null });
  expect(summaries).toMatchObject(Array(4).fill({ standing: 'best', sd: 0, gapPercent: 0, rdi: 100 }));
  expect(friedman[0].meanRanks).toEqual({ a: 1.5, b: 1.5 });
  const means = report(makeResults({ one: { a: [0.1, 0.2], b: [0.15, 0.15] } }));
  expect(column(means.summaries, 'standing')).toEqual(['best', 'best']);
});

test('where exact tests with ties run out of time, those with the smallest p are the exact ones', () => {
  const results = makeResults({ one: { a: [9, 9, 9, 8], b: [9, 9, 8, 8], c: [1, 1, 1, 1] } });
  const [a, b, c] = analyse(results).byBudget[0].samples[0].filter((sample) => sample !== null);
  const pairs = testFamily(
    [
      [a, b],
      [a, c],
    ],
    0,
    0.05,
    { steps: 1 },
  );
  expect(pairs.map(({ comparison }) => comparison.approximated)).toEqual([true, false]);
  expect(pairs[1].comparison.p).toBeCloseTo(2 / 70, 12);
});

describe('marks and wins', () => {
  test('come from the same tests where the seeds allow it', () => {
    // p = 0.0148 for a against b would pass among the three tests against the best, but not among all six.
    const b = [...upFrom(100.5, 7), 106.7];
    const one = { a: upFrom(104, 8), b, c: b, d: b };
    const { summaries, wins } = report(makeResults({ one }));
    expect(column(summaries, 'standing')).toEqual(['best', 'not-worse', 'not-worse', 'not-worse']);
    expect(wins[0]).toMatchObject({ wins: 0, ties: 3 });
  });

  test('are untested, never ties, where the seeds are too few', () => {
    const one = Object.fromEntries([...'abcde'].map((label, k) => [label, upFrom(100 - 10 * k, 5)]));
    const results = makeResults({ one, two: one });
    const { wins, summaries, baseline, verdicts } = report(results, { baseline: 'b' });
    expect(wins[0]).toMatchObject({ wins: 0, ties: 0, losses: 0, untested: 8 });
    expect(summaries[1].standing).toBe('undecided');
    // The seeds are enough over both instances.
    expect(column(baseline.slice(0, 3), 'outcome')).toEqual(['untested', 'untested', 'better']);
    expect(verdicts[0].best).toBe('a');
    expect(table(results, 'baseline', { baseline: 'b' })).toContain('0/0/0/2');
    expect(selectTables(analyse(results), 'wins').tables[0].advice).toEqual([
      expect.stringContaining('6 seeds'),
    ]);
  });
});

test('a block marks all that are not shown to be worse than its leader', () => {
  const row = (b: number) => ({ a: upFrom(100, 6), b: upFrom(b, 6), c: upFrom(50, 6) });
  const results = makeResults({
    x_n9_uncorr_01: row(99),
    y_n9_uncorr_01: row(99),
    x_n9_uncorr_10: row(70),
    y_n9_uncorr_10: row(70),
  });
  const marks = (given: Results) =>
    selectTables(analyse(given, { groupBy: 'capacityCategory' }), 'ranks').tables[0].rows.map(({ cells }) =>
      cells.map(({ tail }) => tail).join(''),
    );
  expect(marks(results)).toEqual(['', '†', '', '', '', '', '', '', '']);
  const oneSeed = { ...results, seeds: [1], runs: results.runs.filter(({ seed }) => seed === 1) };
  expect(marks(oneSeed).slice(0, 3)).toEqual(['', '†?', '†?']);
});

test('the Friedman test counts city sets, and yields to the seeds', () => {
  const friedmanOf = (a: number[], instance = {}) => {
    const row = { a, b: upFrom(80, 6), c: upFrom(79, 6) };
    return report(makeResults(Object.fromEntries(upFrom(0, 8).map((k) => [`i${k}`, row])), { instance }))
      .friedman[0];
  };
  // friedman.test of 8 equal rows gives 16, and pchisq(16, 2, lower.tail = FALSE) is exp(-8).
  expect(friedmanOf(upFrom(100, 6))).toMatchObject({
    statistic: 16,
    p: expect.closeTo(Math.exp(-8), 12),
    citySets: 8,
  });
  expect(friedmanOf(upFrom(100, 6), { citiesHash: 'one' })).toMatchObject({ statistic: 2, citySets: 1 });
  expect(friedmanOf([...upFrom(80, 5), 200]).p).toBeGreaterThan(0.05);
});

describe('references', () => {
  const name = 'a280_n1395_uncorr-similar-weights_05';
  const { bestKnown } = instanceFacts({ name });
  const record = Number(bestKnown?.value);
  const scoring = (objective: number, options = {}) =>
    makeResults({ [name]: { a: [objective] } }, { instance: { hash: '' }, ...options });

  test('each kind has its value and its source, for the TTP only', () => {
    const referenceOf = (options?: AnalysisOptions) => report(scoring(1e5), options).summaries[0];
    expect(referenceOf()).toMatchObject({
      reference: record,
      referenceCitation: expect.stringContaining('own record'),
    });
    expect(referenceOf({ reference: 'published' })).toMatchObject({
      reference: 116780.79,
      referenceSource: 'built-in',
    });
    expect(referenceOf({ reference: 'found' })).toMatchObject({
      reference: 1e5,
      referenceSource: 'best-found',
    });
    expect(table(scoring(1e5), 'gaps', { reference: 'published' })).toMatch(/best published value.*LKSR/);
    expect(report(scoring(1e5, { problem: 'kp' })).summaries[0].reference).toBe(1e5);
  });
});

test('the deviation index runs from the worst result to the best, in either direction', () => {
  const one = { a: [10, 30], b: [-10, 0] };
  expect(column(report(makeResults({ one })).summaries, 'rdi')).toEqual([75, 12.5]);
  expect(column(report(makeResults({ one }, { problem: 'tsp' })).summaries, 'rdi')).toEqual([25, 87.5]);
  expect(column(report(withReported(makeResults({ one }), { P: [90] })).summaries, 'rdi')).toEqual([
    30, 5, 100,
  ]);
});

test('the table of bests marks the best run and the best mean apart', () => {
  expect(table(makeResults({ one: { a: [1, 9], b: [6, 8] } }), 'best')).toContain(
    'one 9.0* 5.0 5.7 8.0 7.0* 1.4',
  );
});

test('reported values are marked, count in gaps and ranks, and take no test', () => {
  const row = { a: upFrom(100, 8), b: upFrom(70, 8) };
  const results = withReported(makeResults({ one: row, two: row }), { P: [200, 103] });
  const { summaries, pairwise, wins, friedman, warnings } = report(results);
  expect(summaries[2]).toMatchObject({ reported: true, mean: 200, n: null, median: null, gapPercent: 0 });
  expect(column(summaries, 'standing')).toEqual([
    'untested',
    'untested',
    'best',
    'best',
    'worse',
    'untested',
  ]);
  expect([column(pairwise, 'b'), column(wins, 'label')]).toEqual([
    ['b', 'b'],
    ['a', 'b'],
  ]);
  expect(friedman[0].meanRanks).toEqual({ a: 1.5, P: 1.5, b: 3 });
  expect(warnings).toEqual([expect.stringMatching(/^On two, a mean is within 1 of a reported whole number/)]);
  expect(table(results, 'summary')).toMatch(/P‡ .*‡: reported values/);
  expect(column(report(results, { baseline: 'P' }).baseline, 'p')).toEqual(Array(6).fill(null));
});

test('blocks have means and ranks of their own', () => {
  const results = makeResults({
    x_n9_uncorr_10: { a: [100], b: [50] },
    x_n9_uncorr_01: { a: [80], b: [100] },
    y_n9_uncorr_10: { a: [100], b: [70] },
    other: { a: [1], b: [1] },
  });
  expect(
    report(results, { groupBy: 'capacityCategory' }).groups.filter(({ label }) => label === 'b'),
  ).toMatchObject([
    { group: 1, instances: 1, meanRank: 1, meanGapPercent: 0 },
    { group: 10, instances: 2, meanRank: 2, meanGapPercent: 40 },
    { group: null, instances: 1, meanRank: 1.5 },
  ]);
  expect(table(results, 'gaps', { groupBy: 'capacityCategory' })).toMatch(
    /category 10 .* Mean 0\.00\* 40\.00 Mean rank 1\.00\* 2\.00 Unknown/,
  );
  expect(() => analyse(makeResults({ one: { a: [1] } }), { groupBy: 'knapsack' })).toThrow(/known for none/);
});

describe('against a baseline', () => {
  const one = { base: [-104, -99, -101, -96, -100, -100], own: [-90, -85, -93, -80, -88, -86] };

  test("an instance has Welch's interval, or the paired one on shared tours, in percent of the baseline", () => {
    const ends = (options = {}) => {
      const [{ differencePercent, ciLow, ciHigh }] = report(makeResults({ one }, options), {
        baseline: 'base',
      }).baseline;
      return [differencePercent, ciLow, ciHigh];
    };
    // t.test(own, base) and t.test(own, base, paired = TRUE) in R.
    expect(ends()).toEqual(near([13, 8.1314001, 17.8685999]));
    expect(ends({ settings: { base: { needsTour: true }, own: { needsTour: true } } })).toEqual(
      near([13, 10.1069056, 15.8930944]),
    );
  });

  test('with one seed, the mean has the t interval and the signed-rank test across city sets', () => {
    const rows = [3, 1, 4, -0.5, 5, 9, 2].map((gain, k) => [`i${k}`, { base: [100], own: [100 - gain] }]);
    const results = makeResults(Object.fromEntries(rows), { problem: 'tsp' });
    const { instance, ciLow, ciHigh, p, outcome } = report(results, { baseline: 'base' }).baseline.at(-1);
    expect([instance, outcome]).toEqual([null, 'better']);
    expect([ciLow, ciHigh, p]).toEqual(near([0.4976604, 6.2166253, 0.03125]));
  });

  test('an unknown label is refused with those that there are', () => {
    expect(() => analyse(makeResults({ one }), { baseline: 'Base' })).toThrow('"base" and "own"');
  });
});

test('a run is proved optimal by its own bound, or by one that holds for the whole instance', () => {
  const results = makeResults(
    { one: { exact: [50, 50], lucky: [50, 49], packer: [40, 30], blind: [40, 30] } },
    { settings: { packer: { needsTour: true } } },
  );
  const bounds = [
    [50, 50],
    [null, null],
    [40, 31],
    [null, null],
  ].flat();
  const proved = { ...results, runs: results.runs.map((run, k) => ({ ...run, bound: bounds[k] })) };
  const { summaries } = report(proved);
  expect(column(summaries, 'provedOptimal')).toEqual([2, 1, 1, 0]);
  expect(column(summaries, 'bound')).toEqual([50, null, 35.5, null]);
  expect(table(proved, 'summary')).toMatch(/one 50\.0 ± 0\.0°\* 49\.5 ± 0\.7 35/);
});

test('after a race, a dropped setting with a lucky mean stands below every survivor', () => {
  const results = makeResults({ one: { lucky: [99, 98], second: upFrom(50, 9), first: upFrom(60, 9) } });
  const race = {
    survivors: ['first', 'second'],
    dropped: ['lucky'],
    separated: false,
    runs: 20,
    maxRuns: 20,
  };
  const rest = { stage: 'finished', progress: [], testSeeds: [], testInstances: [], test: null } as const;
  const raced = { ...results, tunings: [{ ...results.budgets[0], ...race, ...rest }] };
  const { ranks, summaries, warnings } = report(raced);
  expect(ranks).toMatchObject([
    { label: 'first', meanRank: 1, n: 9 },
    { label: 'second', meanRank: 2 },
    { label: 'lucky', meanRank: 3, n: 2 },
  ]);
  expect([column(summaries, 'standing'), warnings]).toEqual([['untested', 'worse', 'best'], []]);
  expect(table(raced, 'ranks')).toMatch(/Survivors 1 first 9 .* Dropped 3 lucky 2 /);
});

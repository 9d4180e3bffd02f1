import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toJson } from '../../src/report/formats/data.js';
import type { Results } from '../../src/store/results.js';
import { makeResults, sweepResults, upFrom } from '../support/results.js';

const report = (results: Results, alpha?: number) =>
  JSON.parse([...toJson(analyse(results, { alpha }))].join(''));
const column = (records: Record<string, unknown>[], key: string) => records.map((record) => record[key]);
const packer = { needsTour: true };
const greedy = { needsTour: true, deterministic: true };

describe('direction and sign', () => {
  const runs = { a: upFrom(100, 5), b: upFrom(200, 5) };

  test.each([
    ['ttp', ['worse', 'best'], 0, { a: 2, b: 1 }, [(100 * 102) / 204, (100 * 2) / 204]],
    ['tsp', ['best', 'worse'], 1, { a: 1, b: 2 }, [2, 102]],
  ] as const)('%s', (problem, standings, a12, meanRanks, gaps) => {
    const { summaries, pairwise, friedman } = report(makeResults({ one: runs, two: runs }, { problem }));
    expect(column(summaries.slice(0, 2), 'standing')).toEqual(standings);
    expect(column(summaries.slice(0, 2), 'gapPercent')).toEqual(gaps);
    expect(pairwise[0]).toMatchObject({ a: 'a', b: 'b', a12, winner: a12 ? 'a' : 'b' });
    expect(friedman[0].meanRanks).toEqual(meanRanks);
  });

  test('a worse negative mean has a positive gap, and a reference of 0 gives none', () => {
    const { summaries, ranks } = report(
      makeResults({ low: { a: [-50], b: [-75] }, zero: { a: [0], b: [-1] } }),
    );
    expect(column(summaries, 'gapPercent')).toEqual([0, 50, null, null]);
    expect(ranks).toMatchObject([
      { label: 'a', meanRank: 1, meanGapPercent: 0 },
      { label: 'b', meanRank: 2, meanGapPercent: 50 },
    ]);
  });
});

describe('references', () => {
  test("the config's value is used, and a run that beats it is announced", () => {
    const { summaries, warnings } = report(
      makeResults({ one: { a: [110] } }, { instance: { bestKnown: 100 } }),
    );
    expect(summaries[0]).toMatchObject({ gapPercent: -10, reference: 100, referenceSource: 'config' });
    expect(warnings).toEqual([expect.stringContaining('one (110 against 100)')]);
  });
});

describe('which test is made', () => {
  // b is a little better on each of six very different tours.
  const one = { a: upFrom(100, 6, 100), b: upFrom(101, 6, 101) };

  test('built tours pair the runs, by seed', () => {
    const results = makeResults({ one }, { settings: { a: packer, b: greedy } });
    const shuffled = { ...results, runs: [...results.runs.slice(3), ...results.runs.slice(0, 3)] };
    expect(report(shuffled).pairwise[0]).toMatchObject({ test: 'signed-rank', p: 2 / 64, winner: 'b' });
  });

  test('a given tour, or a solver with tours of its own, pairs nothing', () => {
    for (const options of [
      { settings: { a: packer, b: packer }, instance: { tours: 'given' } },
      { settings: { a: packer } },
    ] as const) {
      expect(report(makeResults({ one }, options)).pairwise[0]).toMatchObject({
        test: 'mann-whitney',
        winner: null,
      });
    }
  });

  test('a seed that one side lacks leaves the pairing', () => {
    const results = makeResults(
      { one: { ...one, a: [null, ...one.a.slice(1)] } },
      { settings: { a: packer, b: packer } },
    );
    expect(report(results).pairwise[0]).toMatchObject({ test: 'signed-rank', p: 2 / 32 });
  });

  test('repeats of a deterministic algorithm are one observation', () => {
    const runs = { sh: Array(10).fill(1), dh: Array(10).fill(2), rls: upFrom(5, 10) };
    const { pairwise, summaries } = report(
      makeResults(
        { runs },
        { settings: { sh: greedy, dh: greedy, rls: packer }, instance: { tours: 'given' } },
      ),
    );
    expect(pairwise[0]).toMatchObject({ a: 'sh', b: 'dh', p: null, pAdjusted: null, a12: 0, winner: 'b' });
    // wilcox.test(1, 5:14) and wilcox.test(5:14, mu = 1), each in a family of two.
    expect(pairwise[1]).toMatchObject({ test: 'mann-whitney', p: 2 / 11, pAdjusted: 4 / 11, winner: 'b' });
    expect(pairwise[1]).toMatchObject({ pOneSample: 2 / 1024, pOneSampleAdjusted: 4 / 1024 });
    expect(column(summaries, 'standing')).toEqual(['worse', 'worse', 'best']);
  });

  test('equal constant samples tie', () => {
    const { pairwise, summaries } = report(makeResults({ one: { a: [7, 7, 7], b: [7, 7, 7] } }));
    expect(pairwise[0]).toMatchObject({ p: 1, pAdjusted: 1, a12: 0.5, winner: null });
    expect(column(summaries, 'standing')).toEqual(['best', 'best']);
  });
});

describe('families', () => {
  // Five runs that do not overlap give p = 2/252: significant among 4 tests, but not among 10.
  const one = Object.fromEntries([...'abcde'].map((label, k) => [label, upFrom(100 - 10 * k, 5)]));

  test('with too few runs for all pairs, the tests against the best are undecided too', () => {
    const { summaries, pairwise } = report(makeResults({ one }));
    expect(column(summaries, 'standing')).toEqual(['best', ...Array(4).fill('undecided')]);
    expect(column(pairwise, 'pAdjusted')).toEqual(Array(10).fill(expect.closeTo(20 / 252, 12)));
    expect(column(pairwise, 'winner')).toEqual(Array(10).fill(null));
  });

  test('the level can be set, and a test that cannot succeed decides nothing', () => {
    expect(report(makeResults({ one }), 0.1).wins[0]).toMatchObject({
      label: 'a',
      wins: 4,
      ties: 0,
      losses: 0,
    });
    expect(report(makeResults({ one }), 0.01).summaries[1].standing).toBe('undecided');
  });

  test('a clear loss that the correction hides is undecided, not as good as the best', () => {
    // Six runs below a fixed best give p = 2/64. That would pass alone, but the close rival stays in the family.
    const close = [...upFrom(90, 5), ...upFrom(100.5, 5)];
    const results = makeResults(
      { one: { best: Array(10).fill(100), close, far: upFrom(1, 6) } },
      { settings: { best: { deterministic: true } } },
    );
    expect(column(report(results).summaries, 'standing')).toEqual(['best', 'not-worse', 'undecided']);
  });

  test('budgets are never mixed', () => {
    const short = makeResults({ one: { a: [1], b: [2] }, two: { a: [1], b: [2] } });
    const long = short.runs.map((run) => ({ ...run, budget: 1, objective: 10 - Number(run.objective) }));
    const budgets = [1, 10].map((timeLimitSeconds) => ({ timeLimitSeconds, maxEvaluations: null }));
    expect(report({ ...short, budgets, runs: [...short.runs, ...long] }).friedman).toMatchObject([
      { timeLimitSeconds: 1, meanRanks: { a: 2, b: 1 } },
      { timeLimitSeconds: 10, meanRanks: { a: 1, b: 2 } },
    ]);
  });
});

describe('gaps in the results', () => {
  test('an instance that one algorithm lacks is left out of the ranks, and named', () => {
    const both = { a: [1, 2], b: [3, null] };
    const { summaries, friedman, warnings } = report(
      makeResults({ one: both, two: both, hard: { a: [9], b: [null] } }),
    );
    expect(column(summaries, 'n')).toEqual([2, 1, 2, 1, 1, 0]);
    expect(summaries[5]).toMatchObject({ planned: 2, mean: null, standing: null });
    expect(friedman).toMatchObject([{ meanRanks: { a: 2, b: 1 }, leftOut: ['hard'] }]);
    expect(warnings).toEqual(['The report rests on 7 of 12 planned runs: 3 failed and 2 not run yet.']);
  });

  test('one instance has no Friedman test', () => {
    expect(report(makeResults({ one: { a: [1], b: [2] } })).friedman).toEqual([]);
  });

  test('disturbed runs and different CPUs are told', () => {
    const results = makeResults({ one: { a: [1, 2], b: [3, 4] } });
    const disturbances = ['suspended', null, 'starved', 'starved'] as const;
    const { warnings } = report({
      ...results,
      machines: [results.machines[0], { ...results.machines[0], cpu: 'Other CPU' }],
      runs: results.runs.map((run, k) => ({ ...run, machine: k % 2, disturbance: disturbances[k] })),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/^1 run was suspended.*\(1 of a\)/),
      expect.stringMatching(/^2 runs were starved of CPU.*\(2 of b\)/),
      expect.stringContaining('different CPUs (Test CPU and Other CPU)'),
    ]);
  });
});

test('a sweep is ranked, and its variance is shared out among the parameters', () => {
  const { sweeps, effects } = report(sweepResults());
  expect(sweeps).toHaveLength(100);
  expect(sweeps[0].params).toMatchObject({ alpha: 0, beta: 1 });
  const share = (name: string) => effects.find(({ parameter }) => parameter === name).varianceShare;
  // Steps of 4 and of 1 over five levels each give variances of 16 to 1.
  expect(['alpha', 'beta', 'rho'].map(share)).toEqual(
    [16 / 17, 1 / 17, 0].map((value) => expect.closeTo(value, 9)),
  );
  expect(effects[1].meanGapPercent - effects[0].meanGapPercent).toBeCloseTo(4, 9);
});

test('past the limit on pairs they are left out with a warning, and the best is still tested', () => {
  const one = Object.fromEntries(upFrom(0, 1001).map((k) => [`s${k}`, upFrom(-20 * k, 14)]));
  const { pairwise, warnings, summaries } = report(makeResults({ one }));
  expect([pairwise, warnings]).toEqual([[], [expect.stringContaining('more than 500,000 pairs')]]);
  expect(summaries[1].standing).toBe('worse');
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { report as libraryReport } from '../../src/library/results.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { answerOf } from '../../src/report/analysis/answer.js';
import { toJson } from '../../src/report/formats/data.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { toText } from '../../src/report/formats/text.js';
import { selectTables } from '../../src/report/tables/selection.js';
import type { FinishedRun, Results } from '../../src/store/results.js';
import { makeResults, upFrom, withReported } from '../support/results.js';

type Row = Record<string, (number | null)[]>;
type Options = Parameters<typeof makeResults>[1];
const on = (count: number, row: (k: number) => Row, options?: Options) =>
  makeResults(Object.fromEntries(upFrom(0, count).map((k) => [`i${k}`, row(k)])), options);
const report = (results: Results, baseline?: string) =>
  JSON.parse([...toJson(analyse(results, { baseline }))].join(''));
const changed = (results: Results, change: (run: FinishedRun) => Partial<FinishedRun> | false) => ({
  ...results,
  runs: results.runs.map((run) => ({ ...run, ...change(run) })),
});

function verdict(results: Results) {
  const analysis = analyse(results);
  return answerOf(analysis, analysis.byBudget[0]);
}

const [high, low] = [upFrom(100, 8), upFrom(70, 8)];
const failed = Array(8).fill(null);
const clear = (count: number, options?: Options) => on(count, () => ({ a: high, b: low }), options);
const fixed = { settings: { a: { deterministic: true }, b: { deterministic: true } } };
const oneCitySet = { instance: { citiesHash: 'the same' } };
const packers = { settings: { a: { needsTour: true }, b: { needsTour: true } } };

describe('a winner', () => {
  test('has the interval of the seeds, however many instances repeat them', () => {
    // t.test(100:107, 70:77)$conf.int is 27.3732 to 32.6268, and the reference is 200.
    for (const instances of [1, 12]) {
      expect(verdict(clear(instances, { instance: { bestKnown: 200 } }))).toEqual({
        best: 'a',
        reason: 'winner',
        leader: 'a',
        runnerUp: 'b',
        marginPercent: expect.closeTo(15, 9),
        interval: [expect.closeTo(13.6866, 4), expect.closeTo(16.3134, 4)],
        beats: ['b'],
        generalises: instances === 12,
        text: expect.stringContaining('15.00%'),
      });
    }
  });

  test.each([
    ['negative objectives', on(2, () => ({ a: upFrom(-100, 8), b: upFrom(-180, 8) })), 'a', false],
    ['a minimised objective', clear(7, { problem: 'tsp' }), 'b', true],
    ['many instances of one city set', clear(12, oneCitySet), 'a', false],
    ['one seed on many city sets', on(8, (k) => ({ a: [100 + k], b: [80] })), 'a', true],
    ['two seeds that the city sets bear out', on(8, () => ({ a: [100, 101], b: [80, 81] })), 'a', true],
    ['three seeds', on(2, () => ({ a: [100, 101, 103], b: [80, 82, 83] })), 'a', false],
    ['deterministic solvers on one instance', on(1, () => ({ a: [5], b: [4] }), fixed), 'a', false],
    [
      'a small gain on each shared tour',
      on(2, () => ({ a: upFrom(101, 5, 50.1), b: upFrom(100, 5, 50) }), packers),
      'a',
      false,
    ],
    ['losses on some city sets', on(8, (k) => ({ a: high, b: k % 2 ? upFrom(120, 8) : low })), 'a', false],
    ['a rival that always fails', on(2, () => ({ a: high, b: low, c: failed })), 'a', false],
    ['a weaker reported column', withReported(clear(2), { P: [90, 91] }), 'a', false],
  ])('is found with %s', (_, results, best, generalises) => {
    expect(verdict(results)).toMatchObject({ best, reason: 'winner', generalises });
  });
});

test.each([
  ['one run each', on(1, () => ({ a: [100], b: [1] })), 'too-few-observations'],
  ['three runs on one instance', on(1, () => ({ a: [9, 9, 9], b: [1, 1, 1] })), 'too-few-observations'],
  [
    'two seeds on one city set',
    on(9, () => ({ a: [9, 9.1], b: [1, 1.1] }), oneCitySet),
    'too-few-observations',
  ],
  ['one seed on one city set', on(20, () => ({ a: [9], b: [1] }), oneCitySet), 'too-few-observations'],
  [
    'deterministic solvers on few city sets',
    on(3, () => ({ a: [5], b: [4] }), fixed),
    'too-few-observations',
  ],
  ['one seed that is lucky everywhere', on(20, () => ({ a: [...low.slice(1), 200], b: low })), 'not-shown'],
  ['one lucky run', on(1, () => ({ a: [...upFrom(1, 11), 5000], b: upFrom(50, 12) })), 'not-shown'],
  ['one algorithm', on(3, () => ({ a: high })), 'one-algorithm'],
  ['no done run', on(1, () => ({ a: failed, b: [] })), 'no-results'],
  [
    'one optimum for both',
    on(3, () => ({ a: Array(8).fill(0.1 + 0.2), b: Array(8).fill(0.3) })),
    'equal-means',
  ],
  [
    'a leader that often fails',
    on(2, () => ({ a: [...high.slice(3), null, null, null], b: low })),
    'failed-runs',
  ],
  ['an algorithm yet to run', on(2, () => ({ a: high, b: low, c: [] })), 'missing-results'],
  ['a leader known on few instances', on(6, (k) => ({ a: k ? [] : high, b: low })), 'missing-results'],
  ['no common instance', on(2, (k): Row => (k ? { a: high } : { b: low })), 'missing-results'],
  ['a stronger reported column', withReported(clear(2), { P: [190, 191] }), 'reported-ahead'],
  [
    'only reported columns',
    withReported(
      on(8, () => ({})),
      { P: high, Q: low },
    ),
    'only-reported',
  ],
  ['fronts that all score 0', on(2, () => ({ a: [0, 0], b: [0, 0] }), { problem: 'bttp' }), 'past-nadir'],
  ['an unstated scale', clear(2, { settings: { a: { unstatedScale: 'theirs.csv' } } }), 'different-scales'],
])('there is no winner with %s', (_, results, reason) => {
  expect(verdict(results)).toMatchObject({
    best: null,
    reason,
    beats: reason.endsWith('ahead') || reason === 'missing-results' ? expect.anything() : [],
    generalises: false,
  });
});

test('a leader without a win still beats those far behind, whatever their labels', () => {
  const { best, beats, text } = verdict(on(3, () => ({ g: high, h: upFrom(99, 8), c: low })));
  expect([best, beats]).toEqual([null, ['c']]);
  expect(text.replace(/\bg\b/g, 'other')).toBe(
    verdict(on(3, () => ({ other: high, h: upFrom(99, 8), c: low }))).text,
  );
});

test('a reference of 0 leaves the order and the winner as they are without it', () => {
  const shifted = (by: number) =>
    verdict(on(6, () => ({ c: upFrom(by - 90, 5, -1), b: upFrom(by - 40, 5, -1), a: upFrom(by, 5, -1) })));
  const expected = { best: 'a', runnerUp: 'b', beats: ['b', 'c'], generalises: true };
  expect(shifted(1)).toMatchObject(expected);
  expect(shifted(0)).toMatchObject({ ...expected, marginPercent: null, interval: null });
});

describe('evaluation budgets', () => {
  const counting = (a: string, b: string, timeLimitSeconds: number | null, maxEvaluations: number) =>
    report(
      clear(2, {
        budgets: [{ timeLimitSeconds, maxEvaluations }],
        settings: { a: { evaluationUnit: a }, b: { evaluationUnit: b } },
      }),
      'b',
    );

  test('in different units decide nothing in any table', () => {
    const { verdicts, wins, summaries, baseline } = counting('an ant', 'a kick', null, 100);
    expect(verdicts).toMatchObject([{ best: null, reason: 'different-units', marginPercent: null }]);
    expect(wins[0]).toMatchObject({ wins: 0, ties: 0, untested: 2 });
    expect(summaries[1].standing).toBe('untested');
    expect(baseline).toMatchObject(Array(3).fill({ outcome: 'untested' }));
    expect(counting('an ant', 'a kick', 1, 100).verdicts[0].reason).toBe('different-units');
  });

  test('compare in one unit, or where the time limit ended every run', () => {
    expect(counting('a move', 'a move', null, 100).verdicts[0].best).toBe('a');
    expect(counting('an ant', 'a kick', 1, 5000).verdicts[0].best).toBe('a');
  });
});

describe('runs far past their limit', () => {
  const lateWhere = (
    instances: number,
    is: (run: FinishedRun) => boolean,
    disturbance: 'starved' | null = null,
  ) => report(changed(clear(instances), (run) => is(run) && { elapsedSeconds: 4, disturbance }));

  test.each([1, 5])('win nothing on %i instances, even if they were starved', (instances) => {
    const { verdicts, wins, warnings } = lateWhere(instances, (run) => run.setting === 0, 'starved');
    expect(verdicts).toMatchObject([{ best: null, reason: 'over-time-limit', beats: [] }]);
    expect(wins[0]).toMatchObject({ wins: 0, untested: instances });
    expect(warnings).toHaveLength(2);
  });

  test('leave a lead that does not come from them', () => {
    expect(lateWhere(5, (run) => run.setting === 1).verdicts[0].best).toBe('a');
    expect(lateWhere(5, (run) => run.setting === 0 && run.instance === 0).verdicts[0].best).toBe('a');
  });
});

test('a command without a seed that repeats itself is one observation', () => {
  const row = () => ({ mine: [...Array(8).fill(12), 1, 1], theirs: Array(10).fill(10) });
  const tested = (theirs: object) => report(on(1, row, { settings: { theirs } })).pairwise[0];
  expect(tested({})).toMatchObject({ winner: 'a', pOneSample: null });
  expect(tested({ unseeded: true })).toEqual(tested({ deterministic: true }));
  expect(tested({ unseeded: true })).toMatchObject({ winner: null, outcome: 'not-different' });
  const varies = on(2, (k) => ({ ...row(), ...(k && { theirs: upFrom(1, 10) }) }), {
    settings: { theirs: { unseeded: true } },
  });
  expect(report(varies).pairwise[0].pOneSample).toBeNull();
});

test('algorithms that fail everywhere or nearly so leave the ranks of the others, and are named with their error', () => {
  const { ranks, friedman, warnings, verdicts } = report(
    on(6, (k) => ({ never: failed, b: low, a: high, once: k ? failed : low })),
  );
  expect(ranks).toMatchObject([
    { label: 'a', meanRank: 1 },
    { label: 'b', meanRank: 2 },
  ]);
  expect(friedman).toMatchObject([{ leftOut: [], unranked: ['never', 'once'] }]);
  expect(warnings).toContainEqual(expect.stringMatching(/never and once.*it threw/));
  expect(verdicts[0].best).toBe('a');
});

test('whatever the data, the tables agree, and the answer has at most three sentences and no stray value', () => {
  const runs = fc.oneof(
    fc.array(fc.constantFrom(null, 0, 1, -1, 1e-7, -2.5e7, 3.25), { maxLength: 6 }),
    fc.integer({ min: 0, max: 20 }).map((first) => upFrom(first, 6)),
  );
  const rows = fc.array(fc.record({ a: runs, b: runs, c: runs }), { minLength: 1, maxLength: 3 });
  const stated = fc.array(fc.constantFrom(null, 0, 2, -3), { maxLength: 1 });
  fc.assert(
    fc.property(rows, stated, fc.constantFrom<Options>({}, fixed, packers), (rows, P, options) => {
      const results = withReported(
        on(rows.length, (k) => rows[k], options),
        { P },
      );
      const { verdicts, baseline, pairwise } = report(results, 'a');
      const [{ text, leader, beats, best }] = verdicts;
      expect(toText(selectTables(analyse(results, { baseline: 'a' })))).not.toMatch(
        /NaN|Infinity|undefined|null|false/,
      );
      expect(text.split('. ').length).toBeLessThanOrEqual(3);
      if (best) expect(beats).toContain(verdicts[0].runnerUp);
      for (const { instance, label, outcome } of baseline) {
        const pair = pairwise.find(
          (pair) => pair.instance === instance && pair.a === 'a' && pair.b === label,
        );
        if (pair)
          expect(outcome).toBe({ better: 'worse', worse: 'better' }[pair.outcome as string] ?? pair.outcome);
        if (instance === null && leader === 'a' && beats.includes(label)) expect(outcome).toBe('worse');
        if (instance === null && leader === label && outcome !== 'better') expect(beats).not.toContain('a');
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('text, Markdown and JSON open with the same answer', () => {
  const results = clear(2);
  const answer = verdict(results);
  const document = selectTables(analyse(results), 'gaps');
  expect(toText(document).split('\n\n')[0].replace(/\n/g, ' ')).toBe(answer.text);
  expect(toMarkdown(document).split('\n\n')[0]).toBe(answer.text);
  expect(report(results).verdicts).toEqual([{ timeLimitSeconds: 1, maxEvaluations: null, ...answer }]);
});

test("the study's sixty instances have their winner at three seeds", async () => {
  const json = await libraryReport(['experiments/sixty/runs.csv', 'experiments/sixty/coco.csv'], {
    format: 'json',
  });
  expect(JSON.parse(json).verdicts).toMatchObject([
    { best: 'price-annealing', beats: ['CoCo', 's5'], generalises: true },
  ]);
});

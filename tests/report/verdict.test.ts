import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algorithms/random.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { verdictOf } from '../../src/report/analysis/verdict/verdict.js';
import { toJson } from '../../src/report/formats/data.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { toText } from '../../src/report/formats/text.js';
import { selectTables } from '../../src/report/tables/selection.js';
import type { Results } from '../../src/store/results.js';
import { makeResults, upFrom, withReported } from '../support/results.js';

type Row = Record<string, (number | null)[]>;
const on = (count: number, row: (k: number) => Row, options?: Parameters<typeof makeResults>[1]) =>
  makeResults(Object.fromEntries(upFrom(0, count).map((k) => [`i${k}`, row(k)])), options);

function verdict(results: Results) {
  const analysis = analyse(results);
  const { best, text } = verdictOf(analysis, analysis.rounds[0]);
  return { best: best === null ? null : results.settings[best].label, text };
}

const [high, low] = [upFrom(100, 8), upFrom(70, 8)];
const failed = Array(8).fill(null);
const fixed = { settings: { a: { deterministic: true }, b: { deterministic: true } } };

describe('a winner', () => {
  test("comes with its margin, R's interval, its test and its losses", () => {
    // t.test(100:107, 70:77)$conf.int is 27.37 to 32.63, and the reference is 200.
    expect(verdict(on(1, () => ({ a: high, b: low }), { instance: { bestKnown: 200 } }))).toEqual({
      best: 'a',
      text: expect.stringContaining(
        'leads b by 15.00% of the best-known value (95% interval over seeds: 13.69 to 16.31%)',
      ),
    });
    const { best, text } = verdict(on(5, (k) => ({ a: high, b: k === 2 ? upFrom(110, 8) : low })));
    expect(best).toBe('a');
    expect(text).toMatch(/better on 4 of 5 instances and worse on 1, but .* too few .* loses on i2, to b\.$/);
  });

  test.each([
    ['negative objectives', on(2, () => ({ a: upFrom(-100, 8), b: upFrom(-180, 8) })), 'a', /by 86\.02%/],
    ['a minimised objective', on(7, () => ({ a: high, b: low }), { problem: 'tsp' }), 'b', /p = 0\.0156/],
    ['one seed on many instances', on(8, (k) => ({ a: [100 + k], b: [80] })), 'a', /holds across instances/],
    ['deterministic solvers', on(1, () => ({ a: [5], b: [4] }), fixed), 'a', /Both are deterministic/],
    ['a rival that always fails', on(2, () => ({ a: high, b: low, c: failed })), 'a', /run of c failed/],
    [
      'a weaker reported column',
      withReported(
        on(2, () => ({ a: high, b: low })),
        { P: [90, 91] },
      ),
      'a',
      /cannot be tested/,
    ],
  ])('is found with %s', (_, results, best, words) => {
    expect(verdict(results)).toEqual({ best, text: expect.stringMatching(words) });
  });
});

test.each([
  ['one run each', on(1, () => ({ a: [100], b: [1] })), /at least 4 seeds, or at least 6 instances/],
  ['three runs each', on(1, () => ({ a: [9, 9, 9], b: [1, 1, 1] })), /too few for a test/],
  ['one algorithm', on(3, () => ({ a: high })), /only a has runs/],
  ['no done run', on(1, () => ({ a: failed, b: [] })), /nothing to compare/],
  ['overlapping runs', on(3, () => ({ a: high, b: upFrom(99, 8) })), /more seeds/],
  [
    'one optimum for both',
    on(3, () => ({ a: Array(8).fill(0.1 + 0.2), b: Array(8).fill(0.3) })),
    /equal means/,
  ],
  [
    'split instances',
    on(4, (k) => (k % 2 ? { a: high, b: low } : { a: low, b: high })),
    /depends on the instance/,
  ],
  ['one disaster', on(12, (k) => ({ a: k ? high : upFrom(-900, 8), b: low })), /Ranks and means disagree/],
  ['one lucky run', on(1, () => ({ a: [...upFrom(1, 11), 5000], b: upFrom(50, 12) })), /favours b/],
  [
    'a leader that often fails',
    on(2, () => ({ a: [...high.slice(3), null, null, null], b: low })),
    /fails more often/,
  ],
  ['an algorithm yet to run', on(2, () => ({ a: high, b: low, c: [] })), /no run of c yet/],
  ['a leader known on few instances', on(6, (k) => ({ a: k ? [] : high, b: low })), /a only on 1 of 6/],
  ['no common instance', on(2, (k): Row => (k ? { a: high } : { b: low })), /no common instance/],
  [
    'a stronger reported column',
    withReported(
      on(2, () => ({ a: high, b: low })),
      { P: [190, 191] },
    ),
    /trails P/,
  ],
  [
    'only reported columns',
    withReported(
      on(8, () => ({})),
      { P: high, Q: low },
    ),
    /none can be tested.*P comes first/,
  ],
])('there is no winner with %s', (_, results, words) => {
  expect(verdict(results)).toEqual({ best: null, text: expect.stringMatching(words) });
});

test('among equal algorithms, a winner is named about as rarely as the level allows', () => {
  const random = new Random(1);
  for (const [instances, algorithms, seeds] of [
    [1, 2, 8],
    [8, 2, 4],
    [2, 14, 1],
  ]) {
    const row = () =>
      Object.fromEntries(
        upFrom(0, algorithms).map((k) => [`s${k}`, upFrom(0, seeds).map(() => 100 + random.float())]),
      );
    const winners = upFrom(0, 100).filter(() => verdict(on(instances, row)).best !== null);
    expect(winners.length).toBeLessThanOrEqual(10);
  }
});

test('whatever the data, the answer has at most three sentences and no stray value', () => {
  const runs = fc.array(fc.constantFrom(null, 0, 1, -1, 1e-7, -2.5e7, 3.25), { maxLength: 6 });
  const row = fc.record({ a: runs, b: runs, c: runs });
  const stated = fc.array(fc.constantFrom(null, 0, 2, -3), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(row, row, stated, fc.boolean(), (one, two, P, deterministic) => {
      const { text } = verdict(withReported(makeResults({ one, two }, deterministic ? fixed : {}), { P }));
      expect(text).not.toMatch(/NaN|Infinity|undefined|null|false| {2}/);
      expect(text.split('. ').length).toBeLessThanOrEqual(3);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('text, Markdown and JSON open with the same answer', () => {
  const results = on(2, () => ({ a: high, b: low }));
  const { text } = verdict(results);
  const document = selectTables(analyse(results), 'gaps');
  expect(toText(document).split('\n\n')[0].replace(/\n/g, ' ')).toBe(text);
  expect(toMarkdown(document).split('\n\n')[0]).toBe(text);
  expect(JSON.parse([...toJson(analyse(results))].join('')).verdicts).toEqual([
    { timeLimitSeconds: 1, maxEvaluations: null, best: 'a', text },
  ]);
});

import { expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { paletteOf } from '../../src/report/figures/drawing/palette.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { sharesReached } from '../../src/report/figures/targets.js';
import type { Results } from '../../src/store/results.js';
import { makeResults } from '../support/results.js';

const OBJECTIVES = { one: { a: [1000, 990], b: [980, 970] } };
const BY_EVALUATIONS = [{ timeLimitSeconds: null, maxEvaluations: 100 }];

/** All the text of a figure, or undefined if the report has no such figure. */
const wordsOf = (results: Results, name: string) =>
  figuresOf(analyse(results))
    .flat()
    .find((figure) => figure.name === name)
    ?.svg()
    .replace(/(<[^>]*>)+/g, ' ')
    .replaceAll('&#39;', "'");

test.each(['targets', 'convergence-one'])('%s says what biases it, and only then', (name) => {
  const words = (settings: object, budgets = {}) =>
    wordsOf(makeResults(OBJECTIVES, { settings: { ...settings }, ...budgets }), name);
  expect(words({})).not.toMatch(/clock|self-reported|Not shown/);
  expect(words({ a: { needsTour: true } })).toMatch(/ a◊ b ◊ .*off the clock, so it can seem to lead early/);
  expect(words({ a: { needsTour: true }, b: { needsTour: true } })).toMatch(/ a b Each packs a tour/);
  expect(words({ b: { ownTrace: true } })).toMatch(/ a b¶ ¶ .*self-reported/);
  expect(words({ b: { origin: 'imported' } })).toMatch(
    / a Not shown, since imported runs have no trace: b\./,
  );
  expect(words({ b: { ownTrace: true } }, { budgets: BY_EVALUATIONS })).toContain(
    'Not shown, since no evaluations were counted: b.',
  );
  expect(words({ a: { origin: 'imported' }, b: { origin: 'imported' } })).toBeUndefined();
});

test('under an evaluation budget, progress is counted in evaluations', () => {
  const results = makeResults({ one: { a: [1000, 1000] } }, { budgets: BY_EVALUATIONS });
  for (const name of ['targets', 'convergence-one']) {
    expect(wordsOf(results, name)).toContain('Evaluations');
    expect(wordsOf(results, name)).not.toMatch(/time/i);
  }
  // The runs reach their final value after 0.5 s, which is at evaluation 50.
  const analysis = analyse(results);
  const [atBudget] = analysis.byBudget;
  const samples = atBudget.samples[0].filter((sample) => sample !== null);
  expect(sharesReached({ analysis, atBudget, palette: paletteOf(analysis) }, samples, [1, 49, 50])).toEqual([
    0, 0, 1,
  ]);
});

import { expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { cliques } from '../../src/report/figures/critical-difference.js';
import { spacedTicks } from '../../src/report/figures/drawing/axes.js';
import { paletteOf } from '../../src/report/figures/drawing/palette.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { sharesReached } from '../../src/report/figures/targets.js';
import type { Results } from '../../src/store/results.js';
import { makeResults, sweepResults, upFrom } from '../support/results.js';

const figures = (results: Results) => figuresOf(analyse(results)).flat();
const drawing = (results: Results, name: string) =>
  figures(results)
    .find((figure) => figure.name === name)
    ?.svg() ?? '';

test('a sweep has a heat map for each pair of parameters, with the mean gaps in it', () => {
  const maps = figures(sweepResults()).filter(({ kind }) => kind === 'heat-map');
  expect(maps.map(({ name }) => name)).toEqual(
    ['alpha-beta', 'alpha-rho', 'beta-rho'].map((pair) => `heat-map-aco-ttp-${pair}`),
  );
  // Alpha 0 and 2, averaged over five betas a point apart. The best tile is viridis's yellow.
  for (const text of ['>2.0<', '>18.0<']) expect(maps[1].svg()).toContain(text);
  expect(maps[1].svg().match(/<rect [^>]*fill="(#\w+)"/g)?.[1]).toContain('#fde725');
});

test('names are safe and distinct as files', () => {
  const names = figures(makeResults({ '../A': { a: [1] }, '..\\a': { a: [1] } })).map(({ name }) => name);
  expect(names).toEqual([
    'targets',
    'convergence-panels',
    'boxes-.._A',
    'convergence-.._A',
    'boxes-.._a-2',
    'convergence-.._a-2',
  ]);
});

test('an algorithm keeps its colour where another is missing', () => {
  const results = makeResults({ one: { a: [1, 2], b: [3, 4] }, two: { a: [], b: [1, 2] } });
  const [first, second] = [...paletteOf(analyse(results)).values()].map(({ colour }) => colour);
  for (const name of ['boxes-two', 'convergence-two']) {
    expect(drawing(results, name)).toContain(second);
    expect(drawing(results, name)).not.toContain(first);
  }
});

test('an algorithm far behind is named with its median instead of flattening the boxes', () => {
  const results = makeResults({ one: { a: upFrom(1000, 5), b: upFrom(1002, 5), c: upFrom(-900, 5) } });
  expect(drawing(results, 'boxes-one')).toContain('← median −898.0');
});

test.each([
  ['ttp', [1000, 990]],
  ['ttp', [-1000, -1010]],
  ['tsp', [1000, 1010]],
] as const)('the share of targets in a %s with %j', (problem, values) => {
  const analysis = analyse(makeResults({ one: { a: [...values] } }, { problem }));
  const [atBudget] = analysis.byBudget;
  const shares = sharesReached(
    { analysis, atBudget, palette: new Map() },
    atBudget.samples[0].filter((sample) => sample !== null),
    [0.001, 0.1, 1],
  );
  // Both runs start 20% off. At the end one has all six targets, and the other, 1% off, has four.
  expect(shares).toEqual([0, 0, expect.closeTo(10 / 12, 12)]);
});

test('bars hold every pair that is not shown to differ, and no other', () => {
  const ranks = [1, 1.5, 2.4, 3.3, 6];
  expect(cliques(5, (a, b) => ranks[b] - ranks[a] < 1.5)).toEqual([
    [0, 1, 2],
    [2, 3],
  ]);
  // The first beats the second but not the third, so one bar passes the second by.
  expect(cliques(3, (a, b) => a + b !== 1)).toEqual([
    [0, 2],
    [1, 2],
  ]);
});

test('the scatter plot puts an instance below the diagonal where the algorithm beats the baseline', () => {
  const results = makeResults({
    won: { base: upFrom(800, 8), own: upFrom(993, 8) },
    lost: { base: upFrom(993, 8), own: upFrom(900, 8) },
    close: { base: upFrom(993, 8), own: upFrom(992, 8) },
  });
  expect(figures(results).filter(({ kind }) => kind === 'baseline')).toEqual([]);
  const plots = figuresOf(analyse(results, { baseline: 'base' }))[0].filter(
    ({ kind }) => kind === 'baseline',
  );
  expect(plots.map(({ name }) => name)).toEqual(['baseline-own']);
  const svg = plots[0].svg();
  const [filled, hollow] = [...svg.matchAll(/<g [^>]*aria-label="dot".*?<\/g>/g)].map(([group]) =>
    [...group.matchAll(/cx="([\d.]+)" cy="([\d.]+)"/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) })),
  );
  expect([filled.length, hollow.length]).toEqual([2, 1]);
  // From the point of two near-zero gaps, the baseline's gap grows by 19.3 to the right, and ours by 9.2 upwards.
  const [[won, lost], [close]] = [filled, hollow];
  expect((won.x - close.x) / (close.y - lost.y)).toBeCloseTo(19.3 / 9.2, 2);
  expect(won.x).toBeGreaterThan(close.x);
  expect(svg).toMatch(/>shown to differ<.*>not shown to differ</);
});

test('a short axis still has two ticks', () => {
  expect(spacedTicks([0, 100], 500)).toEqual(upFrom(0, 11, 10));
  expect(spacedTicks([3700, 5900], 90)).toEqual([4000, 5500]);
});

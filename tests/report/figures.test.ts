import { describe, expect, test } from 'vitest';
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

/** The text of each element of an SVG document. */
const textsOf = (svg: string) => [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text);

/** The corners of each curve of a line chart in pixels, in the order of the legend, without the legend's own lines. */
const curvesOf = (svg: string) => {
  const paths = [...svg.matchAll(/<g aria-label="line"[^>]*><path d="(.*?)"/g)];
  return paths
    .slice(0, paths.length / 2)
    .reverse()
    .map(([, path]) => [...path.matchAll(/([\d.-]+),([\d.-]+)/g)].map(([, x, y]) => [Number(x), Number(y)]));
};

/** Turns a curve's heights into values, by the first and the last tick of the upright axis. */
const valuesOf = (svg: string, curve: number[][]) => {
  const ticks = [
    ...(/aria-label="y-axis tick label".*?<\/g>/.exec(svg)?.[0] ?? '').matchAll(/,([\d.]+)\)">([^<]+)</g),
  ].map(([, y, label]) => [Number(y), Number.parseFloat(label.replace('−', '-'))]);
  const [[y0, v0], [y1, v1]] = [ticks[0], ticks[ticks.length - 1]];
  return curve.map(([, y]) => Math.round(10 * (v0 + ((y - y0) * (v1 - v0)) / (y1 - y0))) / 10 + 0);
};

describe('fifteen algorithms, the best listed last, beside one that always fails', () => {
  const labels = upFrom(10, 15).map((k) => `solver${k}`);
  const row = {
    broken: [null, null, null],
    ...Object.fromEntries(labels.map((label, k) => [label, upFrom(900 + k, 3, 9)])),
  };
  const results = makeResults({ one: row, two: row });

  test.each([
    'overview',
    'critical-difference',
    'profile',
    'targets',
    'convergence-panels',
    'convergence-one',
  ])('%s shows the best twelve', (name) => {
    const shown = textsOf(drawing(results, name)).flatMap((text) => /^solver\d+/.exec(text) ?? []);
    expect(shown).toEqual(labels.slice(3).reverse());
  });

  test('only the leader has a band, and no two curves look alike in grey', () => {
    expect(drawing(results, 'convergence-one').match(/aria-label="area"/g)).toHaveLength(1);
    const pens = [...paletteOf(analyse(results)).values()];
    expect(new Set(pens.map(({ marker, hollow }) => `${marker} ${hollow}`)).size).toBe(12);
    expect(new Set(pens.map(({ dash }) => dash)).size).toBeGreaterThan(10);
  });
});

test('a failing algorithm is named, and the few others keep their bands', () => {
  const row = { a: [10, 12], broken: [null, null], b: [9, 11] };
  const svg = drawing(makeResults({ one: row, two: row }), 'convergence-one');
  expect(svg.match(/aria-label="area"/g)).toHaveLength(2);
  expect(svg).toContain('Not shown, since results are missing: broken.');
});

test.each(['overview', 'critical-difference', 'profile', 'boxes-one', 'convergence-one'])(
  'long labels that differ only in their middle stay different in %s',
  (name) => {
    const label = (middle: string) => `${'long-name '.repeat(7)}${middle} ${'with-more '.repeat(9)}`;
    const row = { [label('north')]: [10, 12], [label('south')]: [9, 11] };
    const svg = figures(makeResults({ one: row, two: row }))
      .find((figure) => figure.name === name)
      ?.svg(355);
    for (const middle of ['north', 'south']) expect(svg).toContain(middle);
  },
);

test('the profile counts the instances within each gap of the best mean, and a missing one never', () => {
  const results = makeResults({
    one: { a: [100], b: [90] },
    two: { a: [-105], b: [-100] },
    three: { a: [200], b: [160] },
    four: { a: [50], b: [null] },
  });
  const svg = drawing(results, 'profile');
  const [a, b] = curvesOf(svg);
  expect([...new Set(valuesOf(svg, a))]).toEqual([75, 100]);
  expect([...new Set(valuesOf(svg, b))]).toEqual([25, 50, 75]);
  // Algorithm a steps up at a gap of 5%, and b at 10% and 20%.
  const steps = (curve: number[][]) => [...new Set(curve.map(([x]) => x - a[0][0]))];
  expect(steps(b)[1] / steps(a)[1]).toBeCloseTo(2, 2);
  expect(steps(b)[2] / steps(a)[1]).toBeCloseTo(4, 2);
});

test('gaps and leads are means over the instances of each size, where an algorithm has them all', () => {
  const plain = makeResults({
    small1: { base: [100], own: [90], part: [50] },
    small2: { base: [100], own: [80], part: [null] },
    large: { base: [80], own: [100], part: [90] },
  });
  const instances = plain.instances.map((one, k) => ({ ...one, cities: k < 2 ? 50 : 5000 }));
  const all = figuresOf(analyse({ ...plain, instances }, { baseline: 'base' }), 'linear')[0];
  const scaling = all.filter(({ kind }) => kind === 'scaling');
  expect(scaling.map(({ name }) => name)).toEqual(['gap-by-cities', 'lead-by-cities']);
  const [gaps, leads] = scaling.map(({ svg }) => curvesOf(svg()).map((curve) => valuesOf(svg(), curve)));
  expect(gaps).toEqual([[0, 20], [15, 0], [10]]);
  expect(leads).toEqual([[-15, 25], [12.5]]);
});

test('a plot against one feature says when another changes with it', () => {
  const caption = (...names: string[]) => {
    const results = makeResults(Object.fromEntries(names.map((name) => [`a280_${name}`, { a: [1] }])), {
      instance: { cities: 280 },
    });
    const items = results.instances.map((one) => ({ ...one, items: Number(/_n(\d+)/.exec(one.name)?.[1]) }));
    return figures({ ...results, instances: items }).find(({ name }) => name === 'gap-by-items-per-city')
      ?.caption;
  };
  expect(caption('n279_uncorr_01', 'n2790_uncorr_10')).toContain(
    'changes together with the capacity category,',
  );
  expect(caption('n279_uncorr_01', 'n2790_uncorr_01')).not.toContain('changes together');
});

test('a convergence plot names the reference value that it draws', () => {
  const named = (bestKnown: number | null) =>
    drawing(
      makeResults({ one: { a: [990, 1000] } }, { instance: { bestKnown } }),
      'convergence-one',
    ).includes('line is the best-known value.');
  expect([1005, 5000, null].map(named)).toEqual([true, false, false]);
});

test('the diagram of ranks joins exactly the pairs that the report does not show to differ', () => {
  const bars = (row: Record<string, number[]>) =>
    [
      ...drawing(makeResults({ one: row, two: row }), 'critical-difference').matchAll(
        /points="([^"]*)"[^>]*"2.2"(.*?)\/>/g,
      ),
    ].map(([, points, dotted]) => `${points.split(' ').length} ${dotted ? 'untested' : 'tested'}`);
  expect(bars({ a: upFrom(900, 8), b: upFrom(800, 8), c: upFrom(700, 8) })).toEqual([]);
  expect(bars({ a: upFrom(900, 8), b: upFrom(899.9, 8), c: upFrom(700, 8) })).toEqual(['2 tested']);
  expect(bars({ a: [900], b: [800], c: [700] })).toEqual(['3 untested']);
});

test('time is on a log axis, unless a linear one is asked for', () => {
  const ticks = (axis?: 'linear') =>
    textsOf(figuresOf(analyse(makeResults({ one: { a: [1000] } })), axis)[0][0].svg()).filter((text) =>
      /^[\d.]+$/.test(text),
    );
  expect(ticks()).toEqual(['0.01', '0.02', '0.05', '0.1', '0.2', '0.5', '1']);
  expect(ticks('linear').map(Number)).toEqual(upFrom(0, 11).map((k) => k / 10));
});

test('a comparison in different units of evaluation says so in every figure', () => {
  const row = { a: [10, 12], b: [9, 11] };
  const warned = (unit: string) => {
    const settings = { a: { evaluationUnit: 'a flip' }, b: { evaluationUnit: unit } };
    const budgets = [{ timeLimitSeconds: null, maxEvaluations: 100 }];
    const all = figures(makeResults({ one: row, two: row }, { settings, budgets }));
    return new Set(all.map(({ draw }) => draw(560).notes?.join().includes('no fair comparison')));
  };
  expect([warned('a tour'), warned('a flip')]).toEqual([new Set([true]), new Set([false])]);
});

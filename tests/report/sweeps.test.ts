import { expect, test } from 'vitest';
import { Random } from '../../src/algorithms/random.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { answerOf } from '../../src/report/analysis/answer.js';
import { goodRanges, landscapeOf } from '../../src/report/analysis/landscape.js';
import { rangesText, sweepAnswer } from '../../src/report/analysis/sweep-answer.js';
import { figuresOf } from '../../src/report/figures/figures.js';
import { drawHeatMap } from '../../src/report/figures/sweeps/heat-maps.js';
import { effectRecords } from '../../src/report/formats/records.js';
import { selectTables } from '../../src/report/tables/selection.js';
import { haltonSequence } from '../../src/space/halton.js';
import { type Values, valuesAt } from '../../src/space/space.js';
import { makeResults } from '../support/results.js';

const unit = (name: string) => ({ name, from: 0, to: 1, log: false, integer: false });
const space = [unit('a'), unit('b'), { name: 'c', values: ['low', 'high'] }, unit('d')];

function sampleOf(count: number, seed: number, gap: (values: Values) => number) {
  const [random, positionsAt] = [new Random(seed), haltonSequence(4)];
  return Array.from({ length: count }, (_, index) => {
    const values = valuesAt(space, positionsAt(index));
    return {
      label: `s${index}`,
      values,
      runs: 1,
      gapPercent: 20 + gap(values) + 0.5 * (random.float() - 0.5),
    };
  });
}

/** With x = a − ½ and y = b − ½: 6x has a variance of 3, 12xy of 1, and ±1 of 1. So 60%, 20% and 20%. */
const madeUp = ({ a, b, c }: Values) =>
  6 * (Number(a) - 0.5) + 12 * (Number(a) - 0.5) * (Number(b) - 0.5) + (c === 'low' ? -1 : 1);

test('the importances of a made-up solver are its true shares of the variance', () => {
  const settings = sampleOf(60, 1, madeUp);
  const results = makeResults(
    { only: Object.fromEntries(settings.map(({ label, gapPercent }) => [label, [100 - gapPercent]])) },
    {
      instance: { bestKnown: 100 },
      settings: Object.fromEntries(
        settings.map(({ label, values }) => [
          label,
          { params: values, points: [{ entry: 'mine', values, space }] },
        ]),
      ),
    },
  );
  const analysis = analyse(results);
  const { curves = [], pairs = [] } = analysis.byBudget[0].sweeps[0].landscape() ?? {};
  const truth = { a: [0.6, 0.8], b: [0, 0.2], c: [0.2, 0.2], d: [0, 0] };
  for (const [name, [alone, inAll]] of Object.entries(truth)) {
    const curve = curves.find(({ dimension }) => dimension.name === name);
    expect(Math.abs(Number(curve?.mainShare) - alone), name).toBeLessThan(0.04);
    expect(Math.abs(Number(curve?.totalShare) - inAll), name).toBeLessThan(0.04);
  }
  expect([pairs[0].across, pairs[0].up].map(({ dimension }) => dimension.name)).toEqual(['a', 'b']);
  expect(pairs[0].share).toBeCloseTo(0.2, 1);
  expect(curves.map(goodRanges).map(rangesText).sort()).toEqual([
    expect.stringMatching(/^0 to 0\.[01]/),
    'any',
    'any',
    'low',
  ]);

  const drawn = figuresOf(analysis)[0].filter(({ name }) => name.includes('-mine-'));
  expect(drawn.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['heat-map-mine-a-b', 'effect-mine-a', 'effect-mine-c']),
  );
  for (const figure of drawn) expect(figure.svg(355)).not.toMatch(/NaN|undefined/);
});

test('pure noise gets no importances', () => {
  for (let seed = 1; seed <= 5; seed++) {
    const landscape = landscapeOf(
      space,
      sampleOf(30, seed, () => 0),
      0.05,
    );
    expect(landscape?.curves.map(({ mainShare }) => mainShare)).toEqual([null, null, null, null]);
  }
});

function gridEffects(objectives: Record<string, number[]>) {
  const settings = Object.fromEntries(
    Object.keys(objectives).map((label, x) => [
      label,
      { params: { x }, points: [{ entry: 'grid', values: { x } }] },
    ]),
  );
  const analysis = analyse(makeResults({ only: objectives }, { instance: { bestKnown: 100 }, settings }));
  return effectRecords(analysis, analysis.byBudget[0]);
}

test("a grid has the settings of other entries too, and its intervals leave out a seed's common effect", () => {
  // Each differs from its seed's mean by 1, 2 and 3: t(0.975; 2)/√3 = 2.484.
  expect(gridEffects({ baseline: [92, 54, 76], other: [90, 50, 70] })).toMatchObject([
    { entry: 'grid', value: 0, meanGapPercent: 26, ciHigh: expect.closeTo(28.484, 3) },
    { entry: 'grid', value: 1, meanGapPercent: 30, ciLow: expect.closeTo(27.516, 3) },
  ]);
  expect(gridEffects({ baseline: [92], other: [90] })).toMatchObject([{ ciLow: null }, { ciLow: null }]);
});

test('near ties get nearly the same colour in a heat map, and clear differences do not', () => {
  const greens = (losses: number[], margin: number) => {
    const tiles = losses.map((loss, x) => ({ x, y: 0, loss }));
    const [across, up] = [
      { parameter: 'x', values: [0, 1] },
      { parameter: 'y', values: [0] },
    ];
    const { body } = drawHeatMap({ title: '', across, up, tiles, margin }, 560);
    const [first, second] = [...body.matchAll(/<rect [^>]*?fill="#..(..).."/g)].map(([, green]) =>
      Number.parseInt(green, 16),
    );
    return first - second;
  };
  expect(greens([3.46, 3.5], 0.01)).toBeLessThan(10);
  expect(greens([1, 2], 3)).toBeLessThan(10);
  expect(greens([1, 2], 0.01)).toBeGreaterThan(200);
});

/** A 3 × 3 grid with six seeds, whose gaps have a little noise. A null gap is a run that fails. */
function gridSweep(gap: (x: number, y: number, seed: number) => number | null, late = (_x: number) => false) {
  const random = new Random(1);
  const points = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => ({ x, y })));
  const runsOf = ({ x, y }) =>
    [1, 2, 3, 4, 5, 6].map((seed) =>
      gap(x, y, seed) === null ? null : 80 - gap(x, y, seed) + 0.2 * random.float(),
    );
  const results = makeResults(
    { only: Object.fromEntries(points.map((point) => [`g ${point.x}${point.y}`, runsOf(point)])) },
    {
      instance: { bestKnown: 100 },
      settings: Object.fromEntries(
        points.map((params) => [`g ${params.x}${params.y}`, { params, entry: 'g', swept: ['x', 'y'] }]),
      ),
    },
  );
  const runs = results.runs.map((run) => ({ ...run, elapsedSeconds: late(points[run.setting].x) ? 3 : 1 }));
  const analysis = analyse({ ...results, runs });
  const [{ findings }] = analysis.byBudget[0].sweeps;
  const found = findings.map(({ parameter, outcome, take }) => [parameter, take[0]?.from ?? outcome]);
  return { analysis, found: Object.fromEntries(found) };
}

test("a sweep's answer says which parameters matter and which values to take", () => {
  const { analysis, found } = gridSweep((x) => 3 * Math.abs(x - 1));
  expect(found).toEqual({ x: 1, y: 'not-shown' });
  expect(sweepAnswer(analysis.byBudget[0].sweeps[0])).toEqual([
    'the parameter x matters for g; y is not shown to',
    'Take x = 1',
  ]);
  const taken = effectRecords(analysis, analysis.byBudget[0]).filter(({ take }) => take);
  expect(taken).toMatchObject([{ parameter: 'x', value: 1, outcome: 'matters' }]);
});

test('a failing corner neither removes the effects nor passes for one', () => {
  const { analysis, found } = gridSweep((x, y) => (x === 2 && y === 2 ? null : 5 * x));
  expect(found).toEqual({ x: 0, y: 'not-shown' });
  const drawn = figuresOf(analysis)[0].filter(({ name }) => name.includes('-g-'));
  expect(drawn).toHaveLength(3);
  for (const figure of drawn) expect(figure.svg(355)).not.toMatch(/NaN|undefined/);
});

test('effects that average out still matter, and the values to take are good together', () => {
  const { found } = gridSweep((x, y) => (x === 2 && y === 0 ? -1 : x === 2 || y === 0 ? 5.5 : 2.25));
  expect(found).toEqual({ x: 2, y: 0 });
});

test('a value that owes its mean to failed or late runs is not taken', () => {
  expect(gridSweep((x, _, seed) => (x === 0 && seed > 3 ? null : 3 * x)).found.x).toBe(1);
  expect(
    gridSweep(
      (x) => 3 * x,
      (x) => x === 0,
    ).found.x,
  ).toBe(1);
});

function tuned(objectives: Record<string, Record<string, (number | null)[]>>, stored: object) {
  const record = {
    timeLimitSeconds: 1,
    maxEvaluations: null,
    stage: 'finished',
    runs: 9,
    maxRuns: 9,
    progress: [],
  };
  const outcome = {
    survivors: ['pick'],
    dropped: ['plain'],
    separated: true,
    testSeeds: [],
    testInstances: [],
    test: null,
  };
  const analysis = analyse(makeResults(objectives, { tunings: [{ ...record, ...outcome, ...stored }] }));
  return { analysis, answer: answerOf(analysis, analysis.byBudget[0]) };
}

test("a tuning's verdict rests on its race, unless release 0.2.0 stored that", () => {
  const objectives = { one: { pick: [9, 9], plain: [1, 1] } };
  expect(tuned(objectives, { alpha: 0.05 }).answer).toMatchObject({
    reason: 'tuning-separated',
    best: 'pick',
    beats: ['plain'],
  });
  expect(tuned(objectives, {}).answer).toMatchObject({
    reason: 'tuning-untested',
    best: null,
    leader: 'pick',
    beats: [],
  });
});

test('a test that release 0.2.0 stored is made again, with a seed as one observation', () => {
  const test = {
    tuned: 'pick',
    defaults: 'plain',
    declaredDefaults: true,
    alpha: 0.05,
    p: 1e-9,
    outcome: 'better',
  };
  const reasonFor = (pick: number[]) => {
    const objectives = Object.fromEntries(
      [...'abcdefghij'].map((name) => [name, { pick, plain: [50, 50, 50] }]),
    );
    return tuned(objectives, { test, testSeeds: [1, 2, 3] }).answer.reason;
  };
  expect([reasonFor([60, 55, 49]), reasonFor([60, 59, 61])]).toEqual(['tuning-not-shown', 'tuning-helped']);
});

test('a tuning whose runs all failed has no pick, and its tables name the settings', () => {
  const { analysis, answer } = tuned(
    { one: { pick: [null], plain: [null] } },
    { survivors: ['pick', 'plain'], dropped: [] },
  );
  expect(answer).toMatchObject({ reason: 'tuning-failed', best: null, leader: null });
  const [summary] = selectTables(analysis).tables;
  expect(summary.title).not.toContain('reported');
  expect(summary.columns.map(({ heading }) => heading)).toEqual(['Instance', 'pick', 'plain']);
});

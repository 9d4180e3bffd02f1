import { rmSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { evaluate, loadInstance, loadProblem, readResults, report, solve } from '../../dist/src/index.js';
import { DB, experiment, TRIANGLE } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

// On the triangle, a toll for each item that is left behind, and one for each edge of the way.
const TOLL = `export default {
  name: 'toll',
  better: 'lower',
  words: { objective: 'cost' },
  parameters: { fee: { type: 'number', default: 7, min: 0, meaning: 'For an item left' } },
  score({ solution: { tour, picked }, params }) {
    if (tour[1] === 2) return { reason: 'the bridge is closed' };
    const fees = params.fee * (2 - picked[0] - picked[1]);
    return { objective: fees + tour.length, parts: { fees } };
  },
};`;
const SCORER = `export default { solve({ score, budget }) {
  const all = [[0, 0], [1, 0], [1, 1]].map((picked) => ({ tour: [0, 1, 2], picked })).filter((each) => score(each).valid);
  return all.sort((a, b) => score(a).objective - score(b).objective)[0];
} };`;
const files = {
  'toll.mjs': TOLL,
  'scorer.mjs': SCORER,
  'a.sol': '[1,2,3]\n[2]\n',
  'b.sol': '[1,3,2]\n[2]\n',
};
const config = { problem: './toll.mjs', algorithms: [{ module: 'scorer.mjs' }] };

describe('a problem module', () => {
  it('scores the runs of an experiment, is part of their identity, and is not needed for a report', async () => {
    const space = experiment(config, files);
    await runInProcess(space);
    expect(space.query('SELECT objective, parts FROM runs')).toEqual([
      { objective: 10, parts: '{"fees":7}' },
    ]);
    const due = async () => (await runInProcess(space, { dryRun: true })).due;
    space.configure({ problem: { module: 'toll.mjs', params: { fee: 7 } } });
    expect(await due()).toBe(0);
    space.configure({ problem: { module: 'toll.mjs', params: { fee: 8 } } });
    expect(await due()).toBe(1);
    space.configure({});
    space.write('toll.mjs', `${TOLL}\n// edited`);
    expect(await due()).toBe(1);

    rmSync(space.path('toll.mjs'));
    const text = await report(await readResults(space.path(DB)));
    expect(text).toMatch(/cost/i);
    expect(text).toMatch(/lower is better/i);
    expect((await space.run('view', DB)).stdout).toContain('<canvas');
  });

  it('judges a solver of the TTP, whose own values and bounds are dropped', async () => {
    const space = experiment({}, files);
    const options = { problem: space.path('toll.mjs'), algorithm: 'price-packing', maxEvaluations: 50 };
    const heard: number[] = [];
    const onImproved = ({ objective }) => heard.push(objective);
    const result = await solve(space.path('triangle.ttp'), { ...options, tour: [0, 1, 2], onImproved });
    expect([result.objective, result.bound, heard]).toEqual([10, undefined, [10]]);
    await expect(solve(space.path('triangle.ttp'), { ...options, tour: [0, 2, 1] })).rejects.toThrow(
      'the bridge is closed',
    );
  });

  it('evaluates files and solutions, with its parts', async () => {
    const space = experiment({}, files);
    const run = (file: string) =>
      space.run('evaluate', 'triangle.ttp', file, '--problem', './toll.mjs', '--problem-param', 'fee=2');
    expect((await run('a.sol')).stdout).toMatch(/objective +5\n.*fees +2\n/s);
    expect(await run('b.sol')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('the bridge is closed'),
    });
    const problem = await loadProblem(space.path('toll.mjs'));
    const instance = await loadInstance(space.path('triangle.ttp'));
    expect(evaluate(instance, { tour: [0, 1, 2], picked: [1, 1] }, problem).reason).toMatch(
      /over the capacity/,
    );
    expect(evaluate(instance, { tour: [0, 1], picked: [0, 0] }, problem).reason).toMatch(/has 2 cities/);
  });

  it('may let a tour skip cities and a packing pass the capacity', async () => {
    const space = experiment(
      {},
      { 'free.mjs': TOLL.replace("better: 'lower',", 'skipsCities: true, ignoresCapacity: true,') },
    );
    const problem = await loadProblem(space.path('free.mjs'));
    const instance = await loadInstance(space.path('triangle.ttp'));
    const judge = (tour: number[], picked: number[]) => evaluate(instance, { tour, picked }, problem);
    expect(judge([0, 1, 2], [1, 1]).objective).toBe(3);
    expect(judge([0, 1], [1, 0]).objective).toBe(9);
    expect(judge([0, 1], [0, 1]).reason).toMatch(/item 2 is picked, but the tour does not visit its city, 3/);
    expect(judge([0, 1, 1], [0, 0]).reason).toBe('the tour visits city 2 twice');
  });

  it('gets the further keys and sections of a file, and its own data, and nobody else takes such a file', async () => {
    const text = (rate: number) =>
      `${TRIANGLE.replace('MAX SPEED', `DROPPING RATE: ${rate}\nSeason: wet\nMAX SPEED`)}TIME WINDOW SECTION (INDEX, CLOSE)\n2 5.5\n3 late\n`;
    const source = `export default {
      prepare: ({ instance }) => ({ twice: 2 * instance.extra['DROPPING RATE'] }),
      score: ({ instance }) => ({ objective: instance.data.twice + instance.extra.TIME_WINDOW_SECTION[0][1] }),
    };`;
    const space = experiment(
      { problem: './x.mjs', instances: ['w.ttp'], algorithms: ['dh'] },
      { 'x.mjs': source, 'w.ttp': text(0.5) },
    );
    const { extra } = await loadInstance(space.path('w.ttp'), { problem: space.path('x.mjs') });
    expect(extra).toEqual({
      'DROPPING RATE': 0.5,
      SEASON: 'wet',
      TIME_WINDOW_SECTION: [
        [2, 5.5],
        [3, 'late'],
      ],
    });
    await expect(loadInstance(space.path('w.ttp'))).rejects.toThrow('DROPPING RATE');
    await runInProcess(space);
    space.write('w.ttp', text(0.25));
    await runInProcess(space);
    expect(space.query('SELECT objective FROM runs ORDER BY 1')).toEqual([
      { objective: 6 },
      { objective: 6.5 },
    ]);
  });
});

describe('a module that does wrong is blamed, and no run is stored against the solver', () => {
  const CATCHER =
    'export default { solve({ score }) { const s = { tour: [0, 1, 2], picked: [1, 0] }; try { score(s); } catch {} return { ...s, picked: [0, 0] }; } };';
  it.each([
    ['dh', 'throw new Error("oops")', /threw an error in score, on triangle: Error: oops\n.*bad\.mjs:1/],
    ['dh', 'return { objective: NaN }', /returned \{ objective: NaN \}/],
    ['dh', 'return 5', /returned 5 from score/],
    ['dh', 'return { objective: 1, parts: { a: "x" } }', /parts must be/],
    ['dh', 'return { objective: Math.random() }', /must always get the same value/],
    ['dh', 'instance.items.profit[0]++; return { objective: 1 }', /changed the instance/],
    ['dh', 'for (;;);', /hung/],
    ['dh', 'process.exit(3)', /ended its thread/],
    [
      { module: 'catcher.mjs' },
      'if (solution.picked[0]) throw new Error("oops"); return { objective: 1 }',
      /threw an error/,
    ],
    [{ module: 'catcher.mjs' }, 'while (solution.picked[0]); return { objective: 1 }', /hung/],
  ])('%j: %s', async (algorithm, body, message) => {
    if (/for|while/.test(body)) vi.stubEnv('THIEFLAB_STALL_SECONDS', '2');
    const space = experiment(
      { problem: './bad.mjs', algorithms: [algorithm] },
      { 'bad.mjs': `export default { score({ instance, solution }) { ${body} } };`, 'catcher.mjs': CATCHER },
    );
    const error = await runInProcess(space).catch((thrown) => thrown);
    vi.unstubAllEnvs();
    expect(error).toMatchObject({ code: 'PROBLEM_ERROR', message: expect.stringMatching(message) });
    expect(space.stored()).toBe(0);
  });

  it.each([
    ['export default {};', {}, /problem\.module: cannot load .* a function "score"/],
    ['export default { better: "less", score() {} };', {}, /must give "better" as/],
    [TOLL, { fe: 1 }, /problem\.params\.fe: toll has no parameter "fe"\. Did you mean "fee"/],
  ])('is refused before any run: %s', async (source, params, message) => {
    const space = experiment({ problem: { module: 'bad.mjs', params } }, { 'bad.mjs': source });
    await expect(runInProcess(space)).rejects.toThrow(message);
  });
});

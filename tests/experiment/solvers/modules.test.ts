import { describe, expect, it } from 'vitest';
import { makePlan } from '../../../dist/src/experiment/plan/plan.js';
import { loadInstance, solve } from '../../../dist/src/index.js';
import { workspace } from '../../support/cli.js';
import { experiment } from '../../support/experiments.js';

const GENERATE =
  'generate --cities 40 --items-per-city 2 --knapsack uncorr --capacity-category 5 --out i.ttp';
const GOOD = 'tour: [0, 1, 2], picked: [0, 1]';

describe('run.call', () => {
  it('gives a module and a plugin object the same seeded result, within the budget', async () => {
    const text = `export default { uses: ['chained-lk', 'pack-iterative'], async solve(run) {
      const { tour } = await run.call('chained-lk', { maxEvaluations: 20 });
      return { ...(await run.call('pack-iterative', { tour })), metrics: { seed: run.seed } };
    } };`;
    const space = workspace({ 'm.mjs': text });
    await space.run(...GENERATE.split(' '));
    const instance = await loadInstance(space.path('i.ttp'));
    const plugin = (await import(space.path('m.mjs'))).default;
    const warnings: string[] = [];
    const options = { seed: 7, maxEvaluations: 30, onWarning: (text) => warnings.push(text) };
    const fromFile = await solve(instance, { ...options, algorithm: space.path('m.mjs') });
    const fromObject = await solve(instance, { ...options, algorithm: plugin });
    expect(fromFile).toMatchObject({ solution: fromObject.solution, metrics: { seed: 7 }, evaluations: 30 });
    expect(fromFile.profit).toBeGreaterThan(0);
    expect(warnings).toEqual([]);

    await expect(
      solve(instance, { algorithm: { ...plugin, uses: ['chained-lk'] }, ...options }),
    ).rejects.toThrow("Declare uses: ['chained-lk', 'pack-iterative']");
    await expect(solve(instance, { algorithm: { ...plugin, uses: ['chained-kl'] } })).rejects.toThrow(
      'Did you mean "chained-lk"',
    );
    await expect(solve(instance, { algorithm: { ...plugin, uses: 's5' } })).rejects.toThrow(
      'a list of names',
    );

    // A plugin that spoils its start does not make the result worse.
    const spoiler = { takesStart: true, solve: ({ start }) => ({ ...start, picked: start.picked.fill(0) }) };
    expect((await solve(instance, { algorithm: spoiler, start: fromFile.solution })).objective).toBe(
      fromFile.objective,
    );
  });

  it('puts the revisions of what it uses into the identity, and nothing where it uses nothing', async () => {
    const { requireAlgorithm } = await import('../../../dist/src/algorithms/registry.js');
    const space = experiment(
      { algorithms: [{ module: 'a.mjs' }, { module: 'b.mjs' }] },
      { 'a.mjs': "export default { uses: ['s5'], solve() {} };", 'b.mjs': 'export default { solve() {} };' },
    );
    const hashes = async () => (await makePlan(space.path('c.json'))).settings.map(({ hash }) => hash);
    const before = await hashes();
    const s5 = requireAlgorithm('s5', (await makePlan(space.path('c.json'))).problem);
    s5.revision++;
    const after = await hashes().finally(() => s5.revision--);
    expect(after[0]).not.toBe(before[0]);
    // As release 0.2.0 has it.
    expect([before[1], after[1]]).toEqual([
      '7ac384c9fc0992b36717a206dfb28e01',
      '7ac384c9fc0992b36717a206dfb28e01',
    ]);
  });
});

describe('a TypeScript module', () => {
  const files = {
    'my solver/m.ts': `import { evaluate, type Plugin } from 'thieflab';
import { createRandom } from 'thieflab/toolkit';
import { Kind } from './kind.js';
import { check } from './check.ts';
export default {
  solve({ instance, params }) {
    console.log('é'.repeat(200_000), typeof evaluate, typeof createRandom);
    check(params.fail);
    return { ${GOOD}, metrics: { kind: Kind.Second } };
  },
} satisfies Plugin;`,
    'my solver/kind.ts': 'export enum Kind { First, Second }',
    'my solver/check.ts': `interface Unused {\n  a: 1;\n}\n\nexport function check(fail: unknown): void {\n  if (fail) throw new Error('asked to fail');\n}`,
  };

  it('runs in a folder where nothing is installed, shows all its output, and fails in its own lines', async () => {
    const space = experiment({}, files);
    const args = ['solve', 'triangle.ttp', '--algorithm', 'my solver/m.ts', '--json'];
    const { stdout, stderr } = await space.run(...args);
    expect(JSON.parse(stdout)).toMatchObject({ objective: 83, metrics: { kind: 1 } });
    expect(stderr === `${'é'.repeat(200_000)} function function\n`).toBe(true);
    const failed = await space.run(...args, '--param', 'fail=true');
    expect(failed.code).toBe(1);
    expect(failed.stderr.slice(200_000)).toMatch(/m failed: asked to fail\n.*check\.ts:6:\d+\)\n.*m\.ts:8:/);
  });

  it('has the files that it imports in its identity, and a syntax error has its place', async () => {
    const space = experiment({ algorithms: [{ module: 'my solver/m.ts' }] }, files);
    const hash = async () => (await makePlan(space.path('c.json'))).settings[0].hash;
    const before = await hash();
    space.write('my solver/kind.ts', 'export enum Kind { Second }');
    expect(await hash()).not.toBe(before);
    space.write('my solver/kind.ts', '\nexport enum Kind { Second');
    await expect(hash()).rejects.toThrow(/kind\.ts:2:26: Expected/);
  });
});

it('bad metrics and unknown keys draw one warning each, and cost no result', async () => {
  const returned = {
    mixed: "metrics: { good: 2, text: 'x', nan: NaN }",
    many: 'metrics: Object.fromEntries(Array.from({ length: 5000 }, (_, k) => ["m" + k, k]))',
    map: 'metrics: new Map([["a", 1]])',
    stray: 'restarts: 3, metric: {}',
  };
  const writing = (label: string, text: string) => ({
    label,
    command: [
      'sh',
      '-c',
      'printf "[1,2,3]\\n[2]\\n" > "$0"; printf %s "$2" > "$1"',
      '{solution}',
      '{metrics}',
      text,
    ],
  });
  const space = experiment(
    {
      seeds: 2,
      maxEvaluations: undefined,
      timeLimitSeconds: 20,
      algorithms: [
        ...Object.keys(returned).map((name) => ({ module: `${name}.mjs` })),
        writing('python', '{ "NaN": 1, "b": NaN }'),
        writing('broken', 'a = 1'),
      ],
    },
    Object.fromEntries(
      Object.entries(returned).map(([name, text]) => [
        `${name}.mjs`,
        `export default { solve: () => ({ ${GOOD}, ${text} }) };`,
      ]),
    ),
  );
  const { code, stderr } = await space.run('run', 'c.json', '--json');
  expect(code, stderr).toBe(0);
  expect(space.rows().map(({ objective }) => objective)).toEqual(Array(12).fill(83));
  for (const warning of [
    /mixed: .* left out: "text" \(text\), "nan" \(NaN\)/g,
    /many: .* at most 100/g,
    /map: .* an object of numbers/g,
    /stray: .*"restarts", which is ignored.* metrics: \{ restarts: 3 \}/g,
    /stray: .*Did you mean "metrics"/g,
    /python: .* left out: "b"/g,
    /broken: .* is not JSON/g,
  ])
    expect(stderr.match(warning), String(warning)).toHaveLength(1);
});

import { beforeAll, expect, it } from 'vitest';
import { readResults, report } from '../../dist/src/index.js';
import { mergeDatabases } from '../../dist/src/store/merge.js';
import { DB, experiment } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const counting = (label: string, items: string, metrics: string) => ({
  label,
  command: [
    'sh',
    '-c',
    `printf "[1,2,3]\\n[${items}]\\n" > "$0"; echo "${metrics}" > "$1"`,
    '{solution}',
    '{metrics}',
    '{seed}',
  ],
});
// "good" has the better objective, and the fewer steps.
const space = experiment({
  instances: [{ path: 'triangle.ttp', bestKnown: 83 }],
  algorithms: [
    counting('good', '2', '{\\"steps\\": $2, \\"odd$(($2 % 2))\\": 1}'),
    counting('busy', '', '{\\"steps\\": 10$2}'),
    'sh',
  ],
  seeds: 6,
  maxEvaluations: undefined,
  timeLimitSeconds: 20,
});
const db = space.path(DB);
const json = async (source: string, options: object) =>
  JSON.parse(await report(source, { format: 'json', ...options }));
beforeAll(() => runInProcess(space));

it('compares a metric in either direction, without the reference values of the objective', async () => {
  const higher = await json(db, { metric: 'steps' });
  expect(higher).toMatchObject({ metric: 'steps', better: 'higher', verdicts: [{ best: 'busy' }] });
  expect(higher.summaries.map(({ label, mean }) => [label, mean])).toEqual([
    ['good', 3.5],
    ['busy', 103.5],
  ]);
  expect(higher.summaries[0].reference).toBe(106);
  expect(higher.warnings.join()).toContain('No run of "sh" has "steps"');
  expect((await json(db, { metric: 'steps', better: 'lower' })).verdicts[0]).toMatchObject({
    best: 'good',
    text: expect.stringContaining('by steps (lower is better)'),
  });
  for (const format of ['text', 'latex', 'html'] as const) {
    const text = await report(db, { metric: 'steps', format });
    expect(text).toContain('Steps, mean');
    expect(text).not.toMatch(/best-known value|Convergence on/);
  }
});

it('counts no run that lacks the metric, and refuses one that no run has', async () => {
  const { summaries, warnings } = await json(db, { metric: 'odd1' });
  expect(summaries).toMatchObject([{ label: 'good', n: 3, mean: 1 }]);
  expect(warnings.join()).toContain('lack "odd1" count as failed here (3 in all)');
  await expect(report(db, { metric: 'step' })).rejects.toThrow('Did you mean "steps"');
  await expect(report(db, { metric: 'constructor' })).rejects.toThrow('no finished run has');
  await expect(report(db, { better: 'lower' })).rejects.toThrow('none is named');
});

it('has the same metrics after a merge, and in an export that is read back', async () => {
  mergeDatabases([db], space.path('merged.sqlite'));
  await space.run('export', 'merged.sqlite', '--wide', '--out', 'runs.csv');
  expect(space.read('runs.csv').split('\n')[0]).toContain('metrics.steps');
  const metricsIn = async (source: string) => (await readResults(source)).runs.map(({ metrics }) => metrics);
  const metrics = await metricsIn(db);
  expect([metrics[0], metrics.at(-1)]).toEqual([{ steps: 1, odd1: 1 }, null]);
  expect(await metricsIn(space.path('runs.csv'))).toEqual(metrics);
});

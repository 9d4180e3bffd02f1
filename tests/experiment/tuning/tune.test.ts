import { expect, test } from 'vitest';
import { tune } from '../../../dist/src/index.js';
import { statusText } from '../../../src/cli/printing/status-text.js';
import { readStatus } from '../../../src/experiment/running/status.js';
import { analyse } from '../../../src/report/analysis/analysis.js';
import { selectTables } from '../../../src/report/tables/selection.js';
import { readStoredResults } from '../../../src/store/read-results.js';
import { workspace } from '../../support/cli.js';
import { docBlocks, docCommands } from '../../support/doc-example.js';
import { TRIANGLE, tourFile } from '../../support/experiments.js';

const search = JSON.parse(docBlocks('tuning.md', 'json')[0]);
const cities = (seed: number) => ({
  generate: { cities: 60, itemsPerCity: 1, knapsack: 'uncorr', capacityCategory: 5, seed },
});
const sweep = { alpha: [0, 1], beta: [0, 2, 5], rho: [0.1, 0.5] };
const example = {
  problem: 'tsp',
  instances: [cities(1), cities(2)],
  algorithms: [{ algorithm: 'aco', params: { localSearch: 'none' }, sweep }],
  seeds: 20,
  maxEvaluations: 300,
};

test("the docs' search beats the defaults, repeats on other workers, and has no missing runs", async () => {
  const lab = workspace({ 'ants.json': { ...search, maxEvaluations: 40 } });
  const [command, ...args] = docCommands('tuning.md')[0];
  const tuneWith = (...flags: string[]) => lab.json(command, args[0], '--max-runs', '70', '--json', ...flags);
  const [first] = await tuneWith('--workers', '2');
  expect(first.runs).toBeLessThanOrEqual(70);
  expect(first.test).toMatchObject({ outcome: 'better', pairs: 30 });
  expect(first.test.tunedGapPercent).toBeLessThan(first.test.defaultGapPercent);
  expect(await tuneWith('--workers', '1')).toEqual([{ ...first, newRuns: 0 }]);

  const database = lab.path('results', 'ants.sqlite');
  expect(statusText(readStatus(database))).toContain(
    `${first.runs + 60} runs\n${first.runs + 60} done, 0 failed\nTuning at`,
  );
  const { verdicts, warnings, tables } = selectTables(analyse(readStoredResults(database)));
  expect(verdicts?.[0]).toContain('Tuning helped.');
  expect(warnings).toEqual([]);
  expect(tables.map(({ title }) => title)).toContain('Importance of each parameter of aco (40 evaluations)');
});

test('where no seed can change a result, more instances are asked for, and no winner is claimed', async () => {
  const algorithms = [{ algorithm: 'gdh', sweep: { exponent: [1.5, 3] } }];
  const instances = [{ path: 'a.ttp', tour: 'a.tour' }];
  const lab = workspace({
    'a.ttp': TRIANGLE,
    'a.tour': tourFile(1, 2, 3),
    'e.json': { instances, algorithms, seeds: 9, maxEvaluations: 50 },
  });
  const { stdout } = await lab.run('tune', 'e.json');
  expect(stdout).toContain('No seed can change these results, so only more instances continue the race.');
  expect(stdout).toContain('Nothing was separated');
  expect(stdout).toContain('Whether tuning helped was not tested');
});

test("a grid's race picks guided ants, resumes, and shares its runs with run", async () => {
  const lab = workspace({ 'ants.json': example });
  const [short] = await lab.json('tune', 'ants.json', '--max-runs', '18', '--json');
  expect(short).toMatchObject({
    runs: 18,
    newRuns: 18,
    gridRuns: 360,
    separated: false,
    ending: 'out-of-runs',
  });

  const { code, stdout } = await lab.run('tune', 'ants.json');
  expect(code).toBe(0);
  const [runs, fresh] = (/(\d+) of the grid's 360 runs, (\d+) of them new/.exec(stdout) ?? [])
    .slice(1)
    .map(Number);
  expect(runs).toBeLessThanOrEqual(120);
  expect(fresh).toBe(runs - 18);
  const entry = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
  expect(entry).toMatchObject({ algorithm: 'aco', params: { localSearch: 'none', alpha: 1 } });
  expect(entry.params.beta).toBeGreaterThan(0);

  lab.write('pasted.json', { ...example, name: 'ants', algorithms: [entry], seeds: 1 });
  expect((await lab.run('run', 'pasted.json', '--dry-run')).stdout).toContain('2 done, 0 failed, 0 to run');
});

test('a maximised problem is raced the right way round, and a failure ranks last', async () => {
  const solver = 'case $1 in none) echo "[] []";; one) echo "[] [1]";; *) exit 1;; esac > "$2"';
  const command = ['sh', '-c', solver, 'sh', '{pick}', '{solution}', '{seed}'];
  const lab = workspace({
    'kp.json': {
      problem: 'kp',
      instances: example.instances,
      algorithms: [{ label: 'mine', command, sweep: { pick: ['crash', 'none', 'one'] } }],
      seeds: 5,
      timeLimitSeconds: 20,
    },
  });
  const { code, stdout, stderr } = await lab.run('tune', 'kp.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject([
    {
      ending: 'one-left',
      separated: true,
      failedRuns: 5,
      entry: { label: 'mine', command, params: { pick: 'one' } },
    },
  ]);
  expect(stderr).toContain('5 runs failed');
  expect(code).toBe(1);
});

test('one setting is no race, and too few runs are refused', async () => {
  await expect(tune({ ...example, algorithms: ['aco'] })).rejects.toThrow('nothing to race');
  await expect(tune(example, { maxRuns: 8 })).rejects.toMatchObject({ option: 'maxRuns' });
});

test('the library tells of each run, and an interrupted tuning resumes', async () => {
  const [db, controller, seen] = [workspace({}).path('t.sqlite'), new AbortController(), []];
  const options = { db, workers: 1, maxRuns: 18 };
  const onRun = (run) => seen.push(run) === 5 && controller.abort();
  const config = { ...example, maxEvaluations: 10 };
  expect(await tune(config, { ...options, signal: controller.signal, onRun })).toEqual({
    database: db,
    interrupted: true,
    tunings: [],
  });
  expect(seen[0]).toMatchObject({ algorithm: 'aco', status: 'done' });
  expect(await tune(config, options)).toMatchObject({
    interrupted: false,
    tunings: [{ runs: 18, newRuns: 18 - seen.length }],
  });
});

test('settings that count different things as an evaluation have no winner', async () => {
  const warnings = [];
  const config = { ...example, problem: 'ttp', algorithms: ['rls', 's5'], maxEvaluations: 1 };
  const options = {
    db: workspace({}).path('t.sqlite'),
    workers: 1,
    onWarning: (text) => warnings.push(text),
  };
  const { tunings } = await tune(config, options);
  expect(tunings).toMatchObject([{ ending: 'one-left', separated: false }]);
  expect(warnings).toHaveLength(1);
});

import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, renameSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const generate = { cities: 20, itemsPerCity: 2, knapsack: 'uncorr', capacityCategory: 5, seed: 1 };
const config = {
  name: 'study',
  instances: ['file.ttp', { generate }],
  algorithms: ['dh', 'rls'],
  seeds: 3,
  maxEvaluations: 60,
};
const folder = workspace({ 'study.json': config });
let runs: { instance: string; label: string; objective: number }[];

beforeAll(async () => {
  await folder.run(
    ...'generate --cities 15 --items-per-city 3 --knapsack uncorr --capacity-category 3 --out file.ttp'.split(
      ' ',
    ),
  );
  await folder.run('run', 'study.json', '--workers', '1');
  runs = await folder.json('export', 'study.json', '--format', 'json');
  expect(runs).toHaveLength(12);
});

describe('report', () => {
  test('needs the database only, and agrees with the export', async () => {
    const elsewhere = workspace();
    copyFileSync(folder.path('results/study.sqlite'), elsewhere.path('sent.sqlite'));
    const { summaries, pairwise, friedman, tours } = await elsewhere.json(
      'report',
      'sent.sqlite',
      '--format',
      'json',
    );
    expect([summaries.length, pairwise.length, friedman.length]).toEqual([4, 2, 1]);
    for (const { instance, label, mean } of summaries) {
      const own = runs.filter((run) => run.instance === instance && run.label === label);
      expect(mean).toBeCloseTo(own.reduce((sum, run) => sum + run.objective, 0) / 3, 6);
    }
    expect([pairwise[0].test, tours.file]).toEqual(['signed-rank', 'built']);
  });

  test('takes the format from the ending of --out, and writes the figures', async () => {
    await folder.run(
      'report',
      'study.json',
      '--out',
      'a.tex',
      '--table',
      'ranks',
      '--alpha',
      '0.1',
      '--figures',
      'svg',
    );
    expect(folder.read('a.tex').match(/\\caption\{.*/g)).toEqual([
      '\\caption{Ranks across instances (60 evaluations)}',
    ]);
    expect(folder.read('a.tex')).toContain('$\\alpha$ = 0.1');
    expect(readdirSync(folder.path('svg'))).toHaveLength(11);
    expect(folder.read('svg/convergence-file.svg')).toMatch(/^<svg /);
  });

  test('works while a run is going on', async () => {
    const busy = workspace({
      'long.json': {
        name: 'long',
        instances: [{ generate }],
        algorithms: ['ea'],
        seeds: 5000,
        timeLimitSeconds: 0.05,
      },
    });
    const { child, finished } = busy.start(['run', 'long.json', '--workers', '1']);
    try {
      const printed = async () => (await busy.run('report', 'long.json')).stdout;
      await expect
        .poll(printed, { timeout: 40_000, interval: 700 })
        .toMatch(/rests on [1-9]\d* of 5,000 planned runs/);
    } finally {
      child.kill();
      await finished;
    }
  });

  test('the script is the same command', () => {
    const script = fileURLToPath(new URL('../../dist/scripts/report.js', import.meta.url));
    const page = execFileSync(process.execPath, [script, 'study.json', '--format', 'html'], {
      cwd: folder.dir,
    });
    expect(String(page)).toMatch(/^<!doctype html>.*12 of 12 runs done.*<\/html>\n$/s);
  });
});

describe('view', () => {
  test("saves an experiment's best solution, even when the instance has moved", async () => {
    renameSync(folder.path('file.ttp'), folder.path('moved.ttp'));
    const flags = ['--instance', 'file', '--save-solution', 'best.sol'];
    const { code, stderr } = await folder.run('view', 'study.json', ...flags, '--out', 'none.html');
    renameSync(folder.path('moved.ttp'), folder.path('file.ttp'));
    expect([code, existsSync(folder.path('none.html'))]).toEqual([2, false]);
    expect(stderr).toContain('If you have the instance elsewhere');
    const best = Math.max(...runs.filter((run) => run.instance === 'file').map((run) => run.objective));
    expect((await folder.json('evaluate', 'file.ttp', 'best.sol', '--json')).objective).toBe(best);
  });

  test('makes a generated instance again from its recipe', async () => {
    const { stdout } = await folder.run('view', 'results/study.sqlite', '--instance', runs[11].instance);
    expect(stdout).toMatch(/Best run: (dh|rls), seed \d, 60 evaluations · 20 cities/);
  });

  test('an invalid solution gets its cause and no page', async () => {
    folder.write('bad.sol', '[1,2,2,4,5,6,7,8,9,10,11,12,13,14,15]\n[]');
    const { code, stdout, stderr } = await folder.run('view', 'file.ttp', 'bad.sol');
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain('city 2 twice');
  });
});

test.each([
  ['report study.json --out study.json', 'will not be overwritten'],
  ['report study.json --alpha 5', 'at most 0.5'],
  ['view study.json', 'has several instances, so name one'],
  ['view file.ttp', 'name a solution file'],
  ['view study.json --instance file --save-solution file.ttp', 'will not be overwritten'],
])('%s is refused', async (command, message) => {
  const { code, stderr } = await folder.run(...command.split(' '));
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});

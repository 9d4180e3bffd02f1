import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { report, runExperiment, tune } from '../../dist/src/index.js';
import { archive } from '../../dist/src/library/artefacts/archive.js';
import { checksumsText, filesIn, TABLE_FILES } from '../../dist/src/library/artefacts/folder.js';
import { verify } from '../../dist/src/library/artefacts/verify.js';
import { workspace } from '../support/cli.js';
import { DB, experiment, generated, TRIANGLE, tourFile } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const check = (folder: string, options = {}) => verify(folder, { mayRun: () => true, ...options });

const MODULE = `import { readFileSync } from 'node:fs';
import { order } from '../../lib/order.js';
export default { name: 'mine', solve({ instance, params, seed }: any) {
  if (seed === 2) throw new Error('cannot open ' + params.weights + ' for ' + params.weights.split('/').at(-3));
  const picked = new Uint8Array(instance.items.count);
  picked[1] = Number(readFileSync(params.weights, 'utf8'));
  return { tour: order(instance.cities.count), picked };
} };`;

const PROGRAM = `if (process.argv[3] === '2') throw new Error(require('node:os').hostname() + ' ' + process.argv);
require('node:fs').writeFileSync(process.argv[2], '[1,2,3]\\n[]\\n');`;

describe('an archive of an experiment whose files lie all over a home folder', () => {
  const reviewer = workspace();
  let original: { dir: string; summary: string };

  beforeAll(async () => {
    const space = workspace();
    const home = (path: string, content: string | object) => space.write(`home/zelda/${path}`, content);
    home('study/solver/mine.ts', MODULE);
    home('lib/order.ts', 'export const order = (n: number) => Int32Array.from({ length: n }, (_, k) => k);');
    home('study/data/triangle.ttp', TRIANGLE);
    home('tours/triangle.tour', tourFile(1, 3, 2));
    home('bin/program.cjs', PROGRAM);
    home('bin/table/a.txt', '1');
    const weights = home('other/weights.txt', '1');
    const problem = home(
      'study/few.mjs',
      'export default { score: ({ solution }) => ({ objective: solution.picked[1] }) };',
    );
    const command = [
      process.execPath,
      'program.cjs',
      '{solution}',
      '{seed}',
      `--in=${space.path('home/zelda/other')}`,
    ];
    const config = home('study/c.json', {
      problem,
      instances: [
        { path: 'data/*.ttp', tour: '../tours' },
        home('other/far.ttp', TRIANGLE.replace('100 10', '90 10')),
      ],
      algorithms: [
        'rls',
        { module: 'solver/mine.ts', params: { weights, log: space.path('home/zelda/no/log') } },
        { label: 'program', folder: '../bin', copy: ['table'], command },
      ],
      seeds: 2,
      maxEvaluations: 20,
      timeLimitSeconds: 60,
    });
    const db = space.path(DB);
    await runExperiment(config, { db });
    home('study/solver/mine.ts', `${MODULE}\n// harmless`);
    await runExperiment(config, { db, keep: ['mine'] });
    original = { dir: space.dir, summary: await report(db, { format: 'csv' }) };
    await archive(config, { db, out: reviewer.path('a'), anonymous: true });
    rmSync(space.dir, { recursive: true });
  }, 120_000);

  it('passes without the original, and has the same table', async () => {
    expect(await check(reviewer.path('a'), { repeat: 2 })).toMatchObject({
      passed: true,
      checked: 8,
      failedRuns: 4,
      repeated: 2,
      unchecked: [],
    });
    expect(reviewer.read('a/tables/summary.csv')).toBe(original.summary);
    for (const [file, options] of Object.entries(TABLE_FILES))
      expect(await report(reviewer.path('a', DB), options)).toBe(reviewer.read(`a/${file}`));
    expect(reviewer.read('a/solutions/far/program/seed-1.txt')).toBe('[1,2,3]\n[]\n');
  });

  it('has no run due, and its solvers work', async () => {
    const config = reviewer.path('a/c.json');
    expect(await runExperiment(config, { db: reviewer.path('a', DB), dryRun: true })).toMatchObject({
      due: 0,
    });
    expect(await runExperiment(config, { db: reviewer.path('again.sqlite') })).toMatchObject({
      done: 8,
      failed: 4,
    });
  });

  it('states the command and the kept runs in its setup', () => {
    const setup = reviewer.read('a/tables/setup.md');
    expect(setup).toContain('node program.cjs {solution} {seed} --in=');
    expect(setup).toContain('4 runs were kept');
  });

  it('names no user, host or folder in any byte', () => {
    for (const file of filesIn(reviewer.path('a'))) {
      const text = file + readFileSync(reviewer.path('a', file), 'latin1');
      for (const secret of [
        'zelda',
        basename(original.dir),
        basename(reviewer.dir),
        process.cwd(),
        process.execPath,
      ])
        expect(text.includes(secret), `${secret} in ${file}`).toBe(false);
    }
    const database = new Sqlite(reviewer.path('a', DB), { readonly: true });
    const texts = database
      .prepare('SELECT error FROM runs UNION SELECT host FROM machines')
      .pluck()
      .all()
      .join();
    database.close();
    expect(texts).toContain('mine.ts:4');
    expect(texts.split(/[^\w.-]+/)).not.toContain(hostname());
  });

  it.each([
    ['solutions/far/rls/seed-1.txt', 'solutions/far/rls/seed-1.txt'],
    ['tables/tables.tex', 'tables/tables.tex'],
    ['few.mjs', 'c.json'],
  ])('fails after a change of %s, even with new checksums', async (file, blamed) => {
    const copy = reviewer.path(`changed-${basename(file)}`);
    cpSync(reviewer.path('a'), copy, { recursive: true });
    writeFileSync(join(copy, file), '\n', { flag: 'a' });
    expect((await check(copy)).wrong).toContainEqual({ file, reason: 'it does not have its checksum' });
    rmSync(join(copy, 'SHA256SUMS'));
    writeFileSync(join(copy, 'SHA256SUMS'), checksumsText(copy));
    expect((await check(copy)).wrong).toMatchObject([{ file: blamed }]);
  });
});

describe('archive', () => {
  const archived = (space: ReturnType<typeof experiment>, options = {}) =>
    archive(space.path('c.json'), { db: space.path(DB), out: space.path('out/a'), ...options });

  it('refuses missing runs and a folder in use', async () => {
    const space = experiment();
    await runInProcess(space);
    await expect(archived(space, { out: space.dir })).rejects.toThrow('new or an empty folder');
    space.configure({ seeds: 3 });
    await expect(archived(space)).rejects.toThrow('lacks 2 of the 3 runs');
  });

  it('writes nothing anonymous while a file of the user names a folder', async () => {
    const space = experiment();
    const notes = space.write('notes.txt', `first\nsee ${space.dir}/data`);
    await runInProcess(space);
    await expect(archived(space, { anonymous: true, include: [notes] })).rejects.toThrow(
      `notes.txt:2: ${space.dir}`,
    );
    expect(readdirSync(space.path('out'))).toEqual([]);
    await archived(space, { anonymous: true, include: [notes], allow: [space.dir] });
    expect(existsSync(space.path('out/a/notes.txt'))).toBe(true);
  });

  it('keeps fronts, awkward labels and files with its own names apart', async () => {
    const algorithms = ['../A', '../a'].map((label, k) => ({
      algorithm: ['nsga2', 'price-front'][k],
      label,
    }));
    const space = experiment(
      { problem: 'bttp', algorithms, instances: ['solutions/t.ttp'] },
      { 'solutions/t.ttp': TRIANGLE },
    );
    await runInProcess(space);
    await archived(space);
    expect(filesIn(space.path('out/a/solutions')).filter((file) => file.endsWith('.x'))).toEqual([
      't/_._A/seed-1.x',
      't/_._a-2/seed-1.x',
    ]);
    expect(await check(space.path('out/a'))).toMatchObject({ passed: true, checked: 2 });
  });

  it('lists the packages that a module imports', async () => {
    const space = experiment(
      { algorithms: [{ module: 'm.js' }] },
      {
        'package.json': { type: 'module', author: 'Someone', dependencies: { order: '^1', unused: '1' } },
        'node_modules/order/package.json': { version: '1.2.3', main: 'i.cjs' },
        'node_modules/order/i.cjs': 'module.exports = [0, 1, 2];',
        'm.js': "import tour from 'order'; export default { solve: () => ({ tour, picked: [0, 0] }) };",
      },
    );
    await runInProcess(space);
    const out = workspace();
    await archived(space, { out: out.dir });
    expect(JSON.parse(out.read('package.json'))).toEqual({
      private: true,
      type: 'module',
      dependencies: { order: '1.2.3' },
    });
    expect(out.read('README.md')).toContain('npm install');
  });

  it('gives a module the file that it opens from the working directory', async () => {
    const space = workspace({
      'triangle.ttp': TRIANGLE,
      'w.txt': '1',
      'configs/c.json': {
        instances: ['../triangle.ttp'],
        algorithms: [{ module: 'm.mjs' }],
        maxEvaluations: 1,
      },
      'configs/m.mjs': `import { readFileSync } from 'node:fs';
        export default { solve: () => ({ tour: [0, 1, 2], picked: [0, Number(readFileSync('w.txt', 'utf8'))] }) };`,
    });
    await space.json('run', 'configs/c.json', '--json');
    expect(await space.run('archive', 'configs/c.json', '--out', 'a')).toMatchObject({ code: 0, stderr: '' });
    const reviewer = workspace();
    cpSync(space.path('a'), reviewer.dir, { recursive: true });
    expect(await reviewer.json('run', 'c.json', '--dry-run', '--json')).toMatchObject({ due: 0, done: 1 });
  });

  it('holds a tuning', async () => {
    const algorithms = [{ algorithm: 'rls', sweep: { patience: { from: 1, to: 50 } } }];
    const space = experiment({
      algorithms,
      instances: [generated(8)],
      testInstances: [generated(8, 2)],
      seeds: 3,
    });
    await tune(space.path('c.json'), { db: space.path(DB), maxRuns: 30, workers: 1 });
    await archived(space, { anonymous: true });
    expect(await check(space.path('out/a'), { repeat: 1 })).toMatchObject({
      passed: true,
      checked: space.stored(),
    });
    expect(space.read('out/a/tables/tables.md')).toBe(await report(space.path(DB), { format: 'markdown' }));
  });
});

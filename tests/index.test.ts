import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../src/index.js';
import { workspace } from './support/cli.js';
import { docBlocks } from './support/doc-example.js';

const space = workspace({
  'four.ttp': docBlocks('formats.md', 'ttp')[0],
  'example.mjs': docBlocks('library.md', 'js')[0],
});

it('exports the promised names and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'Distances',
    'evaluate',
    'loadInstance',
    'loadProblem',
    'readInstance',
    'readResults',
    'report',
    'runExperiment',
    'solve',
    'status',
    'tune',
  ]);
});

it("runs the docs' example", () => {
  mkdirSync(space.path('node_modules'));
  symlinkSync(process.cwd(), space.path('node_modules', 'thieflab'), 'junction');
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(execFileSync(process.execPath, ['example.mjs'], { cwd: space.dir, env, encoding: 'utf8' })).toBe(
    '45.00\n5\n',
  );
});

it('reads a list of files with map, which passes an index too', () => {
  const paths = [space.path('four.ttp'), space.path('four.ttp')];
  expect(paths.map(library.readInstance).map(({ capacity }) => capacity)).toEqual([9, 9]);
  expect(() => library.readInstance(space.path('none'))).toThrow(
    expect.objectContaining({ name: 'InputError' }),
  );
});

it.each([
  [[0, 1, 2, 3], [false, true, true], { valid: true, profit: 110 }],
  [[0, 1.5, 2, 3], [0, 0, 0], { valid: false, reason: expect.stringContaining('visits city 2.5') }],
  [[0, 1, 2, 3], [0, 0.5, 0], { valid: false, reason: expect.stringContaining('is 0.5, not 0 or 1') }],
  [[0, 1, 2, 3], [0, -1, 0], { valid: false, reason: expect.stringContaining('is -1, not 0 or 1') }],
])('checks the plain arrays %j and %j', (tour, picked, expected) => {
  const instance = library.readInstance(space.path('four.ttp'));
  expect(library.evaluate(instance, { tour, picked } as never)).toMatchObject(expected);
});

import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { crashesOn } from '../../src/store/sqlite.js';
import { workspace } from '../support/cli.js';

it.each([
  ['20.20.2', '9', [13]],
  ['22.13.1', '9', [13]],
  ['22.14.0', '10', []],
  ['24.18.1', '10', []],
  ['24.19.0', '10', [12]],
  ['26.0.0', '10', [12]],
])('knows which versions of better-sqlite3 crash Node %s', (node, napi, crashing) => {
  expect([12, 13].filter((major) => crashesOn(major, { node, napi }))).toEqual(crashing);
});

/** What the first connection says where the binary throws `message`. `root` is thieflab's folder. */
function refusal(root: string, message: string, files: Record<string, string> = {}) {
  const space = workspace({
    [`${root}/package.json`]: { type: 'module' },
    'node_modules/better-sqlite3/package.json': readFileSync('node_modules/better-sqlite3/package.json'),
    'node_modules/better-sqlite3/lib/index.js': `module.exports = function () { throw new Error("${message}"); };`,
    ...files,
  });
  for (const file of ['store/sqlite.js', 'problem/input-error.js'])
    cpSync(`dist/src/${file}`, space.path(root, 'dist/src', file));
  const program = `import('./${root}/dist/src/store/sqlite.js').then((m) => m.connect('a')).catch((e) => console.log(e.message))`;
  const { stdout } = spawnSync(process.execPath, ['-e', program], { cwd: space.dir, encoding: 'utf8' });
  return stdout.replaceAll(space.dir, '<project>');
}

it('in a checkout, a binary for another Node is to be fixed by npm start', () => {
  expect(refusal('.', 'using NODE_MODULE_VERSION 1', { 'scripts/setup.mjs': '' })).toMatch(
    /another version of Node.*\n.*"npm start" in <project>\./,
  );
});

it('in an installed package, a binary that does not load is to be compiled', () => {
  expect(refusal('node_modules/thieflab', 'GLIBC_2.34 not found')).toMatch(
    /GLIBC_2.34 not found\n.*"npm run build-release" in <project>\/node_modules\/better-sqlite3\./,
  );
});

it('the lock file names no registry, and keeps npm from running node-gyp', () => {
  const lock = readFileSync('package-lock.json', 'utf8');
  expect(lock).not.toContain('"resolved"');
  // npm drops this key whenever it writes the file. Without it, an install from git needs Python and make.
  const { gypfile } = JSON.parse(lock).packages['node_modules/better-sqlite3'];
  expect(gypfile, 'npm run setup puts the key back').toBe(false);
});

import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeAll, expect, test } from 'vitest';
import { mergeDatabases } from '../../src/store/merge.js';
import { readStoredResults } from '../../src/store/read-results.js';
import { workspace } from '../support/cli.js';
import { docBlocks, docCommands } from '../support/doc-example.js';

const lab = workspace({ 'packing.json': docBlocks('cluster.md', 'json')[0] });
const [one, two, all] = ['one', 'two', 'all'].map((name) => lab.path(`${name}.sqlite`));

function edited(name: string, sql: string) {
  copyFileSync(all, lab.path(name));
  new Sqlite(lab.path(name)).exec(sql).close();
  return lab.path(name);
}

beforeAll(async () => {
  for (const command of docCommands('cluster.md').slice(1)) expect((await lab.run(...command)).code).toBe(0);
});

test('merging is safe to repeat, with the target among the inputs too, and leaves the inputs alone', () => {
  const before = [one, two].map((path) => readFileSync(path));
  expect(mergeDatabases([one, two, all], all)).toMatchObject({ added: 0, replaced: 0, total: 8 });
  expect(readStoredResults(all).runs).toHaveLength(8);
  expect([one, two].map((path) => readFileSync(path))).toEqual(before);
});

test.each([
  ['a failure', "status = 'failed', objective = NULL, finished_at = '2000'"],
  ['a disturbed run', "disturbance = 'starved', objective = 1e9, finished_at = '2000'"],
  ['a later, luckier run', "objective = 1e9, finished_at = '3000'"],
])('%s loses, in either order', (name, change) => {
  const rival = edited(name, `UPDATE runs SET ${change}`);
  for (const [index, inputs] of [
    [rival, all],
    [all, rival],
  ].entries()) {
    mergeDatabases(inputs, lab.path(`${name}${index}`));
    expect(readStoredResults(lab.path(`${name}${index}`)).runs).toEqual(readStoredResults(all).runs);
  }
});

test('the newest plan is kept', () => {
  const newer = edited(
    'newer',
    "UPDATE plan SET stored_at = '2999-01-01', content = json_set(content, '$.name', 'new')",
  );
  expect(mergeDatabases([newer, one], lab.path('plans')).experiments).toEqual(['new', 'packing']);
  expect(readStoredResults(lab.path('plans')).name).toBe('new');
});

test('a report says when the runs come from different CPUs', async () => {
  copyFileSync(two, lab.path('other'));
  new Sqlite(lab.path('other'))
    .exec("UPDATE machines SET id = 'x', cpu = 'Z80'; UPDATE runs SET machine_id = 'x'")
    .close();
  mergeDatabases([one, lab.path('other')], lab.path('mixed.sqlite'));
  const { stdout, stderr } = await lab.run('report', 'mixed.sqlite');
  expect(stdout + stderr).toContain('Z80');
});

test.each(['missing.sqlite', 'packing.json'])(
  'the input %s is refused before anything is written',
  (name) => {
    expect(() => mergeDatabases([one, lab.path(name)], lab.path('never'))).toThrow(name);
    expect(existsSync(lab.path('never'))).toBe(false);
  },
);

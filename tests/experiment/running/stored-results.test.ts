import { rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { readStoredResults } from '../../../src/store/read-results.js';
import { DB, experiment, TRIANGLE, tourFile } from '../../support/experiments.js';
import { runInProcess } from '../../support/in-process.js';

const timed = { maxEvaluations: undefined, timeLimitSeconds: 20 };
const WRITE = 'printf "[1,2,3]\\n[2]\\n" > "$0"';
const shell = (script: string, ...more: string[]) => ({
  command: ['sh', '-c', script, '{solution}', ...more],
});

it.each([
  ['edited', 'sed -i s/100/999/'],
  ['removed', 'rm -f'],
])('a command gets the instance of its run although the file is %s meanwhile', async (_, change) => {
  const space = experiment();
  const checker = shell(`grep -q '100.10.3' "$1" && ${WRITE}`, '{instance}');
  // The module changes the file after the worker has read it, and before the command gets its copy.
  const module = `import { execSync } from 'node:child_process';
    export default { solve() { execSync(${JSON.stringify(`${change} '${space.path('triangle.ttp')}'`)}); return { tour: [0, 1, 2], picked: [0, 1] }; } };`;
  space.write('m.mjs', module);
  space.configure({ ...timed, algorithms: [{ module: 'm.mjs' }, checker] });
  await runInProcess(space);
  expect(space.rows().map(({ objective }) => objective)).toEqual([83, 83]);
});

it('runs that failed because their instance had changed are due again once it is back', async () => {
  const other = TRIANGLE.replace('2 100 10', '2 200 10');
  const space = experiment({}, { 'other.ttp': other });
  const script = `[ -e '${space.path('once')}' ] && sed -i s/200/300/ '${space.path('other.ttp')}'; ${WRITE}`;
  space.configure({ ...timed, instances: ['triangle.ttp', 'other.ttp'], algorithms: [shell(script)] });
  space.write('once', '');
  expect((await runInProcess(space)).hasFailures).toBe(true);
  rmSync(space.path('once'));
  space.write('other.ttp', other);
  expect(await runInProcess(space)).toMatchObject({ toRun: 1, hasFailures: false });
  expect(space.rows().map(({ objective }) => objective)).toEqual([83, 183]);
});

it('a packing solver that returns another tour fails its run', async () => {
  const module = 'export default { needsTour: true, solve: () => ({ tour: [0, 1, 2], picked: [0, 1] }) };';
  const space = experiment(
    {
      ...timed,
      instances: [{ path: 'triangle.ttp', tour: 't' }],
      algorithms: [{ module: 'm.mjs' }, shell(WRITE, '{tour}')],
    },
    { t: tourFile(1, 3, 2), 'm.mjs': module },
  );
  await runInProcess(space);
  const failed = { status: 'failed', error: expect.stringMatching(/must keep the tour.*reversed/) };
  expect(space.rows()).toMatchObject([failed, failed]);
});

it('a retry that fails leaves the earlier result, and says so', async () => {
  const space = experiment({ ...timed, algorithms: [shell(`[ -z "$FLAKY" ] && ${WRITE}`)] });
  await runInProcess(space);
  new Sqlite(space.path(DB)).exec("UPDATE runs SET disturbance = 'starved'").close();
  const retry = await space.start(['run', 'c.json', '--retry-disturbed'], { FLAKY: '1' }).finished;
  expect(retry).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/1 retry .* failed.*exited with code 1/),
  });
  expect(space.rows()).toMatchObject([{ objective: 83, disturbance: 'starved' }]);
  await runInProcess(space, { retryDisturbed: true });
  expect(space.rows()).toMatchObject([{ objective: 83, disturbance: null }]);
});

it("a command's trace has the times at which its lines arrived", async () => {
  const script = `echo -5 >> "$1"; echo oops >> "$1"; sleep 0.6; printf 4 >> "$1"; sleep 0.1; printf '0\\r\\n' >> "$1"; ${WRITE}`;
  const own = { ...shell(`[ "$1" = full ] && ${WRITE}`, '{trace}'), params: { trace: 'full' }, label: 'own' };
  const space = experiment({ ...timed, algorithms: [shell(script, '{trace}'), own] });
  await runInProcess(space);
  const { runs, settings } = readStoredResults(space.path(DB), { traces: true });
  const column = (k: number) => [...runs[0].trace].filter((_, index) => index % 3 === k);
  expect(column(2)).toEqual([-5, 40, 83]);
  expect(column(0)[1]).toBeGreaterThan(column(0)[0]);
  expect(settings.map(({ ownTrace }) => Boolean(ownTrace))).toEqual([true, false]);
  expect(runs[1].objective).toBe(83);
});

it('a new name that would repeat the runs of a database beside it earns a hint', async () => {
  const space = experiment();
  await runInProcess(space);
  space.configure({ name: 'renamed' });
  const { stderr } = await space.run('run', 'c.json', '--dry-run');
  expect(stderr).toContain('results/c.sqlite already has all runs of this experiment');
});

it('keeps the bound that an algorithm proved', async () => {
  const space = experiment({ algorithms: ['exact', 'sh'], maxEvaluations: 1000 });
  await runInProcess(space);
  expect(space.query('SELECT bound FROM runs ORDER BY algorithm')).toEqual([{ bound: 83 }, { bound: null }]);
});

import { chmodSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { makePlan } from '../../../src/experiment/plan/plan.js';
import { experiment, TRIANGLE } from '../../support/experiments.js';
import { runInProcess } from '../../support/in-process.js';

// Each program here is a few lines of sh with one habit of a published solver.

const BEST = '[1,2,3]\n[2]\n';
const PRINT = "printf '[1,2,3]\\n[2]\\n'";
const base = { instances: ['tri_n2_small.ttp'], maxEvaluations: undefined, timeLimitSeconds: 20 };
const shell = (script: string, keys: object, ...args: string[]) => ({
  command: ['sh', '-c', script, 'sh', ...args],
  ...keys,
});

function study(entries: object[], files: Record<string, string> = {}, changes: object = {}) {
  const algorithms = entries.map((entry, k) => ({ label: `p${k}`, ...entry }));
  const space = experiment({ ...base, algorithms, ...changes }, { 'tri_n2_small.ttp': TRIANGLE, ...files });
  /** Each run's objective, or the first line of its error. */
  const run = async (options = {}) => {
    await runInProcess(space, options);
    return space.rows().map(({ objective, error }) => objective ?? error.split('\n')[0]);
  };
  return { ...space, run };
}

describe('a program with a fixed layout of folders', () => {
  const solver = `#!/bin/sh
    set -e
    grep -q 'DIMENSION: 3' "data/\${1%%_*}-ttp/$1.ttp"
    [ ! -e "$2/used" ]
    touch "$2/used"
    cp tools/best "out/runs/$1 at $$.txt"`;
  const entry = {
    folder: 'peer',
    command: ['./solver', '{instanceName}', 'tools'],
    copy: ['tools', 'out'],
    instanceFile: 'data/{citySet}-ttp/{instanceName}.ttp',
    solutionFile: 'out/runs/{instanceName} at *.txt',
  };
  const files = {
    'peer/solver': solver,
    'peer/tools/best': BEST,
    'peer/out/runs/tri_n2_small at 1.txt': '[1,3,2]\n[]\n',
  };
  const built = (keys = {}, changes = {}) => {
    const space = study([{ ...entry, ...keys }], files, changes);
    chmodSync(space.path('peer/solver'), 0o755);
    return space;
  };

  it('gets it anew for each run, and leaves the original as it was', async () => {
    const space = built({}, { seeds: 3 });
    expect(await space.run({ workers: 2 })).toEqual([83, 83, 83]);
    expect(readdirSync(space.path('peer/tools'))).toEqual(['best']);
    expect(readdirSync(space.path('peer/out/runs'))).toHaveLength(1);
    expect(existsSync(space.path('peer/data'))).toBe(false);
  });

  it('runs again when a copied file changes, but not when its folder moves', async () => {
    const space = built();
    await space.run();
    renameSync(space.path('peer'), space.path('moved'));
    space.configure({ algorithms: [{ label: 'p0', ...entry, folder: 'moved' }] });
    expect((await runInProcess(space)).toRun).toBe(0);
    space.write('moved/tools/best', '[1,2,3]\n[]\n');
    expect(await space.run()).toEqual([-12]);
  });

  it('never has an old file of a copied folder taken for its solution', async () => {
    const space = built({ command: ['sh', '-c', ':'] });
    expect(await space.run()).toEqual(['the command left no solution file']);
  });

  it('is started from its copy, so that it writes beside itself there', async () => {
    const beside = `#!/bin/sh\n${PRINT} > "$(dirname "$0")/best.sol"`;
    const keys = { folder: 'peer', command: ['bin/solver'], copy: ['bin'], solutionFile: 'bin/*.sol' };
    const space = study([keys], { 'peer/bin/solver': beside });
    chmodSync(space.path('peer/bin/solver'), 0o755);
    expect(await space.run()).toEqual([83]);
    expect(readdirSync(space.path('peer/bin'))).toEqual(['solver']);
  });

  it('writes to its own folder where an argument also names one beside the config', async () => {
    const keys = { instanceFile: 'in/x.ttp', solutionFile: 'out/best' };
    const script = `[ -s "$1/x.ttp" ] && ${PRINT} > "$2"`;
    const space = study([shell(script, keys, 'in', 'out/best')], { 'in/x.ttp': '', 'out/best': 'old' });
    expect(await space.run()).toEqual([83]);
    expect(['in/x.ttp', 'out/best'].map((file) => readFileSync(space.path(file), 'utf8'))).toEqual([
      '',
      'old',
    ]);
  });
});

it('takes the solution from standard output or from the one file that matches', async () => {
  const stdout = { solutionFile: 'stdout' };
  const space = study([
    shell(`echo working >&2; yes '' | head -n 300000; ${PRINT}`, stdout),
    shell('echo working >&2', stdout),
    shell(`${PRINT} > 'a (1).sol'; echo log > a.log`, { solutionFile: 'a (*).sol' }),
    shell(`${PRINT} | tee a.sol > b.sol`, { solutionFile: '*.sol' }),
    shell(`${PRINT} > a.ttp`, { solutionFile: '*.ttp', instanceFile: '{instanceName}.ttp' }),
  ]);
  expect(await space.run()).toEqual([
    83,
    'the command printed no solution',
    83,
    'the command left 2 files that match "solutionFile", such as a.sol and b.sol',
    83,
  ]);
});

it('ignores an exit code or a crash if asked, but not a kill from outside', async () => {
  const keys = { solutionFile: 'stdout', ignoreExitCode: true };
  const space = study([
    shell(`${PRINT}; exit 3`, { solutionFile: 'stdout' }),
    shell(`${PRINT}; exit 3`, keys),
    shell(`${PRINT}; ulimit -c 0; kill -s SEGV $$`, keys),
    shell(`${PRINT}; kill -s KILL $$`, keys),
    shell('exit 3', keys),
  ]);
  expect(await space.run()).toEqual([
    'the command exited with code 3',
    83,
    83,
    'the command was ended by SIGKILL',
    'the command exited with code 3 and printed no solution',
  ]);
});

it('tells the limit in seconds or milliseconds, less the margin', async () => {
  const told = (keys: object) =>
    shell(
      'echo "$1 $2" >&2; exit 1',
      { solutionFile: 'stdout', ...keys },
      '{timeLimitSeconds}',
      '{timeLimitMilliseconds}',
    );
  const space = study([told({}), told({ marginSeconds: 0.2 })], {}, { timeLimitSeconds: 20.3 });
  await space.run();
  expect(space.rows().map(({ error }) => error.split('\n')[1])).toEqual(['20.3 20300', '20.1 20100']);
});

it('lets a program overrun by its grace, and stores its true time', async () => {
  const late = (graceSeconds?: number) =>
    shell(`sleep 3.6; ${PRINT}`, { solutionFile: 'stdout', graceSeconds });
  const space = study([late(), late(30)], {}, { timeLimitSeconds: 0.1 });
  expect(await space.run({ workers: 2 })).toEqual([
    'the command was ended at its time limit of 0.1 s and printed no solution',
    83,
  ]);
  expect(space.rows()[1].elapsedSeconds).toBeGreaterThan(3.5);
});

it('cuts an oversized front to its best solutions if asked', async () => {
  const front = (items: string[], keys = {}) =>
    shell(`printf '${items.map((item) => `[1,2,3]\\n[${item}]\\n`).join('')}'`, {
      solutionFile: 'stdout',
      ...keys,
    });
  const all = ['1', '', '2'];
  const entries = [front(all), front(all, { trimFront: true }), front(['2']), front(['1'])];
  const space = study(entries, {}, { problem: 'bttp', maxSolutions: 1 });
  const [whole, trimmed, best, first] = await space.run();
  expect(whole).toMatch(/3 solutions, over the limit of 1/);
  expect(trimmed).toBe(best);
  expect(trimmed).toBeGreaterThan(first);
});

it('keeps the runs of an entry that spells out the defaults, and repeats them for another grace', async () => {
  const hashWith = async (keys: object) =>
    (await makePlan(study([shell('', keys, '{solution}')]).path('c.json'))).settings[0].hash;
  const plain = await hashWith({});
  expect(await hashWith({ graceSeconds: 1, marginSeconds: 0, ignoreExitCode: false, folder: '.' })).toBe(
    plain,
  );
  expect(await hashWith({ graceSeconds: 5 })).not.toBe(plain);
});

it.each([
  [{ folder: 'nowhere' }, /folder: there is no folder .*nowhere/],
  [{ copy: ['nothing'] }, /copy\[0\]: there is no file or folder .*nothing/],
  [{ folder: 'peer', copy: ['../c.json'] }, /copy\[0\]: .*c.json is not in .*peer/],
  [{ instanceFile: '../x.ttp' }, /instanceFile: give a relative path/],
  [{ solutionFile: '/best.sol' }, /solutionFile: give a relative path/],
  [{ instanceFile: 'data/' }, /instanceFile: give the path of a file/],
  [{ instanceFile: '*.ttp' }, /instanceFile: give a path, not a pattern/],
  [{ instanceFile: '{instancename}.ttp' }, /unknown placeholder \{instancename\}.*instanceName/],
  [{ command: ['sh', '{solution}'] }, /solutionFile: the command has \{solution\} too/],
  [{ marginSeconds: 20 }, /marginSeconds: the margin must be shorter/],
  [{ trimFront: true }, /trimFront: a solution of ttp is not a front/],
  [{ command: undefined, algorithm: 's5' }, /solutionFile: this key is for commands/],
])('refuses %j before any run', async (keys, message) => {
  const space = study([shell('', { solutionFile: 'stdout', ...keys })], { 'peer/x': '' });
  await expect(makePlan(space.path('c.json'))).rejects.toThrow(message);
});

it.each(['coco', 'faulkner', 'ttplab', 'wsm', 'acopp', 'comparison'])(
  'plans configs/baselines/%s.json once its folders are set',
  async (name) => {
    const config = JSON.parse(
      readFileSync(`configs/baselines/${name}.json`, 'utf8').replace(/^\/\/.*\n/gm, ''),
    );
    const programs = config.algorithms.filter((entry) => entry.command);
    // Empty files stand in for the build, and for Java.
    const names = programs.flatMap(({ command, copy = [] }) => [...copy, command[0]]);
    const entries = programs.map((entry) => ({ ...entry, folder: 'peer' }));
    const files = Object.fromEntries(names.map((file) => [`peer/${file}`, '']));
    const space = study(entries, files, {
      problem: config.problem,
      ...(name === 'acopp' && { instances: config.instances }),
    });
    for (const { command } of programs) chmodSync(space.path('peer', command[0]), 0o755);
    const plan = await makePlan(space.path('c.json'));
    expect(plan.settings).toHaveLength(programs.length);
    expect(plan.warnings).toEqual([]);
  },
);

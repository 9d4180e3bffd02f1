import { mkdirSync, renameSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { contentHash } from '../../../src/store/content-hash.js';
import { experiment } from '../../support/experiments.js';
import { runInProcess } from '../../support/in-process.js';

const timed = { maxEvaluations: undefined, timeLimitSeconds: 20 };
/** Copies the file `best`, which its second argument names or holds, after any `key=` and before any `:`. */
const COPY = `p=\${2#*=}; p=\${p%%:*}; p=\${p%\\*}; [ -d "$p" ] && p="$p/best"; cat "$p" > "$1"`;
const solution = (item: number) => `[1,2,3]\n[${item}]\n`;
const copying = (label: string, argument: string, rest = {}) => ({
  label,
  command: ['sh', 'copy.sh', '{solution}', argument],
  ...rest,
});

it('finds every file and folder that an entry names, and repeats its runs when that changes', async () => {
  const algorithms = [
    copying('parameter', '{from}', { params: { from: './lib/best' } }),
    copying('composed', 'lib/{name}', { params: { name: 'best' } }),
    copying('bare folder', 'lib'),
    copying('option', '--from=./lib'),
    copying('key', 'from=lib/best'),
    copying('class path', 'lib/*:missing.jar'),
    copying('by seed', 'lib/{seed}'),
    { label: 'module', module: 'reader.mjs', params: { from: 'lib/best' } },
  ];
  const reader = `import { readFileSync } from 'node:fs';
    export default { solve: ({ params }) => {
      const second = readFileSync(params.from, 'utf8').includes('[2]');
      return { tour: [0, 1, 2], picked: [!second, second] };
    } };`;
  const files = { 'copy.sh': COPY, 'reader.mjs': reader, 'lib/best': solution(2), 'lib/1': solution(2) };
  const space = experiment({ ...timed, algorithms }, files);
  const objectives = () => space.rows().map(({ objective, error }) => objective ?? error);
  await runInProcess(space);
  expect(objectives()).toEqual(Array(8).fill(83));

  space.write('lib/__pycache__/x.pyc', 'a cache');
  expect((await runInProcess(space)).toRun).toBe(0);
  space.write('lib/best', solution(1));
  space.write('lib/1', solution(1));
  await runInProcess(space);
  // Item 1 pays 20, and is carried over 4 + 5 at half speed.
  expect(objectives()).toEqual(Array(8).fill(20 - 21));
});

describe('the identity of a command', () => {
  const run = async (space: ReturnType<typeof experiment>) => {
    const outcome = await runInProcess(space);
    return { ...outcome, hash: space.query('SELECT setting_hash FROM runs').at(-1)?.setting_hash };
  };

  it('is that of release 0.1.0 where it names only files, plain words and unwatched folders', async () => {
    const script = `echo . >> "$3/log"; printf '${solution(2)}' > "$1"`;
    const command = ['sh', 's.sh', '{solution}', '{mode}', './logs', ''];
    const entry = { command, params: { mode: 'fast' }, unwatched: ['logs'] };
    const space = experiment({ ...timed, seeds: 2, algorithms: [entry] }, { 's.sh': script, 'logs/log': '' });
    const parts = ['sh', ['', contentHash(Buffer.from(script))], '{solution}', '{mode}', './logs', ''];
    expect(await run(space)).toMatchObject({
      hasFailures: false,
      hash: contentHash([['ttp', 'command', parts, null], [['mode', 'fast']]]),
    });
    expect(space.read('logs/log')).toBe('.\n.\n');
  });

  it("counts the config's own folder without the study's files, and wherever it lies", async () => {
    const files = { 'copy.sh': COPY, best: solution(2) };
    const space = experiment({ ...timed, algorithms: [copying('here', '.')] }, files);
    await run(space);
    space.configure({ seeds: [1] });
    space.write('report.html', 'a report');
    expect((await run(space)).toRun).toBe(0);
    const moved = experiment();
    renameSync(space.dir, moved.path('inner'));
    expect((await runInProcess({ path: (name) => moved.path('inner', name) })).toRun).toBe(0);
    moved.write('inner/Solver.class', 'new');
    expect((await runInProcess({ path: (name) => moved.path('inner', name) })).toRun).toBe(1);
  });

  it('says when a solver writes into a folder that it names, whose runs "unwatched" then keeps', async () => {
    const entry = {
      command: ['sh', '-c', `touch "$1/log"; printf '${solution(2)}' > "$0"`, '{solution}', './out'],
    };
    const space = experiment({ ...timed, algorithms: [entry] });
    mkdirSync(space.path('out'));
    expect((await run(space)).warnings).toEqual([expect.stringMatching(/out has gained log.*"unwatched"/)]);
    space.configure({ algorithms: [{ ...entry, unwatched: ['out'] }] });
    expect(await run(space)).toMatchObject({ toRun: 0, warnings: [] });
  });

  it('says when a folder is too large to watch', async () => {
    const space = experiment({ ...timed, algorithms: [copying('big', 'big')] }, { 'copy.sh': COPY });
    mkdirSync(space.path('big'));
    truncateSync(space.write('big/blob', ''), 300 * 2 ** 20);
    const { warnings } = await runInProcess(space, { dryRun: true });
    expect(warnings).toEqual([expect.stringMatching(/c\.json:\d+.*big is too large to watch.*"revision"/)]);
  });
});

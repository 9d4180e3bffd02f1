import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { docFiles } from '../support/doc-example.js';
import { experiment, isAlive, TRIANGLE, tourFile } from '../support/experiments.js';
import { runInProcess } from '../support/in-process.js';

const GOOD = 'return { tour: [0, 1, 2], picked: [0, 1], objective: 1e9 };';
const moduleOf = (body: string, before = '') => `${before}\nexport default { async solve(run) { ${body} } };`;
const byLabel = (rows: { label: string }[]) => Object.fromEntries(rows.map((row) => [row.label, row]));
const timed = { maxEvaluations: undefined, timeLimitSeconds: 0.2 };

describe('a module', () => {
  it('costs one run however it goes wrong; status groups the causes, and --retry-failed repeats just those', async () => {
    const mended = "import { existsSync } from 'node:fs';";
    const faults = {
      throws: `if (!existsSync('mended')) throw new Error('no luck in ' + run.random.below(1000)); ${GOOD}`,
      exits: 'console.log("last words"); process.exit(3);',
      greedy: 'const all = []; for (;;) { run.budget.spend(); all.push(new Array(1e5).fill(1.5)); }',
      overweight: 'return { tour: [0, 1, 2], picked: [1, 1] };',
      fractional: 'return { tour: [0, 1.5, 2], picked: [0, 0] };',
      fine: GOOD,
    };
    const space = experiment(
      { seeds: 2, algorithms: Object.keys(faults).map((name) => ({ module: `./${name}.mjs` })) },
      Object.fromEntries(
        Object.entries(faults).map(([name, body]) => [`${name}.mjs`, moduleOf(body, mended)]),
      ),
    );
    const env = { THIEFLAB_HEAP_MB: '64' };
    const run = await space.start(['run', 'c.json'], env).finished;
    expect(run.code).toBe(1);
    expect(run.stdout + run.stderr).not.toMatch(/^last words/m);
    expect(byLabel(space.rows())).toMatchObject({
      throws: { status: 'failed', objective: null, error: expect.stringMatching(/^no luck.*throws\.mjs:2/s) },
      exits: { error: 'the module exited with code 3 before it returned\nlast words' },
      greedy: { error: expect.stringMatching(/^ran out of memory: .* 64 MB/) },
      overweight: { error: expect.stringContaining('over the capacity') },
      fractional: { error: 'invalid solution: tour[1] is 1.5' },
      fine: { status: 'done', objective: 83 },
    });
    expect((await space.run('status', 'c.json')).stdout).toMatch(
      /2 done, 10 failed, 0 left.*2 × failed: no luck/s,
    );

    space.write('mended', '');
    space.configure({ algorithms: [{ module: './throws.mjs' }, { module: './fine.mjs' }] });
    expect(await runInProcess(space)).toMatchObject({ hasFailures: true, toRun: 0 });
    expect(await space.run('run', 'c.json', '--retry-failed')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('2 to run'),
    });
  });

  it.each([
    [timed, 'await new Promise(() => {});', /did not stop at its time limit of 0.2 s/],
    [{}, 'for (;;);', /no evaluation for 0.5 s/],
  ])('that hangs is ended by the watchdog (%j)', async (budget, body, cause) => {
    const space = experiment(
      { ...budget, algorithms: [{ module: 'm.mjs' }, 'sh'] },
      { 'm.mjs': moduleOf(body) },
    );
    await space.start(['run', 'c.json', '--workers', '1'], { THIEFLAB_STALL_SECONDS: '0.5' }).finished;
    expect(space.rows()).toMatchObject([
      { status: 'timeout', error: expect.stringMatching(cause) },
      { status: 'done' },
    ]);
  });

  it('cannot spoil the instance or keep state', async () => {
    const body = `if (calls++ || run.instance.items.profit[1] !== 100) throw new Error('spoilt');
      run.instance.items.profit.fill(1e6); ${GOOD}`;
    const space = experiment(
      { seeds: 2, algorithms: [{ module: 'm.mjs' }, 'exact'] },
      { 'm.mjs': moduleOf(body, 'let calls = 0;') },
    );
    await runInProcess(space);
    expect(space.rows().map(({ objective }) => objective)).toEqual([83, 83, 83, 83]);
  });

  it('is run again when it, a file that it imports or its revision changes', async () => {
    const files = { 'm.cjs': `require('./part'); module.exports = { solve() { ${GOOD} } };`, 'part.js': '' };
    const space = experiment({ algorithms: [{ module: 'm.cjs' }] }, files);
    expect((await runInProcess(space)).hasFailures).toBe(false);
    const toRun = async () => (await runInProcess(space, { dryRun: true })).toRun;
    space.configure({ algorithms: [{ module: 'm.cjs' }, { module: 'm.cjs', label: 'b', revision: 2 }] });
    expect(await toRun()).toBe(1);
    space.write('part.js', '// edited');
    expect(await toRun()).toBe(2);
  });

  it.each([
    ['export default {};', {}, /must be an object with a function "solve"/],
    ['export default {', {}, /cannot load m\.mjs: SyntaxError/],
    ["export default { problem: 'kp', solve() {} };", {}, /solves the problem kp/],
    ['export default { parameters: { a: 1 }, solve() {} };', {}, /declares the parameter "a" wrongly/],
    [
      "export default { parameters: { rate: { type: 'number', default: 1 } }, solve() {} };",
      { rat: 1 },
      /Did you mean "rate"/,
    ],
    [
      "export default { refuses: ({ cities }) => 'has ' + cities, solve() {} };",
      {},
      /m cannot take triangle: has 3/,
    ],
  ])('is checked before any run: %s', async (text, params, message) => {
    const space = experiment({ algorithms: [{ module: 'm.mjs', params }] }, { 'm.mjs': text });
    await expect(runInProcess(space)).rejects.toThrow(message);
  });
});

describe('a command', () => {
  const WRITE = 'printf "[1,2,3]\\n[2]\\n" > "$0"';
  const shell = (label: string, script: string) => ({ label, command: ['sh', '-c', script, '{solution}'] });

  it('gets its arguments as they are, in a scratch folder, with copies of its inputs', async () => {
    const space = experiment();
    const script = `#!/bin/sh\n{ printf '%s\\n' "$3" "$4" "$5" "$PWD"; cat "$2" "$6"; } > '${space.path('seen')}'
      echo spoilt > "$6"; printf '[1,3,2]\\n[2]\\n' > "$1"`;
    chmodSync(space.write('sub dir/solver', script), 0o755);
    space.write('sub dir/t', tourFile(3, 2, 1));
    const command = [
      './solver',
      '{solution}',
      '{tour}',
      '--seed={seed}',
      '{timeLimitSeconds}',
      '{text}',
      '{instance}',
    ];
    const text = '$(touch x); "{seed}"';
    space.write('sub dir/c.json', {
      instances: [{ path: '../triangle.ttp', tour: 't' }],
      algorithms: [{ command, params: { text } }],
      seeds: [7],
      timeLimitSeconds: 2.5,
    });
    await space.run('run', 'sub dir/c.json');
    expect(space.rows()).toMatchObject([{ label: 'solver', status: 'done', objective: 81 }]);
    const [seed, limit, seenText, folder, ...inputs] = space.read('seen').split('\n');
    expect([seed, limit, seenText, existsSync(folder)]).toEqual(['--seed=7', '2.5', text, false]);
    expect(inputs.join('\n')).toContain(`TOUR_SECTION\n1\n3\n2\n-1\nEOF\n${TRIANGLE}`);
    expect(space.read('triangle.ttp')).toBe(TRIANGLE);

    space.write('sub dir/solver', `${script}\n# edited`);
    expect((await space.run('run', 'sub dir/c.json', '--dry-run')).stdout).toContain('1 to run');
  });

  it('counts by the file that it leaves, and is ended with its whole group', async () => {
    const space = experiment(timed);
    space.configure({
      algorithms: [
        shell('stubborn', `trap '' TERM; ${WRITE}; sleep 600 & echo $! > '${space.path('pid')}'; wait`),
        shell('last-minute', `trap '${WRITE}; exit' TERM; sleep 600 & wait`),
        shell('silent', 'sleep 600'),
        shell('flood', `head -c 5000000 /dev/zero | tr '\\0' x; echo ' the end'; exit 4`),
        shell('idle', 'true'),
        shell('wrong', 'printf "[1,2,2]\\n[]\\n" > "$0"'),
      ],
    });
    expect((await space.run('run', 'c.json', '--workers', '3')).code).toBe(1);
    const rows = byLabel(space.rows());
    expect(rows).toMatchObject({
      stubborn: { status: 'done', objective: 83 },
      'last-minute': { status: 'done', objective: 83 },
      silent: { status: 'timeout' },
      flood: { error: expect.stringMatching(/^the command exited with code 4\nx{3000,} the end\nIt ran/) },
      idle: {
        status: 'failed',
        error: expect.stringMatching(/^the command left no solution file\n.*scratch folder/),
      },
      wrong: { status: 'failed', error: expect.stringMatching(/invalid solution: solution\.txt.*city 2/) },
    });
    expect(JSON.stringify(rows.flood).length).toBeLessThan(5000);
    expect(isAlive(Number(space.read('pid')))).toBe(false);
  });

  it('that is rebuilt during an experiment is not stored under its old identity', async () => {
    const space = experiment(
      { ...timed, seeds: 2, algorithms: [{ command: ['sh', 's.sh', '{solution}'] }] },
      { 's.sh': `${WRITE.replace('$0', '$1')}; echo '# edited' >> "$0"\n` },
    );
    await runInProcess(space);
    expect(space.rows()).toMatchObject([
      { error: expect.stringMatching(/s\.sh has changed/) },
      { error: expect.stringMatching(/s\.sh has changed/) },
    ]);
  });

  it.each<[object, object, RegExp]>([
    [{ command: ['./gone'] }, timed, /command\[0\]: there is no program/],
    [{ command: ['./triangle.ttp'] }, timed, /chmod \+x/],
    [{ command: ['sh {solution}'] }, timed, /There is no shell/],
    [
      { command: ['sh', '{sead}'] },
      timed,
      /command\[1\]: unknown placeholder \{sead\}\. Did you mean "seed"/,
    ],
    [{ command: ['sh'], sweep: { a: [1, 2] } }, timed, /no argument has \{a\}/],
    [{ command: ['sh', '{seed}'], params: { seed: 1 } }, timed, /\{seed\} is taken/],
    [{ command: ['sh'] }, {}, /needs a time limit/],
  ])('is checked before any run: %j', async (entry, budget, message) => {
    await expect(makePlan(experiment({ ...budget, algorithms: [entry] }).path('c.json'))).rejects.toThrow(
      message,
    );
  });
});

describe('the examples in the docs', () => {
  const files = {
    ...docFiles('own-solver.md'),
    ...docFiles('programs.md'),
    ...docFiles('config.md'),
    ...docFiles('database.md'),
    'data/a.ttp': TRIANGLE,
  };

  it.each([
    ['module', 3],
    ['command', 2],
    ['sweep', 32],
  ])('%s.json runs', async (name, groups) => {
    const space = experiment({}, files);
    expect((await space.run('run', `${name}.json`)).code).toBe(0);
    expect(space.query(files['means.sql'], `results/${name}.sqlite`)).toHaveLength(groups);
  });
});

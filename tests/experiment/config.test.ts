import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { editorSchema } from '../../src/experiment/config/editor-schema.js';
import { axisValues } from '../../src/experiment/config/sweep.js';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { InputError } from '../../src/problem/input-error.js';
import { experiment, generated, TRIANGLE, tourFile } from '../support/experiments.js';

const planOf = (changes: object, files = {}) => makePlan(experiment(changes, files).path('c.json'));
const planOfText = (text: string | Uint8Array) =>
  makePlan(experiment({}, { 'c.json': text, 'data/a.ttp': TRIANGLE }).path('c.json'));

async function refusal(plan: Promise<unknown>) {
  const error = await plan.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return (error as Error).message;
}

const gdh = (rest: object) => ({ algorithms: [{ algorithm: 'gdh', ...rest }] });
const range = (to: number) => ({ from: 1, to, step: 1 });

describe('a mistake in a config is refused with its place', () => {
  it.each<[object, RegExp]>([
    [{ seed: 3 }, /c\.json:10:3: seed: unknown key "seed"\. Did you mean "seeds"\?/],
    [{ instances: undefined, instance: ['a'] }, /unknown key "instance"\. Did you mean "instances"\?/],
    [{ timeLimit: 1 }, /Did you mean "timeLimitSeconds"\?/],
    [{ algorithms: undefined }, /the key "algorithms" is missing/],
    [{ algorithms: [] }, /algorithms: must not be empty/],
    [
      { algorithms: ['sh', 'RLS'] },
      /c\.json:7:5: algorithms\[1\]: unknown algorithm "RLS"\. Did you mean "rls"\?/,
    ],
    [{ algorithms: ['greedy'] }, /greedy solves the problem kp, not ttp/],
    [{ algorithms: [{ label: 'x' }] }, /exactly one of "algorithm", "module" and "command"/],
    [gdh({ params: { exponnent: 1 } }), /algorithms\[0\]\.params\.exponnent: .*Did you mean "exponent"\?/],
    [gdh({ params: { constructor: 1 } }), /gdh has no parameter "constructor"/],
    [gdh({ params: { finalLoad: -1 } }), /finalLoad must be a number ≥ 0.*, not -1/],
    [gdh({ params: { finalLoad: '1' } }), /finalLoad must be a number.*, not "1"/],
    [gdh({ sweep: { finalLoad: [0.5, -2] } }), /sweep\.finalLoad: .*not -2/],
    [gdh({ sweep: { finalLoad: { from: 1, to: 0, step: 1 } } }), /"to" \(0\) is below "from" \(1\)/],
    [gdh({ sweep: { finalLoad: { from: 0, to: 1, step: 0 } } }), /step: must be above 0, not 0/],
    [gdh({ params: { exponent: 1 }, sweep: { exponent: [2] } }), /also in "params"/],
    [gdh({ sweep: { exponent: range(1e9) } }), /1000000000 settings, over the limit of 100000/],
    [
      { ...gdh({ sweep: { exponent: { from: 1, to: 2, step: 0.001 } } }), seeds: 1e6 },
      /over the limit of 10000000/,
    ],
    [{ seeds: 1e9 }, /seeds: must be at most 1000000/],
    [{ seeds: [1, 2 ** 53] }, /seeds\[1\]: must be at most 9007199254740991/],
    [{ seeds: '3' }, /seeds: must be a whole number, a list or an object, not "3"/],
    [{ problem: 'TTP' }, /Did you mean "ttp"\?/],
    [{ maxEvaluations: undefined }, /there is no budget/],
    [{ timeLimitSeconds: [1, 0] }, /timeLimitSeconds\[1\]: must be above 0/],
    [{ instances: ['data/*.ttp'] }, /instances\[0\]: no file matches "data\/\*\.ttp"/],
    [{ instances: ['gone.ttp'] }, /there is no file .*gone\.ttp/],
    [{ instances: ['.'] }, /is a folder/],
    [{ instances: ['data\new.ttp'] }, /Write \/ for each backslash/],
    [
      { instances: [{ path: 'triangle.ttp', tour: '.' }] },
      /\.tour: .* neither triangle\.linkern\.tour nor triangle\.tour/,
    ],
    [{ instances: [generated(2e9)] }, /instances\[0\]: the number of cities must be/],
    [{ instances: [generated(500)], algorithms: ['exact'] }, /exact cannot take rand500/],
    [{ algorithms: ['gdh', { algorithm: 'gdh', params: { finalLoad: 0.123 } }] }, /both called "gdh"/],
  ])('%j', async (changes, message) => {
    expect(await refusal(planOf(changes))).toMatch(message);
  });

  it.each([
    ['{\n  "seeds": 1,\n  "seeds": 2\n}', /c\.json:3:3: duplicate key "seeds"/],
    ['{\r\n  "seeds": 1\r\n  "name": "a"\r\n}', /c\.json:3:3: a comma is missing/],
    ['{ "instances": ["data\\a.ttp"] }', /backslash .* write \/ instead/],
    ['{ “seeds”: 1 }', /c\.json:1:3: JSON needs plain double quotes/],
    ['{ seeds: 1 }', /seeds is not JSON/],
    [
      '{ "instances": ["a"], "algorithms": ["sh"], "timeLimitSeconds": 1e999 }',
      /must be a number, a list or an object, not Infinity/,
    ],
    ['', /the file is empty/],
    ['[{}]', /not a config/],
    [TRIANGLE, /not a config/],
    [`{"a":${'['.repeat(100_000)}`, /nested too deeply/],
  ])('text %#', async (text, message) => {
    expect(await refusal(planOfText(text))).toMatch(message);
  });
});

describe('a config as people save it', () => {
  const text =
    '{\n  "name": "été",\n  "instances": ["data/a.ttp"],\n  "algorithms": ["sh"],\n  "maxEvaluations": 5\n}\n';
  it.each<[string, string | Uint8Array]>([
    ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a Windows code page', Buffer.from(text, 'latin1')],
    [
      'comments and trailing commas',
      `// "A" study\n${text.replace('"sh"]', '"sh", /* "dh" */]').replace('5', '5,')}`,
    ],
    ['no-break spaces', text.replaceAll(' ', '\u00a0')],
    ['backslashes', text.replace('data/', '.\\\\data\\\\')],
    ['a glob with backslashes', text.replace('data/a', 'data\\\\*')],
  ])('%s', async (form, content) => {
    const plan = await planOfText(content);
    expect(plan.warnings).toEqual(form.includes('code page') ? [expect.stringContaining('not UTF-8')] : []);
    expect([plan.name, plan.instances[0].name, plan.budgets[0].maxEvaluations]).toEqual(['été', 'a', 5]);
  });

  it('finds files in a folder whose name looks like a glob', async () => {
    const config = { instances: ['*.ttp', 'a [1].ttp'], algorithms: ['sh'], maxEvaluations: 1 };
    const space = experiment({}, { 'my (old) [x]/c.json': config, 'my (old) [x]/a [1].ttp': TRIANGLE });
    expect((await makePlan(space.path('my (old) [x]/c.json'))).instances).toMatchObject([{ name: 'a [1]' }]);
  });
});

describe('a range', () => {
  it.each([
    [0.1, 0.3, 0.1, [0.1, 0.2, 0.3]],
    [0.1, 0.38, 0.1, [0.1, 0.2, 0.3]],
    [-0.3, 0, 0.1, [-0.3, -0.2, -0.1, 0]],
    [1e-7, 3e-7, 1e-7, [1e-7, 2e-7, 3e-7]],
    [0.05, 0.65, 0.3, [0.05, 0.35, 0.65]],
    [2, 2, 1, [2]],
  ])('from %d to %d by %d has the values as written', (from, to, step, values) => {
    expect(axisValues({ from, to, step })).toEqual(values);
  });
});

describe('things listed twice', () => {
  const other = TRIANGLE.replace('2 100', '2 101');

  it('count once', async () => {
    const plan = await planOf(
      {
        instances: ['*.ttp', { path: 'triangle.ttp', bestKnown: 83 }],
        algorithms: ['sh', 'sh', { algorithm: 'sh', label: 'again' }],
        seeds: [3, 3, 1],
        timeLimitSeconds: [1, 1],
      },
      { 'twin.ttp': TRIANGLE.replaceAll('\n', '\r\n') },
    );
    expect(plan).toMatchObject({
      instances: [{ name: 'triangle', bestKnown: 83 }],
      settings: [{ label: 'sh' }],
      seeds: [3, 1],
      budgets: [{ timeLimitSeconds: 1 }],
    });
    expect(plan.warnings.join('\n')).toMatch(
      /"again" is the same setting as "sh".*twin has the same content/s,
    );
  });

  it('are told apart by folder where only the name is the same', async () => {
    const plan = await planOf({ instances: ['*/x.ttp'] }, { 'a/x.ttp': TRIANGLE, 'b/x.ttp': other });
    expect(plan.instances.map(({ name }) => name)).toEqual(['a/x', 'b/x']);
  });

  it('may differ in their tours, for packing algorithms only', async () => {
    const files = { up: tourFile(1, 2, 3), down: tourFile(1, 3, 2) };
    const instances = ['up', 'down'].map((name) => ({ path: 'triangle.ttp', tour: name, name }));
    expect((await planOf({ instances }, files)).instances).toHaveLength(2);
    expect(await refusal(planOf({ instances, algorithms: ['sh', 'exact'] }, files))).toMatch(
      /different tours/,
    );
  });
});

describe('the schema for editors', () => {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(editorSchema())));
  const config = (algorithm: unknown) => ({ instances: ['a'], algorithms: [algorithm], maxEvaluations: 1 });

  it('knows the algorithms and their parameters', () => {
    expect(validate(config('rls'))).toBe(true);
    expect(
      validate(config({ algorithm: 'gdh', params: { exponent: 2 }, sweep: { finalLoad: range(1) } })),
    ).toBe(true);
    expect(validate(config({ command: ['a'], params: { any: 1 } }))).toBe(true);
    expect(validate(config('rsl'))).toBe(false);
    expect(validate(config({ algorithm: 'gdh', params: { alpha: 1 } }))).toBe(false);
    expect(validate(config({ algorithm: 'gdh', sweep: { finalLoad: [-1] } }))).toBe(false);
  });
});

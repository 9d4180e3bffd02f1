import { expect, test } from 'vitest';
import { makePlan } from '../../src/experiment/plan/plan.js';
import { plannedHashFinder, settingHash } from '../../src/store/run-spec.js';
import { experiment } from '../support/experiments.js';

const planOf = (entry: object, rest = {}) =>
  makePlan(experiment({ algorithms: [{ algorithm: 'aco-ttp', ...entry }], ...rest }).path('c.json'));
const valuesOf = async (name: string, range: object) =>
  (await planOf({ sweep: { [name]: range } })).settings.map(({ params }) => params[name]);

test('a count gives both ends and short values between them', async () => {
  expect(await valuesOf('rho', { from: 0.01, to: 1, count: 5, scale: 'log' })).toEqual([
    0.01, 0.0316, 0.1, 0.316, 1,
  ]);
  expect(await valuesOf('beta', { from: 0, to: 0.5, count: 5 })).toEqual([0, 0.125, 0.25, 0.375, 0.5]);
  expect(await valuesOf('ants', { from: 1, to: 100, count: 5, scale: 'log' })).toEqual([1, 3, 10, 32, 100]);
});

test('a range that misses its end or its count says so', async () => {
  const { warnings } = await planOf({
    sweep: { beta: { from: 1, to: 4, step: 2 }, ants: { from: 1, to: 3, count: 9 } },
  });
  expect(warnings).toEqual([
    expect.stringMatching(/sweep\.beta: the steps end at 3, so 4 is left out/),
    expect.stringMatching(/sweep\.ants: .* only 3 different values, not 9/),
  ]);
});

test.each<[object, RegExp]>([
  [{ sweep: { rho: { from: 0.1, to: 1 } } }, /sweep\.rho: this range is continuous.*"sample"/],
  [{ sweep: { beta: { from: 0, to: 1, count: 3, scale: 'log' } } }, /must start above 0/],
  [{ sweep: { beta: { from: 0, to: 1, count: 3, step: 1 } } }, /not both/],
  [{ sample: 3, sweep: { rho: { from: 0.1, to: 2 } } }, /rho must be .* not 2/],
  [{ sample: 3 }, /no "sweep" to take a sample of/],
  [{ parameters: { x: { type: 'number', default: 1 } } }, /declares its own parameters/],
])('%j is refused', async (entry, message) => {
  await expect(planOf(entry)).rejects.toThrow(message);
});

test('seeds may be a range, and run ignores the test instances', async () => {
  const plan = await planOf({}, { seeds: { from: 101, to: 103 }, testInstances: ['missing.ttp'] });
  expect(plan.seeds).toEqual([101, 102, 103]);
});

test('a larger sample keeps the earlier settings, whatever the order of the keys', async () => {
  const [alpha, ants, deposit] = [{ from: 0, to: 5 }, { from: 2, to: 60 }, ['all', 'global-best']];
  const small = await planOf({ sample: 10, sweep: { alpha, ants, deposit } });
  const large = await planOf({ sample: 40, sweep: { deposit, ants, alpha } });
  expect(large.settings).toHaveLength(40);
  expect(large.settings.slice(0, 10).map(({ hash }) => hash)).toEqual(small.settings.map(({ hash }) => hash));
  for (const { label } of small.settings)
    expect(label).toMatch(/^aco-ttp alpha=\d(\.\d\d?)? ants=\d+ deposit=/);
});

test('idle values make no new setting, and the setting stands at each of their points', async () => {
  const { settings, warnings } = await planOf({ sweep: { alpha: [0, 1], rho: [0.1, 0.3] } });
  expect(settings.map(({ label, points }) => [label, points?.length])).toEqual([
    ['aco-ttp alpha=0', 2],
    ['aco-ttp alpha=1 rho=0.1', 1],
    ['aco-ttp alpha=1 rho=0.3', 1],
  ]);
  expect(warnings).toEqual([]);

  const [idle] = settings;
  const twinOf = plannedHashFinder(settings, []);
  const stored = (changes: object, identity = idle.idle?.identity) => {
    const params = { ...idle.params, ...changes };
    return twinOf?.(settingHash(identity, params), JSON.stringify(params));
  };
  expect(stored({ rho: 0.77, deposit: 'all' })).toBe(idle.hash);
  expect(stored({ rho: 0.77, beta: 3 })).not.toBe(idle.hash);
  expect(stored({ rho: 0.77 }, 'another revision')).not.toBe(idle.hash);
});

test("a command's entry declares whole numbers, defaults and idle parameters", async () => {
  const parameters = {
    depth: { type: 'integer', default: 3, idleWhen: { mode: ['quick'] } },
    tolerance: { type: 'number', default: 0.5 },
  };
  const command = ['sh', '{mode}', '{depth}', '{tolerance}', '{solution}'];
  const sweep = { mode: ['quick', 'deep'], depth: { from: 1, to: 4, count: 3 } };
  const entry = { algorithm: undefined, label: 'mine', command, parameters, sweep };
  const { settings } = await planOf(entry, { timeLimitSeconds: 1 });
  expect(settings.map(({ label }) => label.slice(5))).toEqual([
    'mode=quick',
    'mode=deep depth=1',
    'mode=deep depth=3',
    'mode=deep depth=4',
  ]);
  expect(settings[0].params.tolerance).toBe(0.5);

  const misspelt = {
    depth: { ...parameters.depth, idleWhen: { mod: ['quick'] } },
    tolerance: parameters.tolerance,
  };
  await expect(planOf({ ...entry, parameters: misspelt }, { timeLimitSeconds: 1 })).rejects.toThrow(
    /Did you mean "mode"/,
  );
});

test('a parameter that came after the release changes a setting only away from its default', async () => {
  const { settings } = await planOf({ algorithm: 'rls', sweep: { screening: [true, false] } });
  const released = settingHash(['ttp', 'built-in', ['rls', 1], null], { patience: null });
  expect(settings.map(({ hash, params }) => [hash === released, params.screening])).toEqual([
    [true, true],
    [false, false],
  ]);
  const [plain] = (await planOf({ algorithm: 'rls' })).settings;
  expect([plain.hash, plain.params]).toEqual([released, { patience: null }]);
});

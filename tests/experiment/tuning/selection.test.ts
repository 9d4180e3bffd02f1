import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { selectBest } from '../../../src/experiment/tuning/selection.js';
import { scoresOf } from '../../../src/experiment/tuning/surrogate.js';
import type { Space, Values } from '../../../src/space/space.js';

const space: Space = [
  { name: 'count', from: 1, to: 40, log: false, integer: true },
  { name: 'mode', values: ['plain', 'fancy', 'broken'] },
  { name: 'rate', from: 0.001, to: 1, log: true, integer: false, idleWhen: { mode: ['plain', 'broken'] } },
];
const start = { count: 5, mode: 'plain', rate: 0.5 };

function select(cost: (values: Values, block: number) => Promise<number>, changes = {}) {
  const rules = {
    listed: [],
    searched: [{ space, start, settingAt: (values: Values) => JSON.stringify(values) }],
    blocks: Array.from({ length: 60 }, (_, k) => ({
      instance: k % 3,
      citySet: k % 3,
      seed: Math.floor(k / 3),
    })),
    maxRuns: 150,
    alpha: 0.05,
    lookahead: 16,
    random: new Random(1),
    ...changes,
  };
  return selectBest(rules, (setting, block) => cost(JSON.parse(setting), block));
}

/** The best is fancy with a count of 30 and a rate of 0.01. The instances differ by far more than the settings. */
function bowl({ count, mode, rate }: Values, block: number) {
  if (mode === 'broken') return 1e300;
  const noise = 0.1 * new Random(block, `${count} ${mode} ${rate}`).float();
  const own = mode === 'plain' ? 1 : (Math.log10(Number(rate)) + 2) ** 2;
  return 100 ** (block % 3) * (own + ((Number(count) - 30) / 15) ** 2 + noise - 3);
}

test('a search starts at the defaults and finds the optimum, in whatever order its runs end', async () => {
  const asked: Values[] = [];
  const prompt = await select(async (values, block) => {
    asked.push(values);
    return bowl(values, block);
  });
  const best = JSON.parse(prompt.survivors[0]);
  expect(best.mode).toBe('fancy');
  expect(Math.abs(best.count - 30)).toBeLessThan(4);
  expect(Math.abs(Math.log10(best.rate) + 2)).toBeLessThan(0.25);
  expect(asked[0]).toEqual(start);
  expect(asked.length).toBe(prompt.runs);
  expect(asked.length).toBeLessThanOrEqual(150);
  expect(asked.filter(({ mode, rate }) => mode !== 'fancy' && rate !== start.rate)).toEqual([]);

  const delays = new Random(2);
  const shuffled = await select(async (values, block) => {
    for (let turns = delays.below(6); turns > 0; turns--) await setImmediate();
    return bowl(values, block);
  });
  expect(shuffled).toEqual(prompt);
});

test('a search goes on while its latest runs are under way', async () => {
  const waiting: (() => void)[] = [];
  let asked = 0;
  void select((values, block) => {
    asked++;
    return new Promise((resolve) => waiting.push(() => resolve(bowl(values, block))));
  });
  while (asked < 60) {
    expect(waiting.length).toBeGreaterThanOrEqual(16);
    waiting.shift()?.();
    await setImmediate();
  }
});

test('a small space on one block is used up, and nothing runs twice', async () => {
  const tiny = [{ name: 'count', from: 1, to: 6, log: false, integer: true }];
  const start = { count: 5 };
  const searched = [{ space: tiny, start, settingAt: (values: Values) => JSON.stringify(values) }];
  const outcome = await select(async ({ count }) => Math.abs(Number(count) - 2), {
    searched,
    blocks: [{ instance: 0, citySet: 0, seed: 1 }],
  });
  expect(outcome).toMatchObject({ runs: 6, ending: 'out-of-blocks' });
  expect(outcome.survivors[0]).toBe('{"count":2}');
});

test('where seeds move all settings alike, runs are ranked within their block', () => {
  const runs = Array.from({ length: 12 }, (_, k) => ({
    instance: 0,
    block: k % 4,
    cost: 100 * (k % 4) + (k >> 2),
  }));
  expect([...scoresOf(runs)].map(Math.sign)).toEqual([-1, -1, -1, -1, 0, 0, 0, 0, 1, 1, 1, 1]);
});

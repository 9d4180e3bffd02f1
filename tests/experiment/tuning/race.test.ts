import { expect, test } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { defaultMaxRuns, race, significantlyWorse } from '../../../src/experiment/tuning/race.js';

test("Conover's margin on a worked example", () => {
  // Rank sums 7, 10, 13, 20 and p = 0.011. The margin is t(0.975; 12)·√(2·(5·150 − 718)/12) = 5.03.
  const ranks = [
    [1, 2, 3, 4],
    [2, 1, 3, 4],
    [1, 3, 2, 4],
    [1, 3, 2, 4],
    [2, 1, 3, 4],
  ];
  expect(significantlyWorse(ranks, 0.05)).toEqual([false, false, true, true]);
  expect(significantlyWorse(ranks, 0.005)).toEqual([false, false, false, false]);
});

test('of two, six wins in a row are significant and five are not', () => {
  const wins = (count: number) => Array.from({ length: count }, (_, block) => [block + 1, 0]);
  expect(significantlyWorse(wins(5), 0.05)).toEqual([false, false]);
  expect(significantlyWorse(wins(6), 0.05)).toEqual([true, false]);
});

test('a race finds the best of noisy candidates within a third of the grid', async () => {
  const random = new Random(1);
  const rules = { candidates: 45, blocks: 60, maxRuns: defaultMaxRuns(45, 60), alpha: 0.05 };
  let measured = 0;
  const outcome = await race(rules, async (block, alive) => {
    measured += alive.length;
    return alive.map((candidate) => 1000 * block + Math.abs(candidate - 17) + 5 * random.float());
  });
  expect(outcome?.survivors[0].candidate).toBe(17);
  expect(outcome?.runs).toBe(measured);
  expect(measured).toBeLessThan(900);
});

test('equal candidates all survive, and the race stops at its most runs', async () => {
  const outcome = await race({ candidates: 12, blocks: 50, maxRuns: 100, alpha: 0.05 }, async (_, alive) =>
    alive.map(() => 7),
  );
  expect(outcome).toMatchObject({ runs: 96, blocks: 8, ending: 'out-of-runs' });
  expect(outcome?.survivors).toHaveLength(12);
});

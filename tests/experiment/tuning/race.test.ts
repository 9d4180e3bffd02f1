import { expect, test } from 'vitest';
import { Random } from '../../../src/algorithms/random.js';
import { FAILURE_COST, significantlyWorse } from '../../../src/experiment/tuning/elimination.js';
import { defaultMaxRuns, inRacingOrder, race } from '../../../src/experiment/tuning/race.js';

const blocksOf = (instances: number, seeds: number, citySetOf = (instance: number) => instance) =>
  inRacingOrder(
    Array.from({ length: instances * seeds }, (_, k) => ({
      instance: k % instances,
      seed: Math.floor(k / instances),
      citySet: citySetOf(k % instances),
    })),
  );

const raceOf = (blocks, costs, rest = {}) =>
  race(
    { candidates: costs(blocks[0]).length, blocks, maxRuns: 999, alpha: 0.05, ...rest },
    async (block, alive) => alive.map((candidate) => costs(blocks[block])[candidate]),
  );

test('two settings get the paired t test', () => {
  // The gaps are 1% to 5%: t = 3 / √(2.5 / 5) = 4.243 with 4 degrees of freedom, and p = 0.0132.
  const seeds = [1, 2, 3, 4, 5].map((seed) => [{ instance: 0, citySet: 0, seed, costs: [100 - seed, 100] }]);
  expect(significantlyWorse(seeds, 0.0133)).toEqual([false, true]);
  expect(significantlyWorse(seeds, 0.0131)).toEqual([false, false]);
});

test('the seeds take turns on different instances, and every block comes once', () => {
  const order = blocksOf(6, 3).map(({ instance, seed }) => `${instance}${seed}`);
  expect(order.slice(0, 6)).toEqual(['00', '21', '42', '10', '31', '52']);
  expect(new Set(order).size).toBe(18);
  expect(blocksOf(4, 1, (instance) => instance >> 1).map(({ citySet }) => citySet)).toEqual([0, 1, 0, 1]);
});

test('one seed, or seeds that are ignored, leave the city sets to decide', async () => {
  const costs = ({ instance }) => [100, 110 + instance];
  expect(
    await raceOf(
      blocksOf(20, 1, () => 0),
      costs,
    ),
  ).toMatchObject({ tested: false, dropped: [] });
  expect(await raceOf(blocksOf(20, 1), costs)).toMatchObject({ blocks: 6, dropped: [1] });
  expect(await raceOf(blocksOf(2, 10), costs, { unseeded: true })).toMatchObject({
    tested: false,
    dropped: [],
  });
  const varying = ({ seed }) => [100, 150 + seed];
  expect(await raceOf(blocksOf(2, 10), varying, { unseeded: true })).toMatchObject({ dropped: [1] });
});

test('round-off drops no setting, and failing does', async () => {
  const outcome = await raceOf(blocksOf(2, 10), () => [282.5, 282.50000000000006, FAILURE_COST]);
  expect(outcome).toMatchObject({ ending: 'out-of-blocks', dropped: [2] });
});

test('a race finds the best of noisy candidates within a third of the grid', async () => {
  const random = new Random(1);
  const rules = { candidates: 45, blocks: blocksOf(3, 20), maxRuns: defaultMaxRuns(45, 60), alpha: 0.05 };
  let measured = 0;
  const outcome = await race(rules, async (block, alive) => {
    measured += alive.length;
    return alive.map((candidate) => 1000 + block + Math.abs(candidate - 17) + 5 * random.float());
  });
  expect(outcome.survivors[0].candidate).toBe(17);
  expect(outcome.survivors.length).toBeLessThan(6);
  expect(outcome.runs).toBe(measured);
  expect(measured).toBeLessThan(900);
});

test('equal candidates all survive, and the race stops at its most runs', async () => {
  const outcome = await raceOf(blocksOf(5, 10), () => new Array(12).fill(7), { maxRuns: 100 });
  expect(outcome).toMatchObject({ runs: 96, blocks: 8, ending: 'out-of-runs' });
  expect(outcome.survivors).toHaveLength(12);
});

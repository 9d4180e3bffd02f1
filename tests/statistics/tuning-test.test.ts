import { expect, test } from 'vitest';
import { compareWithDefaults } from '../../src/statistics/tuning-test.js';

const pairs = [1, 2, 3, 4, 5, 6].map((seed) => ({ seed, tuned: 210, defaults: 210 + 2 * seed }));
const instance = { citySet: 0, reference: 200, seedless: false, pairs };

test('the test gives gaps and an interval, and failures spoil a win', () => {
  // The gains are 1 to 6 points: t(0.975; 5)·sd/√6 = 1.963.
  const shorter = compareWithDefaults([instance], -1, 0.05);
  expect(shorter).toMatchObject({
    tunedGapPercent: 5,
    defaultGapPercent: 8.5,
    outcome: 'better',
    testedOver: 'seeds',
  });
  expect(shorter.gainLow).toBeCloseTo(3.5 - 1.963, 3);
  expect(compareWithDefaults([instance], 1, 0.05).outcome).toBe('worse');
  const failing = { ...instance, pairs: [...pairs, { seed: 7, tuned: null, defaults: 210 }] };
  expect(compareWithDefaults([failing], -1, 0.05)).toMatchObject({
    pairs: 6,
    tunedFailures: 1,
    outcome: 'undecided',
  });
});

test('instances that repeat what their seeds did add no evidence', () => {
  const [one, many] = [1, 20].map((count) => compareWithDefaults(new Array(count).fill(instance), -1, 0.05));
  expect(many.gainLow).toBeCloseTo(one.gainLow, 9);
  expect(many.p).toBeCloseTo(one.p, 9);
});

test('identical repeats of a solver without a seed are untested on one city set', () => {
  const repeats = { ...instance, seedless: true, pairs: pairs.map((pair) => ({ ...pair, defaults: 250 })) };
  expect(compareWithDefaults([repeats], -1, 0.05)).toMatchObject({ outcome: 'undecided', testedOver: null });
  const sets = [0, 1, 2, 3, 4, 5].map((citySet) => ({ ...repeats, citySet, reference: 200 + citySet }));
  expect(compareWithDefaults(sets, -1, 0.05)).toMatchObject({ outcome: 'better', testedOver: 'city-sets' });
});

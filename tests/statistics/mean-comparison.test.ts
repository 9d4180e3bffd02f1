import { expect, test } from 'vitest';
import { compareMeans, holdsAcrossCitySets, outcomeOf } from '../../src/statistics/mean-comparison.js';

const scores = (values: number[]) => ({ seeds: [...values.keys()], values });
const instance = (a: number[], b: number[], citySet = 0, scale = 1) => ({
  a: scores(a),
  b: scores(b),
  scale,
  citySet,
});
const times = <T>(count: number, make: (k: number) => T) => Array.from({ length: count }, (_, k) => make(k));

test("the test over instances is that of the seeds' scaled means, paired or not", () => {
  const instances = [
    instance([5, 9, 4, 8, 7], [1, 6, 2, 3, 5]),
    instance([30, 10, 40, 20, 70], [10, 0, 30, 20, 10], 0, 0.1),
  ];
  const means = [instance([4, 5, 4, 5, 7], [1, 3, 2.5, 2.5, 3])];
  for (const paired of [false, true]) {
    const [whole, plain] = [instances, means].map((given) => compareMeans(given, paired));
    expect(whole.difference).toBeCloseTo(2.6, 12);
    expect(whole.p).toBeCloseTo(plain.p, 12);
  }
  // The differences 3, 2, 1.5, 2.5 and 4 have a variance of 0.925.
  expect(compareMeans(instances, true).error).toEqual({
    variance: expect.closeTo(0.925 / 5, 12),
    freedom: 4,
  });
});

test('a missing run leaves its instance its weight', () => {
  const [easy, hard] = [instance([1, 2, 3], [1, 2, 3]), instance([-100, -102], [-100, -101, -102])];
  expect(compareMeans([easy, hard]).difference).toBe(0);
});

test('results with two values need more than the t distribution asks, where many tests share the level', () => {
  const hits = (count: number) => times(10, (k) => Number(k < count));
  const comparison = compareMeans([instance(hits(9), hits(2))]);
  expect(comparison.p * 66).toBeLessThan(0.05);
  expect([outcomeOf(comparison, 0.05), outcomeOf(comparison, 0.05, 66)]).toEqual(['better', 'not-different']);
});

test('a lead that is within the luck of the seeds and the spread of the city sets together does not generalise', () => {
  const withLuck = (luck: number) =>
    compareMeans(
      times(8, (set) =>
        instance(
          times(6, (seed) => 0.1 + set * 0.25 + luck * (seed - 2.5)),
          times(6, () => 0),
          set,
        ),
      ),
    );
  expect(outcomeOf(withLuck(0.45), 0.05)).toBe('better');
  expect([0.01, 0.45].map((luck) => holdsAcrossCitySets(withLuck(luck), 0.05))).toEqual([true, false]);
});

import { sampleCorrelation } from 'simple-statistics';
import { expect, it } from 'vitest';
import { Random } from '../../src/algorithms/random.js';

const draws = (random: Random, count = 4000) => Array.from({ length: count }, () => random.float());

it('gives unrelated streams to close seeds, to 0, to seeds above 2³² and to derived names', () => {
  const seeds = [0, 1, 2, 3, 2 ** 32, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER];
  const streams = [...seeds.map((seed) => new Random(seed)), new Random(1).derive('a')].map((r) => draws(r));
  for (const [k, a] of streams.entries()) {
    // Four standard errors of a correlation between 4,000 independent pairs.
    for (const b of streams.slice(k + 1)) expect(Math.abs(sampleCorrelation(a, b))).toBeLessThan(0.064);
  }
});

it('derives a stream that does not depend on what has been drawn', () => {
  const used = new Random(7);
  draws(used);
  expect(draws(used.derive('part'), 5)).toEqual(draws(new Random(7).derive('part'), 5));
});

it('draws each permutation about equally often', () => {
  const random = new Random(1);
  const counts = new Map<string, number>();
  for (let k = 0; k < 6000; k++) {
    const key = random.permutation(3).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  expect(counts.size).toBe(6);
  for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(120);
});

it('draws a 32-bit seed for another generator without turning negative', () => {
  const random = new Random(1);
  const seeds = Array.from({ length: 100 }, () => random.below(2 ** 32));
  expect(Math.min(...seeds)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...seeds)).toBeGreaterThan(2 ** 31);
});

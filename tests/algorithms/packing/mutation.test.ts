import { expect, it } from 'vitest';
import { Mutation } from '../../../src/algorithms/packing/mutation.js';
import { Random } from '../../../src/algorithms/random.js';

it.each([1, 2, 3, 5])('flips each of %i bits independently with probability 1/m', (bits) => {
  const draws = 100_000;
  const mutation = new Mutation(bits, new Random(1));
  const seen = new Array(2 ** bits).fill(0);
  for (let k = 0; k < draws; k++) {
    seen[mutation.flips.subarray(0, mutation.draw()).reduce((set, bit) => set + 2 ** bit, 0)]++;
  }
  for (const [set, count] of seen.entries()) {
    const flips = set.toString(2).replaceAll('0', '').length;
    const expected = draws * (1 / bits) ** flips * (1 - 1 / bits) ** (bits - flips);
    expect(Math.abs(count - expected)).toBeLessThanOrEqual(4 * Math.sqrt(expected));
  }
});

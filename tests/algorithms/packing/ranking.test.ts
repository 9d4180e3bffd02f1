import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../../src/algorithms/budget.js';
import { ItemSorter } from '../../../src/algorithms/packing/ranking.js';
import { sequence } from './plain.js';

it('sorts like a comparison sort, with ties to the lower number', () => {
  const close = fc.constantFrom(0, -0, 1, 1 + 2 ** -52, -1, -1 - 2 ** -52, Infinity, -Infinity);
  const property = fc.property(
    fc.array(fc.oneof(fc.double({ noNaN: true }), close), { size: 'medium' }),
    (scores) => {
      const ranking = new ItemSorter(scores.length);
      ranking.score.set(scores);
      const expected = sequence(scores.length).sort((a, b) => scores[b] - scores[a] || a - b);
      expect([...ranking.sort(new Budget({}))]).toEqual(expected);
      expect([...ranking.sort(new Budget({}))]).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('gives up a long sort when the time is up', () => {
  expect(new ItemSorter(10_000).sort(new Budget({ timeLimitSeconds: 0 }))).toHaveLength(0);
});

import { expect, it } from 'vitest';
import { States } from '../../../src/algorithms/packing/prices/states.js';
import { Trail } from '../../../src/algorithms/packing/prices/trail.js';
import { Random } from '../../../src/algorithms/random.js';

it('keeps the choices of every living state through collections and growth', () => {
  const random = new Random(1);
  const trail = new Trail();
  const states = new States();
  let expected: number[][] = Array.from({ length: 100 }, () => []);
  for (const _ of expected) states.push(0, 0, 0);
  for (let step = 0; step < 300; step++) {
    expect(trail.reserve(states)).toBe(true);
    const tags = states.tag.slice();
    const before = expected;
    expected = before.map((_, s) => {
      const parent = random.below(before.length);
      states.tag[s] = trail.extend(tags[parent], 100 * step + s);
      return [100 * step + s, ...before[parent]];
    });
  }
  expect(expected.map((_, s) => trail.choices(states.tag[s]))).toEqual(expected);
});

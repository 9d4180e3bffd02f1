import { expect, it } from 'vitest';
import { ChoiceTree } from '../../../src/algorithms/packing/core/core-program.js';
import { States } from '../../../src/algorithms/packing/core/states.js';
import { Random } from '../../../src/algorithms/random.js';

it('keeps the choices of every living state through collections and growth', () => {
  const random = new Random(1);
  const tree = new ChoiceTree();
  const states = new States();
  let expected: number[][] = Array.from({ length: 100 }, () => []);
  for (const _ of expected) states.push(0, 0, 0);
  for (let step = 0; step < 300; step++) {
    expect(tree.reserve(states)).toBe(true);
    const tags = states.tag.slice();
    const before = expected;
    expected = before.map((_, s) => {
      const parent = random.below(before.length);
      states.tag[s] = tree.extend(tags[parent], 100 * step + s);
      return [100 * step + s, ...before[parent]];
    });
  }
  expect(expected.map((_, s) => tree.choices(states.tag[s]))).toEqual(expected);
});

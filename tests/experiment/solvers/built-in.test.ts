import { expect, it } from 'vitest';
import { acoTtp } from '../../../src/algorithms/ants/aco-ttp.js';
import { packIterative } from '../../../src/algorithms/packing/pack-iterative.js';
import { resolveBuiltIn } from '../../../src/experiment/solvers/built-in.js';

it('keys a setting by the raised revision of the subroutine that it chooses, and by no other', () => {
  const { bind } = resolveBuiltIn(acoTtp);
  expect(bind({ packing: 'pack-iterative' }).contents).toEqual([`pack-iterative ${packIterative.revision}`]);
  expect(bind({}).contents).toEqual([]);
});

import { expect, test } from 'vitest';
import { matchFiles } from '../../../src/experiment/config/paths.js';
import { workspace } from '../../support/cli.js';

const names = [
  'a.ttp',
  'set (2)/x1.ttp',
  'set (2)/x2.ttp',
  'set 2/x3.ttp',
  'deep/[old]/y.ttp',
  'deep/o/z.ttp',
];
const lab = workspace(Object.fromEntries(names.map((name) => [`study (copy) [1]/${name}`, ''])));
const folder = lab.path('study (copy) [1]');

test.each([
  ['*.ttp', ['a.ttp']],
  ['../study (copy) [1]/*.ttp', ['a.ttp']],
  ['set (2)/*.ttp', ['set (2)/x1.ttp', 'set (2)/x2.ttp']],
  ['set (2)\\x[2-9].ttp', ['set (2)/x2.ttp']],
  ['<folder>/set (2)/*1.ttp', ['set (2)/x1.ttp']],
  ['*/[old]/[yz].ttp', ['deep/[old]/y.ttp']],
  ['{deep/../set 2,deep/o}/*.ttp', ['deep/o/z.ttp', 'set 2/x3.ttp']],
  ['deep/[n-p]/*', ['deep/o/z.ttp']],
])('%s, from a folder whose name has brackets', (pattern, expected) => {
  expect(matchFiles(folder, pattern.replace('<folder>', folder))).toEqual(
    expected.map((name) => lab.path('study (copy) [1]', name)),
  );
});

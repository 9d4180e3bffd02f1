import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

const ROOT = join('src', 'algorithms');
const ORDER = [
  'tour',
  'pricing',
  'packing',
  'priced-search',
  'thief',
  'annealing',
  'ants',
  'front',
  'black-box',
  'path',
  'toolkit',
];

it('has subfolders that import only from those before them', () => {
  const files = readdirSync(ROOT, { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.includes(sep) && name.endsWith('.ts'),
  );
  for (const file of files) {
    const rank = ORDER.indexOf(file.split(sep)[0]);
    expect(rank, `The folder of ${file} needs a place in the order`).toBeGreaterThanOrEqual(0);
    for (const [, path] of readFileSync(join(ROOT, file), 'utf8').matchAll(/from '(\.[^']*)'/g))
      expect(
        ORDER.indexOf(join(dirname(file), path).split(sep)[0]),
        `${file} imports ${path}`,
      ).toBeLessThanOrEqual(rank);
  }
});

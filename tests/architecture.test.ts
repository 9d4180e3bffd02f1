import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, it } from 'vitest';

const mayImport = {
  problem: [],
  statistics: [],
  space: [],
  formats: ['problem'],
  algorithms: ['problem'],
  suite: ['problem', 'formats'],
  store: ['problem', 'statistics', 'formats', 'suite', 'space'],
  sources: ['problem', 'formats', 'algorithms', 'suite', 'space', 'store'],
  experiment: ['problem', 'formats', 'suite', 'space', 'algorithms', 'store', 'statistics', 'version.js'],
  report: ['problem', 'statistics', 'suite', 'space', 'store'],
  library: ['problem', 'formats', 'suite', 'algorithms', 'store', 'sources', 'experiment', 'report'],
  watch: ['problem', 'store', 'sources', 'experiment', 'report'],
};

it.each(Object.entries(mayImport))('%s imports only what docs/architecture.md allows', (layer, allowed) => {
  const files = readdirSync(join('src', layer), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  expect(files.length).toBeGreaterThan(0);
  for (const file of files.map((name) => join('src', layer, name))) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)) {
      expect([layer, ...allowed], file).toContain(join(dirname(file), path).split(sep)[1]);
    }
  }
});

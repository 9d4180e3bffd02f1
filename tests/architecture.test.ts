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
  library: [
    'problem',
    'formats',
    'suite',
    'algorithms',
    'store',
    'sources',
    'experiment',
    'report',
    'version.js',
  ],
  watch: ['problem', 'store', 'sources', 'experiment', 'report'],
};

function importsOf(layer: string) {
  const files = readdirSync(join('src', layer), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  expect(files.length).toBeGreaterThan(0);
  return files
    .map((name) => join('src', layer, name))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)].map(([, path]) => ({
        file,
        target: join(dirname(file), path),
      })),
    );
}

it.each(Object.entries(mayImport))('%s imports only what docs/architecture.md allows', (layer, allowed) => {
  for (const { file, target } of importsOf(layer))
    expect([layer, ...allowed], file).toContain(target.split(sep)[1]);
});

/** Each subfolder may import only from those before it. */
const subfolderOrders = {
  report: ['analysis', 'tables', 'formats', 'latex', 'figures', 'page', 'viewer'],
  watch: ['browser', 'state', 'page'],
};

it.each(Object.entries(subfolderOrders))('the subfolders of %s import in one direction', (layer, order) => {
  for (const { file, target } of importsOf(layer)) {
    const [from, to] = [file, target].map((path) => path.split(sep));
    if (from.length < 4 || to.length < 4 || to[1] !== layer) continue;
    expect(order.slice(0, order.indexOf(from[2]) + 1), file).toContain(to[2]);
  }
});

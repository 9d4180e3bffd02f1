import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { expect, it } from 'vitest';

const mayImport = {
  problem: [],
  statistics: [],
  space: [],
  formats: ['problem'],
  algorithms: ['problem'],
  suite: ['problem', 'formats'],
  store: ['problem', 'statistics', 'formats', 'suite', 'space'],
  sources: ['problem', 'statistics', 'formats', 'algorithms', 'suite', 'space', 'store'],
  experiment: ['problem', 'formats', 'suite', 'space', 'algorithms', 'store', 'statistics', 'version.js'],
  report: ['problem', 'statistics', 'suite', 'space', 'store'],
  library: [
    'problem',
    'formats',
    'suite',
    'space',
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
const subfolderOrders: Record<string, string[]> = {
  formats: ['text', 'solutions', 'generation'],
  algorithms: [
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
  ],
  sources: ['csv', 'combining'],
  experiment: [
    'config',
    'instances',
    'user-code',
    'problems',
    'attempts',
    'solvers',
    'plan',
    'pool',
    'running',
    'tuning',
    'cluster',
  ],
  report: ['analysis', 'tables', 'formats', 'latex', 'figures', 'page', 'viewer'],
  'report/figures': ['drawing', 'sweeps'],
  watch: ['browser', 'state', 'page'],
  cli: ['printing', 'parsing'],
};

function subfoldersOf(folder: string) {
  return readdirSync(join('src', folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );
}

function foldersBelow(folder: string): string[] {
  return subfoldersOf(folder)
    .map((name) => posix.join(folder, name))
    .flatMap((below) => [below, ...foldersBelow(below)]);
}

it.each(foldersBelow('').filter((folder) => subfoldersOf(folder).length > 1))(
  'the subfolders of %s import in one direction',
  (folder) => {
    const order = subfolderOrders[folder] ?? [];
    expect(order.toSorted(), 'Each subfolder needs a place in the order').toEqual(
      subfoldersOf(folder).sort(),
    );
    const rankOf = (path: string) => order.indexOf(relative(join('src', folder), path).split(sep)[0]);
    for (const { file, target } of importsOf(folder))
      if (rankOf(file) >= 0)
        expect(rankOf(target), `${file} imports ${target}`).toBeLessThanOrEqual(rankOf(file));
  },
);

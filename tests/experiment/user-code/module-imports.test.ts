import { relative } from 'node:path';
import { expect, it } from 'vitest';
import { moduleFiles } from '../../../src/experiment/user-code/module-imports.js';
import { workspace } from '../../support/cli.js';
import { experiment } from '../../support/experiments.js';
import { runInProcess } from '../../support/in-process.js';

async function filesOf(main: string, empty: string[], files: Record<string, string | object> = {}) {
  const space = workspace({
    'm.mjs': main,
    ...Object.fromEntries(empty.map((name) => [name, ''])),
    ...files,
  });
  const { scripts, assets } = await moduleFiles(space.path('m.mjs'));
  const names = (paths: readonly string[]) => paths.map((path) => relative(space.dir, path));
  return { scripts: names(scripts), assets: names(assets) };
}

it('finds imports depth first in the order of the text, but none in a comment or a text', async () => {
  const main = `const name = './b.js', require = createRequire(import.meta.url), first = require('./e.cjs');
    import a from /* why */ './a.js';
    const text = "require('./text.js')", quote = /'/, late = await import(\`./c.js\`);
    export * from "./b.js?v=2"; import '#own'; import type_ from './t.ts';
    // import './comment.js';`;
  const empty = ['b.js', 'c.js', 'd.json', 'e.cjs', 'own.js', 'types.ts', 'comment.js', 'text.js'];
  const files = {
    'a.js': "require('./d')",
    't.ts': "import type { T } from './types.ts';",
    'package.json': { imports: { '#own': './own.js' } },
  };
  expect(await filesOf(main, empty, files)).toEqual({
    scripts: ['m.mjs', 'e.cjs', 'a.js', 'd.json', 'c.js', 'b.js', 'own.js', 't.ts', 'types.ts'],
    assets: [],
  });
});

it.each([
  "readFileSync(new URL('./data/x.bin', import.meta.url))",
  'const file = `data/x.bin`; load(new URL(file, import.meta.url))',
  "readFileSync(path.join(import.meta.dirname, 'data', 'x.bin'), 'utf8')",
  "const here = dirname(fileURLToPath(import.meta.url)); load(join(here, 'data/x.bin'))",
  "load(resolve(dirname(fileURLToPath(import.meta.url)), './data/x.bin'))",
  "readFileSync(__dirname + '/data/x.bin', 'utf8')",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the module's source.
  'load(`${import.meta.dirname}/data/x.bin`)',
  "load(import.meta.resolve('./data/x.bin'))",
])('finds the file in %s', async (source) => {
  expect((await filesOf(source, ['data/x.bin', 'data/other'])).assets).toEqual(['data/x.bin']);
});

it("follows a worker's imports, and leaves out what the module writes and its own folder", async () => {
  const main = `new Worker(new URL('./w.mjs', import.meta.url)); const here = new URL('.', import.meta.url);
    fs.appendFileSync(new URL('./log', import.meta.url), 'x'); // new URL('./comment', import.meta.url)
    const out = path.join(import.meta.dirname, 'out'); writeFileSync(join(out, name), 'x');`;
  const found = await filesOf(main, ['log', 'out/1', 'comment', 'part.mjs'], {
    'w.mjs': "import './part.mjs';",
  });
  expect(found.assets).toEqual(['w.mjs', 'part.mjs']);
});

it('repeats the runs when such a file changes, unless it is unwatched', async () => {
  const source = `import { readFileSync } from 'node:fs';
    const picked = JSON.parse(readFileSync(new URL('./plan', import.meta.url)));
    export default { solve: () => ({ tour: [0, 1, 2], picked }) };`;
  const algorithms = [{ module: 'm.mjs' }, { label: 'blind', module: 'm.mjs', unwatched: ['plan'] }];
  const space = experiment({ algorithms }, { 'm.mjs': source, plan: [0, 1] });
  await runInProcess(space);
  space.write('plan', [0, 0]);
  await runInProcess(space);
  expect(space.rows()).toMatchObject([{ objective: -12 }, { objective: 83 }]);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { parametersPage } from '../scripts/parameters-page.js';
import { algorithms } from '../src/algorithms/registry.js';

const read = (path: string) => readFileSync(path, 'utf8');
const docs = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

it('has the current parameters (npm run docs rewrites them)', () => {
  expect(read('docs/parameters.md')).toBe(parametersPage());
});

it('describes every algorithm, and lists every page in the README', () => {
  for (const { name } of algorithms) expect(read('docs/algorithms.md')).toContain(`\`${name}\``);
  for (const page of docs) expect(read('README.md')).toContain(`(${page})`);
});

it('links only to files and headings that exist', () => {
  const anchors = (path: string) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of ['README.md', 'experiments/README.md', ...docs]) {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(target), `${page} links to ${target}`).toBe(true);
      if (anchor) expect(anchors(target), `${page} links to ${target}`).toContain(anchor);
    }
  }
});

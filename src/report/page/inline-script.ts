import { readFileSync } from 'node:fs';

/**
 * The compiled modules of a folder as one script, since a page that holds all it needs may not import. Name each
 * after those that it imports. They share one scope in the page, so their top-level names must differ.
 */
export function inlineScript(folder: URL, modules: readonly string[]): string {
  return modules
    .map((name) => readFileSync(new URL(`${name}.js`, folder), 'utf8'))
    .join('\n')
    .replace(/^import [^;]*;$|^export /gm, '');
}

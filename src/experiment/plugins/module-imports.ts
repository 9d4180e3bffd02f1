import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import jsTokens from 'js-tokens';
import { isFile } from '../../formats/text/file-bytes.js';

const KEYWORDS = ['from', 'import', 'require'];
const ENDINGS = ['', '.js', '.json', '/index.js'];

/** A module's file, and then those that it imports or requires by a relative path, depth first. */
export function withImports(path: string): string[] {
  const found = new Set<string>();
  const visit = (file: string): void => {
    found.add(file);
    if (/\.(json|node|wasm)$/.test(file)) return;
    for (const specifier of relativeSpecifiers(readFileSync(file, 'utf8'))) {
      const target = ENDINGS.map((ending) => resolve(dirname(file), specifier + ending)).find(isFile);
      if (target && !found.has(target)) visit(target);
    }
  };
  visit(path);
  return [...found];
}

/** A specifier is a constant string after a keyword, with at most a bracket between. Comments and texts hold none. */
function* relativeSpecifiers(source: string): Generator<string> {
  let expected = false;
  for (const { type, value } of jsTokens(source)) {
    if (/^(WhiteSpace|LineTerminatorSequence)$|Comment$/.test(type) || value === '(') continue;
    if (expected && (type === 'StringLiteral' || type === 'NoSubstitutionTemplate')) {
      const specifier = value.slice(1, -1);
      if (/^\.\.?\//.test(specifier)) yield specifier.replace(/(?<=\.[cm]?[jt]s)[?#].*$/, '');
    }
    expected = type === 'IdentifierName' && KEYWORDS.includes(value);
  }
}

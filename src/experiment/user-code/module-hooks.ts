// How Node finds and reads what a user's module imports. Neither hook looks at what `next` gives, so they serve both
// as synchronous and as asynchronous hooks.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TransformFailure } from 'esbuild';

/** Always the thieflab that does the run, since the toolkit works on that run's own objects. */
const OWN_ENTRIES: ReadonlyMap<string, string> = new Map([
  ['thieflab', '../../index.js'],
  ['thieflab/toolkit', '../../toolkit.js'],
]);

export const TYPESCRIPT: RegExp = /\.[cm]?ts$/;

/** The TypeScript file that an import of `x.js` or `x` means, where there is no file of that very name. */
export function typeScriptSource(path: string): string | undefined {
  const isFile = (each: string): boolean => statSync(each, { throwIfNoEntry: false })?.isFile() ?? false;
  if (isFile(path)) return undefined;
  if (/\.[cm]?js$/.test(path)) return [path.replace(/js$/, 'ts')].find(isFile);
  return isFile(`${path}.js`) || isFile(`${path}.json`) ? undefined : [`${path}.ts`].find(isFile);
}

export function resolve<Context extends { readonly parentURL?: string }>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => unknown,
): unknown {
  const own = OWN_ENTRIES.get(specifier);
  if (own) return { url: new URL(own, import.meta.url).href, format: 'module', shortCircuit: true };
  const isRelative = /^\.\.?\//.test(specifier) && context.parentURL?.startsWith('file:');
  const source = isRelative && typeScriptSource(fileURLToPath(new URL(specifier, context.parentURL)));
  return source ? { url: pathToFileURL(source).href, shortCircuit: true } : next(specifier, context);
}

export function load(url: string, context: object, next: (url: string, context: object) => unknown): unknown {
  if (!url.startsWith('file:') || !TYPESCRIPT.test(new URL(url).pathname)) return next(url, context);
  const path = fileURLToPath(url);
  const text = readFileSync(path, 'utf8');
  const isCommonJs =
    path.endsWith('.cts') || (/^\s*(module\.)?exports\b/m.test(text) && !/^\s*export\s/m.test(text));
  return {
    format: isCommonJs ? 'commonjs' : 'module',
    source: compile(text, url, isCommonJs),
    shortCircuit: true,
  };
}

/** Removes the types, and checks none. */
function compile(text: string, url: string, isCommonJs: boolean): string {
  const { transformSync }: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
  try {
    return transformSync(text, {
      loader: 'ts',
      format: isCommonJs ? 'cjs' : undefined,
      target: `node${process.versions.node}`,
      sourcefile: url,
      sourcemap: 'inline',
    }).code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first?.location) throw error;
    throw new Error(
      `${fileURLToPath(url)}:${first.location.line}:${first.location.column + 1}: ${first.text}`,
    );
  }
}

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isFile } from '../../formats/text/file-bytes.js';
import { TYPESCRIPT, typeScriptSource } from './module-hooks.js';

/** What a module loads by constant paths. The order of both lists is part of its runs' keys. */
export interface ModuleFiles {
  /** Its own file, and then those that it imports or requires, depth first. */
  readonly scripts: readonly string[];
  /** Other files and folders, such as data, a .wasm file, or a worker with its imports. */
  readonly assets: readonly string[];
}

const ENDINGS = ['', '.js', '.json', '/index.js'];
const OWN_CODE = fileURLToPath(new URL('../..', import.meta.url));

// esbuild reports imports only. The rest is matched in its output, which has no comments or spaces, and one kind of quote.
const TEXT = String.raw`"(?:[^"\\]|\\.)*"`;
/** A text, or the name of what may be a constant text. */
const PART = String.raw`(?:${TEXT}|[\w$]+)`;
const OWN_FOLDER = String.raw`(?:__dirname|import\.meta\.dirname)`;
/** A `require` made by `createRequire` is an ordinary function to esbuild. */
const REQUIRE = new RegExp(String.raw`\brequire\d*\((${TEXT})`, 'g');

/** The ways to write a constant path. Each pattern captures its parts, and `from` says where it starts. */
const PATH_FORMS: readonly { readonly pattern: string; readonly from: 'url' | 'folder' | 'cwd' }[] = [
  { pattern: String.raw`new URL\((${PART}),import\.meta\.url\)`, from: 'url' },
  { pattern: String.raw`(?:import\.meta|require\d*)\.resolve\((${PART})\)`, from: 'folder' },
  {
    pattern: String.raw`\b(?:join|resolve)\((?:[\w$.]+|[\w$.(]+\)+),(${PART}(?:,${PART})*)\)`,
    from: 'folder',
  },
  {
    pattern: String.raw`(?:${OWN_FOLDER}\+|concat\(${OWN_FOLDER},)(${TEXT})(?!\+|\)\.concat)`,
    from: 'folder',
  },
  {
    pattern: String.raw`\b(?:readFile|readFileSync|createReadStream|Worker|fork)\((${PART})[,)]`,
    from: 'cwd',
  },
];

/** The start of a call that writes to the path in its first argument. */
const WRITE = String.raw`\b(?:(?:writeFile|appendFile|mkdir|rm|unlink)(?:Sync)?|createWriteStream)\((?:new URL\(|[\w$.]+\()*[\w$.]*?`;

export async function moduleFiles(path: string): Promise<ModuleFiles> {
  const found = new Set<string>();
  const named: string[] = [];
  const visit = async (file: string, isScript: boolean): Promise<void> => {
    if (found.has(file)) return;
    found.add(file);
    if (!isScript) return;
    const { code, specifiers } = await parse(file);
    named.push(...constantPaths(code, file));
    for (const specifier of specifiers) {
      const target = importedFile(specifier, file);
      if (target) await visit(target, !/\.(json|node|wasm)$/.test(target));
    }
  };
  await visit(path, true);
  const scripts = [...found];
  for (const asset of named) await visit(asset, /\.[cm]?[jt]s$/.test(asset) && isFile(asset));
  return { scripts, assets: [...found].slice(scripts.length) };
}

/** A script's code in normal form, and what it imports in the order of the text. */
async function parse(file: string): Promise<{ code: string; specifiers: string[] }> {
  const { build } = await import('esbuild');
  // A file of types counts like any other import.
  const contents = readFileSync(file, 'utf8').replace(
    /\b(import|export)\s+type\s+(?=[{*]|\w+\s+from)/g,
    '$1 ',
  );
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents, loader: TYPESCRIPT.test(file) ? 'ts' : 'js' },
      tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
      supported: { 'template-literal': false },
      minifyWhitespace: true,
      legalComments: 'none',
      charset: 'utf8',
      metafile: true,
      write: false,
      logLevel: 'silent',
    });
    const code = outputFiles[0].text;
    const imported = Object.values(metafile.outputs).flatMap(({ imports }) =>
      imports.map(({ path }) => path),
    );
    const required = [...code.matchAll(REQUIRE)].flatMap(([, text]) => textOf(text) ?? []);
    const position = (specifier: string): number => {
      const quoted = JSON.stringify(specifier).replace(/[^\w\s"]/g, '\\$&');
      return code.search(new RegExp(String.raw`(from|import|require\d*)\(?${quoted}`));
    };
    return { code, specifiers: [...imported, ...required].sort((a, b) => position(a) - position(b)) };
  } catch (error) {
    // Loading the module reports a syntax error, in Node's words.
    if (error instanceof Error && 'errors' in error) return { code: '', specifiers: [] };
    throw error;
  }
}

/** Packages and thieflab itself are no part of a module's identity. */
function importedFile(specifier: string, importer: string): string | undefined {
  const path = specifier.replace(/(?<=\.[cm]?[jt]s)[?#].*$/, '');
  const isRelative = /^\.\.?(\/|$)/.test(path);
  const plain = isRelative && ENDINGS.map((ending) => resolve(dirname(importer), path + ending)).find(isFile);
  const found = plain || (isRelative && typeScriptSource(resolve(dirname(importer), path)));
  if (found) return found;
  if (!isRelative && !isAbsolute(path) && !/^(#|file:)/.test(path)) return undefined;
  try {
    const file = createRequire(importer).resolve(path.startsWith('file:') ? fileURLToPath(path) : path);
    return isFile(file) && !file.startsWith(OWN_CODE) && !file.includes(`${sep}node_modules${sep}`)
      ? file
      : undefined;
  } catch {
    // An import that cannot be resolved may be optional. If it is not, loading the module says so.
    return undefined;
  }
}

/** The existing files and folders that the code names, but for those that it writes to and those that hold it. */
function constantPaths(code: string, file: string): string[] {
  const matches = PATH_FORMS.flatMap(({ pattern, from }) =>
    [...code.matchAll(new RegExp(pattern, 'g'))].map((match) => {
      const parts = [...match[1].matchAll(new RegExp(PART, 'g'))].map(([part]) => constantText(part, code));
      return { index: match.index, path: parts.includes(null) ? null : located(parts.join('/'), from, file) };
    }),
  );
  const written = new Set(matches.filter(({ index }) => isWritten(code, index)).map(({ path }) => path));
  return matches.flatMap(({ path }) =>
    path &&
    !written.has(path) &&
    existsSync(path) &&
    !file.startsWith(path + sep) &&
    !/^\/(proc|sys|dev)\//.test(path)
      ? path
      : [],
  );
}

function located(text: string, from: 'url' | 'folder' | 'cwd', file: string): string | null {
  if (from === 'cwd') return resolve(text);
  if (from === 'folder') return resolve(dirname(file), `./${text}`);
  try {
    return resolve(fileURLToPath(new URL(text, pathToFileURL(file))));
  } catch {
    // It is the address of something other than a file.
    return null;
  }
}

/** Whether the path at this index is the first argument of a call that writes, directly or through a variable. */
function isWritten(code: string, index: number): boolean {
  const before = code.slice(Math.max(0, index - 200), index);
  const variable = /([\w$]+)=(?:[\w$.]+\()*[\w$.]*$/.exec(before)?.[1].replaceAll('$', '\\$');
  return (
    new RegExp(`${WRITE}$`).test(before) ||
    (!!variable && new RegExp(String.raw`${WRITE}\b${variable}\b`).test(code))
  );
}

function constantText(part: string, code: string): string | null {
  if (part.startsWith('"')) return textOf(part);
  const assigned = new RegExp(String.raw`(?<![\w$.])${part.replaceAll('$', '\\$')}=(${TEXT})[;,]`).exec(code);
  return assigned && textOf(assigned[1]);
}

function textOf(literal: string): string | null {
  try {
    return JSON.parse(literal);
  } catch {
    // JavaScript has escapes that JSON lacks, for characters that no path holds.
    return null;
  }
}

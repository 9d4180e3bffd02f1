import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** An absolute path for one in a config, which may have been written on Windows or start with `~/`. */
export function resolvePath(folder: string, path: string): string {
  return resolve(folder, existsSync(resolve(folder, path)) ? path : portable(path));
}

/** The files that a path or a glob names. A file whose own name looks like a glob is that file. */
export function matchFiles(folder: string, pattern: string): string[] {
  const literal = resolvePath(folder, pattern);
  if (isFile(literal)) return [literal];
  if (existsSync(literal)) {
    throw new InputError(
      `${literal} is a folder. To take its files, write "${pattern.replace(/\/$/, '')}/*.ttp".`,
    );
  }
  const glob = portable(pattern);
  // In "data\new.ttp", JSON reads \n as a line break.
  const hint = /[\b\f\n\r\t]/.test(pattern) ? ' Write / for each backslash.' : '';
  if (!isDynamicPattern(glob)) throw new InputError(`there is no file ${literal}.${hint}`);
  const files = [...new Set(expand(folder, glob))];
  if (files.length === 0) {
    throw new InputError(
      `no file matches ${JSON.stringify(pattern)}. Relative paths start from ${folder}.${hint}`,
    );
  }
  return files.sort(NATURAL_ORDER.compare);
}

/** A tour file itself, or the one in a folder that goes with an instance's name. */
export function findTour(folder: string, path: string, instanceName: string): string {
  const given = resolvePath(folder, path);
  if (isFile(given)) return given;
  if (!existsSync(given)) throw new InputError(`there is no file or folder ${given}.`);
  const names = ['.linkern.tour', '.tour'].map((ending) => instanceName.split('_')[0] + ending);
  const found = names.map((name) => join(given, name)).find(isFile);
  if (found === undefined) throw new InputError(`${given} holds neither ${names.join(' nor ')}.`);
  return found;
}

/**
 * The files below `folder` that match. The glob's leading folders are entered by name where they exist,
 * so that the brackets of "runs [old]" are never read as a pattern, there or in `folder` itself.
 */
function expand(folder: string, glob: string): string[] {
  const [, first, rest] = /^([^/]*)\/+(.+)$/s.exec(glob) ?? [];
  if (rest !== undefined) {
    const named = resolve(folder, `${first}/`);
    if (existsSync(named)) return expand(named, rest);
  }
  // The glob library would take the dots of {../a,b} for a range.
  const [, choices] = /^\{([^{}]*\.\.\/[^{}]*)\}/.exec(glob) ?? [];
  if (choices?.includes(','))
    return choices.split(',').flatMap((choice) => expand(folder, choice + glob.slice(choices.length + 2)));
  // Further down, a name such as "set (2)" is first taken as it is written, and only then as a pattern.
  const name = glob.lastIndexOf('/') + 1;
  const withLiteralFolders = withLiteralBrackets(glob.slice(0, name)) + glob.slice(name);
  for (const pattern of new Set([withLiteralBrackets(glob), withLiteralFolders, glob])) {
    const files = globSync(pattern, { cwd: folder, absolute: true, expandDirectories: false });
    if (files.length > 0) return files.map((file) => resolve(file));
  }
  return [];
}

function withLiteralBrackets(glob: string): string {
  return glob.replace(/[()[\]]/g, '\\$&');
}

function portable(path: string): string {
  return path.replaceAll('\\', '/').replace(/^~(?=\/)/, () => homedir());
}

/** Whether a text that may be a built-in name is the path of a user's module. */
export function isModulePath(text: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(text);
}

/** Whether a path is a folder itself, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

import { delimiter, isAbsolute, sep } from 'node:path';
import type { NamedPath, NamedPaths } from './named-paths.js';
import type { Template } from './placeholders.js';

/** An argument as the program gets it in its scratch folder, and what it names. */
export interface Located {
  readonly template: Template;
  readonly named: readonly NamedPath[];
  /** Those that it names by a bare word. The word may mean something else, so it stays, and gets a link. */
  readonly links: readonly string[];
}

/** What may stand before a path: `--option=`, `key=`, Java's `@` and a compiler's `-I`. */
const PREFIXES = [/^/, /^[\w.-]+=/, /^@/, /^-[a-z](?=\.{0,2}[/\\])/i];

/** Finds the files and folders in an argument whose parameters are filled in. */
export function locate(template: Template, paths: NamedPaths): Located {
  const [head, ...rest] = template as [string, ...Template];
  for (const pattern of PREFIXES) {
    const prefix = pattern.exec(head)?.[0];
    if (prefix === undefined) continue;
    const value = head.slice(prefix.length);
    const found = rest.length > 0 ? leadingFolder(value, paths) : wholeOrList(value, paths);
    if (found) return { ...found, template: [prefix + found.text, ...rest] };
  }
  return { template, named: [], links: [] };
}

type Found = Omit<Located, 'template'> & { readonly text: string };

/** One path, or a list of them such as a class path. */
function wholeOrList(value: string, paths: NamedPaths): Found | null {
  const whole = onePath(value, paths);
  if (whole) return whole;
  const separator = [delimiter, ','].find((each) => value.includes(each));
  if (separator === undefined || value.includes('://')) return null;
  const pieces = value.split(separator).map((text) => onePath(text, paths) ?? { text, named: [], links: [] });
  const named = pieces.flatMap((piece) => piece.named);
  if (named.length === 0) return null;
  const text = pieces.map((piece) => piece.text).join(separator);
  return { text, named, links: pieces.flatMap(({ links }) => links) };
}

function onePath(value: string, paths: NamedPaths): Found | null {
  const [, path, ending] = /^(.*?)((?<=.)[/\\]\*?)?$/s.exec(value) as RegExpExecArray;
  const named = paths.find(path);
  if (named === null || (ending && !named.isFolder)) return null;
  if (!ending && !/[/\\]|^\.\.?$/.test(path)) return { text: value, named: [named], links: [named.path] };
  return { text: named.path + (ending ?? '').replace('\\', sep), named: [named], links: [] };
}

/** In `starts/{seed}.txt`, the folder stands for the files. An absolute one is taken for a place to write logs. */
function leadingFolder(value: string, paths: NamedPaths): Found | null {
  const [, folder, start] = /^(.+)[/\\]([^/\\]*)$/s.exec(value) ?? [];
  const named = folder === undefined || isAbsolute(folder) ? null : paths.find(folder);
  return named?.isFolder ? { text: named.path + sep + start, named: [named], links: [] } : null;
}

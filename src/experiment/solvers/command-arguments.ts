import { delimiter, isAbsolute, sep } from 'node:path';
import type { NamedPath, NamedPaths } from '../user-code/input-files.js';

/** What thieflab fills in for each run: the paths of its files, and plain values. */
const PATH_PLACEHOLDERS = ['instance', 'tour', 'solution', 'trace', 'metrics'] as const;
export const VALUE_PLACEHOLDERS = [
  'instanceName',
  'citySet',
  'seed',
  'timeLimitSeconds',
  'timeLimitMilliseconds',
  'maxSolutions',
] as const;
export const RUN_PLACEHOLDERS: readonly RunPlaceholder[] = [...PATH_PLACEHOLDERS, ...VALUE_PLACEHOLDERS];

/** The others came after release 0.1.0, so a parameter may have their name, and then keeps it. */
export const RESERVED_PLACEHOLDERS: readonly string[] = [
  'instance',
  'tour',
  'seed',
  'timeLimitSeconds',
  'solution',
];

export type RunPlaceholder = (typeof PATH_PLACEHOLDERS | typeof VALUE_PLACEHOLDERS)[number];

export type RunValues = Readonly<Record<RunPlaceholder, string | number>>;

/** An argument as texts, with the placeholders between them that only a run can fill. */
export type Template = readonly (string | { readonly placeholder: RunPlaceholder })[];

/** `${name}` is a shell's or a script's own. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_.-]*)\}/gu;

export function placeholdersIn(argument: string): string[] {
  return [...argument.matchAll(PLACEHOLDER)].map((match) => match[1]);
}

/**
 * Fills in the parameters, in one pass, so that a value which looks like a placeholder stays text. The
 * result begins and ends with a text.
 */
export function templateOf(argument: string, params: Readonly<Record<string, unknown>>): Template {
  const parts: Template[number][] = [];
  let text = '';
  for (const [index, piece] of argument.split(PLACEHOLDER).entries()) {
    const placeholder = RUN_PLACEHOLDERS.find((name) => name === piece);
    if (index % 2 === 0) text += piece;
    else if (Object.hasOwn(params, piece)) text += String(params[piece]);
    else if (placeholder === undefined) text += `{${piece}}`;
    else {
      parts.push(text, { placeholder });
      text = '';
    }
  }
  return [...parts, text];
}

export function fillTemplate(template: Template, values: Partial<RunValues>): string {
  return template
    .map((part) => (typeof part === 'string' ? part : String(values[part.placeholder])))
    .join('');
}

export type PathFinder = Pick<NamedPaths, 'find'>;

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
export function locatePaths(template: Template, paths: PathFinder): Located {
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
function wholeOrList(value: string, paths: PathFinder): Found | null {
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

function onePath(value: string, paths: PathFinder): Found | null {
  const [, path, ending] = /^(.*?)((?<=.)[/\\]\*?)?$/s.exec(value) as RegExpExecArray;
  const named = paths.find(path);
  if (named === null || (ending && !named.isFolder)) return null;
  if (!ending && !/[/\\]|^\.\.?$/.test(path)) return { text: value, named: [named], links: [named.path] };
  return { text: named.path + (ending ?? '').replace('\\', sep), named: [named], links: [] };
}

/** In `starts/{seed}.txt`, the folder stands for the files. An absolute one is taken for a place to write logs. */
function leadingFolder(value: string, paths: PathFinder): Found | null {
  const [, folder, start] = /^(.+)[/\\]([^/\\]*)$/s.exec(value) ?? [];
  const named = folder === undefined || isAbsolute(folder) ? null : paths.find(folder);
  return named?.isFolder ? { text: named.path + sep + start, named: [named], links: [] } : null;
}

import { accessSync, constants, existsSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { ConfigDocument, Place } from '../config/document.js';
import { resolvePath } from '../config/paths.js';
import type { Declared } from '../plan/solvers.js';
import { BUILT_IN_PLACEHOLDERS, placeholdersIn } from './placeholders.js';
import { type PluginFile, pluginFile } from './plugin-files.js';

interface Argument {
  /** As the program gets it, but for the placeholders. */
  readonly text: string;
  /** As it counts in a run's key. */
  readonly identity: unknown;
  readonly file?: PluginFile;
}

/** Checks a `command` entry. It runs in a scratch folder, so the files that it names get absolute paths. */
export function resolveCommand(
  document: ConfigDocument,
  entry: Place,
  command: readonly string[],
  paramNames: readonly string[],
  warnings: string[],
): Declared {
  const place = [...entry, 'command'];
  const args = command.map((text, index) =>
    document.at([...place, index], () => {
      checkPlaceholders(text, paramNames);
      return (index === 0 ? resolveProgram : resolveArgument)(document.folder, text);
    }),
  );
  const used = new Set(command.flatMap(placeholdersIn));
  for (const name of paramNames) {
    if (BUILT_IN_PLACEHOLDERS.includes(name))
      document.refuse(entry, `{${name}} is taken. Give the parameter another name.`);
    if (!used.has(name))
      document.refuse(place, `no argument has {${name}}, so that parameter would change nothing.`);
  }
  if (!used.has('solution')) {
    warnings.push(
      document.describe(place, 'no argument has {solution}, so the program cannot know where to write.'),
    );
  }
  return {
    name: basename(command[0].replaceAll('\\', '/')),
    solver: {
      kind: 'command',
      argv: args.map(({ text }) => text),
      files: args.flatMap(({ file }) => file ?? []),
    },
    identity: args.map(({ identity }) => identity),
    parameters: null,
    needsTour: used.has('tour'),
    deterministic: false,
    stopsEarly: false,
    refusals: async () => [],
  };
}

function checkPlaceholders(text: string, paramNames: readonly string[]): void {
  if (text.includes('\0')) throw new InputError('an argument cannot hold a null character.');
  // An argument with spaces may be a script, whose braces are its own.
  if (/\s/.test(text)) return;
  const known = [...BUILT_IN_PLACEHOLDERS, ...paramNames];
  const unknown = placeholdersIn(text).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`unknown placeholder {${unknown}}. ${didYouMean(unknown, known)}`);
}

/** A file beside the config, or else a name on the PATH. */
function resolveProgram(folder: string, text: string): Argument {
  const path = resolvePath(folder, text);
  if (canRun(path)) return fileArgument('', path);
  if (!/[/\\]/.test(text) && isOnPath(text)) return { text, identity: text };
  if (isFile(path))
    throw new InputError(`${path} may not be executed. Use chmod +x, or name its interpreter first.`);
  const hint = /\s/.test(text) ? ' There is no shell: give each argument as a string of its own.' : '';
  throw new InputError(`there is no program "${text}", from ${folder} or on the PATH.${hint}`);
}

/** A file counts by its content, whether it stands alone or after `--option=`. */
function resolveArgument(folder: string, text: string): Argument {
  const [, option = '', value] = text.match(/^(-[\w-]+=)?(.*)$/s) as RegExpMatchArray;
  const path = resolvePath(folder, value);
  if (isFile(path)) return fileArgument(option, path);
  const isFolder = /^\.\.?[/\\]/.test(value) && existsSync(path);
  return { text: isFolder ? option + path : text, identity: text };
}

function fileArgument(option: string, path: string): Argument {
  const file = pluginFile(path);
  return { text: option + path, identity: [option, file.hash], file };
}

function isOnPath(name: string): boolean {
  const endings = process.platform === 'win32' ? ['', '.exe', '.com'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => endings.some((ending) => canRun(resolve(folder, name + ending))));
}

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

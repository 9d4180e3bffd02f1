import { accessSync, constants } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import type { Params } from '../../algorithms/parameters.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { AlgorithmEntry } from '../config/config.js';
import { resolvePath } from '../config/paths.js';
import type { Located } from './command-arguments.js';
import {
  locate,
  placeholdersIn,
  RUN_PLACEHOLDERS,
  templateOf,
  YIELDING_PLACEHOLDERS,
} from './command-arguments.js';
import type { NamedPath, NamedPaths } from './input-files.js';
import type { ResolvedSolver } from './job.js';

/** An argument that is a file, alone or after `--option=`. It counts in a run's key by its content alone. */
interface FileArgument {
  readonly option: string;
  readonly file: NamedPath;
}

/** On Windows a program may be named without its ending, and a file without one cannot be started. */
const PROGRAM_ENDINGS = process.platform === 'win32' ? ['.com', '.exe', '.bat', '.cmd', ''] : [''];

/** Checks a `command` entry. It runs in a scratch folder, so what it names is found from the config's. */
export function resolveCommand(
  command: readonly string[],
  entry: AlgorithmEntry,
  paths: NamedPaths,
): ResolvedSolver {
  const paramNames = Object.keys({ ...entry.parameters, ...entry.params, ...entry.sweep });
  const fileArguments = command.map((text, index) => {
    try {
      checkPlaceholders(text, paramNames);
      return index === 0 ? findProgram(paths.folder, text, paths) : findFile(text, paths);
    } catch (error) {
      throw error instanceof InputError ? new OptionError('command', error.message, [index]) : error;
    }
  });
  const used = new Set(command.flatMap(placeholdersIn));
  for (const name of paramNames) {
    if (!YIELDING_PLACEHOLDERS.includes(name) && RUN_PLACEHOLDERS.some((taken) => taken === name))
      throw new InputError(`{${name}} is taken. Give the parameter another name.`);
    if (!used.has(name))
      throw new OptionError('command', `no argument has {${name}}, so that parameter would change nothing.`);
  }
  if (!used.has('solution'))
    paths.warn('no argument has {solution}, so the program cannot know where to write.');
  const [writesTrace, writesMetrics] = ['trace', 'metrics'].map(
    (name) => used.has(name) && !paramNames.includes(name),
  );

  const bind: ResolvedSolver['bind'] = (params: Params) => {
    const args = command.map((text, index): Located => {
      const found = fileArguments[index];
      if (found) return { template: [found.option + found.file.path], named: [], links: [] };
      // Node finds no batch file on the PATH by itself.
      return index === 0
        ? { template: [(process.platform === 'win32' && onPath(text)) || text], named: [], links: [] }
        : locate(templateOf(text, params), paths);
    });
    const named = args.flatMap((argument) => argument.named);
    const files = [...fileArguments.flatMap((found) => found?.file ?? []), ...named].flatMap(
      ({ files }) => files,
    );
    const links = [...new Set(args.flatMap((argument) => argument.links))];
    return {
      solver: {
        kind: 'command',
        argv: args.map(({ template }) => template),
        files,
        links,
        writesTrace,
        writesMetrics,
      },
      contents: named.flatMap(({ hash }) => hash ?? []),
    };
  };
  return {
    name: basename(command[0].replaceAll('\\', '/')),
    identity: fileArguments.map((found, index) =>
      found?.file.hash ? [found.option, found.file.hash] : command[index],
    ),
    parameters: null,
    needsTour: used.has('tour'),
    takesStart: false,
    deterministic: entry.deterministic ?? false,
    stopsEarly: false,
    ownTrace: writesTrace,
    evaluationUnit: null,
    unseeded: !used.has('seed'),
    bind,
    refusals: async () => [],
  };
}

function checkPlaceholders(text: string, paramNames: readonly string[]): void {
  if (text.includes('\0')) throw new InputError('an argument cannot hold a null character.');
  // An argument with spaces may be a script, whose braces are its own.
  if (/\s/.test(text)) return;
  const known = [...RUN_PLACEHOLDERS, ...paramNames];
  const unknown = placeholdersIn(text).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`unknown placeholder {${unknown}}. ${didYouMean(unknown, known)}`);
}

/** A file beside the config, or else null for a name on the PATH. */
function findProgram(folder: string, text: string, paths: NamedPaths): FileArgument | null {
  const path = resolvePath(folder, text);
  const ending = PROGRAM_ENDINGS.find((each) => canRun(path + each));
  const file = ending !== undefined && paths.find(text + ending);
  if (file) return { option: '', file };
  if (!/[/\\]/.test(text) && onPath(text)) return null;
  if (isFile(path))
    throw new InputError(`${path} may not be executed. Use chmod +x, or name its interpreter first.`);
  const hint = /\s/.test(text) ? ' There is no shell: give each argument as a string of its own.' : '';
  throw new InputError(`there is no program "${text}", from ${folder} or on the PATH.${hint}`);
}

function findFile(text: string, paths: NamedPaths): FileArgument | null {
  const [, option = '', value] = text.match(/^(-[\w-]+=)?(.*)$/s) as RegExpMatchArray;
  const file = paths.find(value);
  return file && !file.isFolder ? { option, file } : null;
}

/** The file that a name on the PATH stands for. */
function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .flatMap((folder) => PROGRAM_ENDINGS.map((ending) => resolve(folder, name + ending)))
    .find(canRun);
}

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

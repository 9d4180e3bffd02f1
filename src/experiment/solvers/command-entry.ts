import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import type { Params } from '../../algorithms/parameters.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError, OptionError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { AlgorithmEntry } from '../config/config.js';
import { isWithin, resolvePath } from '../config/paths.js';
import type { NamedPath, NamedPaths } from '../user-code/input-files.js';
import type { Located, PathFinder } from './command-arguments.js';
import {
  locatePaths,
  placeholdersIn,
  RESERVED_PLACEHOLDERS,
  RUN_PLACEHOLDERS,
  templateOf,
  VALUE_PLACEHOLDERS,
} from './command-arguments.js';
import { STANDARD_OUTPUT } from './command-folder.js';
import type { ResolvedSolver } from './job.js';

/** An argument that is a file, alone or after `--option=`. It counts in a run's key by its content alone. */
interface FileArgument {
  readonly option: string;
  readonly file: NamedPath;
}

/** On Windows a program may be named without its ending, and a file without one cannot be started. */
const PROGRAM_ENDINGS = process.platform === 'win32' ? ['.com', '.exe', '.bat', '.cmd', ''] : [''];

/** For starting up and writing the solution, which a program's own clock may not count. */
const DEFAULT_GRACE_SECONDS = 1;

/** The keys that fit a run to a program's habits, at the values that change nothing. */
const HABITS = {
  instanceFile: null as string | null,
  solutionFile: null as string | null,
  marginSeconds: 0,
  graceSeconds: DEFAULT_GRACE_SECONDS,
  ignoreExitCode: false,
  trimFront: false,
};

/** Checks a `command` entry. It runs in a scratch folder, so what it names is found from its `folder` or the config's. */
export function resolveCommand(
  command: readonly string[],
  entry: AlgorithmEntry,
  problem: ProblemInfo,
  paths: NamedPaths,
): ResolvedSolver {
  if (!statSync(paths.folder, { throwIfNoEntry: false })?.isDirectory())
    throw new OptionError(
      'folder',
      `there is no folder ${paths.folder}. Set it to your build of the program.`,
    );
  if (entry.trimFront && !problem.hasFront)
    throw new OptionError('trimFront', `a solution of ${problem.name} is not a front.`);
  const paramNames = Object.keys({ ...entry.parameters, ...entry.params, ...entry.sweep });
  const [instanceFile, solutionFile] = (['instanceFile', 'solutionFile'] as const).map((key) =>
    at(key, [], () => entry[key] && runFile(entry[key], key === 'solutionFile', paramNames)),
  );
  const copied = (entry.copy ?? []).map((text, index) => at('copy', [index], () => findCopied(text, paths)));
  const copies = copied.map(({ path }) => ({ from: path, to: relative(paths.folder, path) }));
  const runFiles = [instanceFile, solutionFile === STANDARD_OUTPUT ? undefined : solutionFile];
  const shared = withoutPrivate(paths, copied, runFiles);
  const fileArguments = command.map((text, index) =>
    at('command', [index], () => {
      // An argument with spaces may be a script, whose braces are its own.
      checkPlaceholders(text, /\s/.test(text) ? null : [...RUN_PLACEHOLDERS, ...paramNames]);
      return index === 0 ? findProgram(paths.folder, text, paths) : findFile(text, shared);
    }),
  );
  const used = new Set(command.flatMap(placeholdersIn));
  const usedInFiles = runFiles.flatMap((text) => placeholdersIn(text ?? ''));
  for (const name of paramNames) {
    if (RESERVED_PLACEHOLDERS.includes(name))
      throw new InputError(`{${name}} is taken. Give the parameter another name.`);
    if (!used.has(name) && !usedInFiles.includes(name))
      throw new OptionError('command', `no argument has {${name}}, so that parameter would change nothing.`);
  }
  if (used.has('solution') && solutionFile)
    throw new OptionError(
      'solutionFile',
      'the command has {solution} too. Say in one way where the solution is.',
    );
  if (!used.has('solution') && !solutionFile)
    paths.warn('no argument has {solution}, so the program cannot know where to write.');
  const [writesTrace, writesMetrics] = ['trace', 'metrics'].map(
    (name) => used.has(name) && !paramNames.includes(name),
  );
  const given = Object.entries(HABITS).flatMap(([key, usual]): [string, unknown][] => {
    const value = entry[key as keyof typeof HABITS] ?? usual;
    return value === usual ? [] : [[key, value]];
  });
  const habits: typeof HABITS = { ...HABITS, ...Object.fromEntries(given) };

  const bind: ResolvedSolver['bind'] = (params: Params) => {
    const args = command.map((text, index): Located => {
      const found = fileArguments[index];
      if (!found && index > 0) return locatePaths(templateOf(text, params), shared);
      // Node finds no batch file on the PATH by itself.
      if (!found)
        return { template: [(process.platform === 'win32' && onPath(text)) || text], named: [], links: [] };
      const { path } = found.file;
      const isCopied = copied.some((each) => isWithin(each.path, path));
      const place = isCopied ? `.${sep}${relative(paths.folder, path)}` : path;
      return { template: [found.option + place], named: [], links: [] };
    });
    const named = args.flatMap((argument) => argument.named);
    const watched = [...fileArguments.flatMap((found) => found?.file ?? []), ...named, ...copied];
    return {
      solver: {
        kind: 'command',
        argv: args.map(({ template }) => template),
        files: watched.flatMap(({ files }) => files),
        links: [...new Set(args.flatMap((argument) => argument.links))],
        writesTrace,
        writesMetrics,
        ...habits,
        copies,
        instanceFile: instanceFile ? templateOf(instanceFile, params) : null,
        solutionFile:
          solutionFile === STANDARD_OUTPUT
            ? STANDARD_OUTPUT
            : solutionFile
              ? templateOf(solutionFile, params)
              : null,
      },
      contents: named.flatMap(({ hash }) => hash ?? []),
    };
  };
  return {
    name: basename(command[0].replaceAll('\\', '/')),
    // Stored runs are known by the arguments alone, so an entry with no further key must get no further part.
    identity: [
      ...fileArguments.map((found, index) =>
        found?.file.hash ? [found.option, found.file.hash] : command[index],
      ),
      ...given.map(([key, value]) => ({ [key]: value })),
      ...copies.map(({ to }, index) => ({ copy: [to.replaceAll(sep, '/'), copied[index].hash] })),
    ],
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

/** Gives an error its place in the entry. */
function at<T>(key: string, within: readonly number[], check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? new OptionError(key, error.message, within) : error;
  }
}

function checkPlaceholders(text: string, known: readonly string[] | null): void {
  if (text.includes('\0')) throw new InputError('an argument cannot hold a null character.');
  const unknown = known && placeholdersIn(text).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`unknown placeholder {${unknown}}. ${didYouMean(unknown, known)}`);
}

/** Checks the path of a file in a run's own folder, and returns it with `/` between its names. */
function runFile(text: string, isPattern: boolean, paramNames: readonly string[]): string {
  checkPlaceholders(text, [...VALUE_PLACEHOLDERS, ...paramNames]);
  const path = text.replaceAll('\\', '/');
  if (isAbsolute(path) || /^~\/|(^|\/)\.\.(\/|$)/.test(path))
    throw new InputError(
      "give a relative path that stays in the run's own folder, since runs must not share a file.",
    );
  if (/(^|\/)\.?$/.test(path)) throw new InputError('give the path of a file, not of a folder.');
  if (!isPattern && path.includes('*')) throw new InputError('give a path, not a pattern.');
  return path;
}

function findCopied(text: string, paths: NamedPaths): NamedPath {
  const found = paths.find(text);
  if (!found) throw new InputError(`there is no file or folder ${resolvePath(paths.folder, text)}.`);
  if (!isWithin(paths.folder, found.path))
    throw new InputError(`${found.path} is not in ${paths.folder}. Set "folder" to one that holds it.`);
  return found;
}

/**
 * Finds nothing that a run has for itself: its copies, the places of its instance and its solution, and the folders
 * above those. An argument that names one of them stays as it is, and so leads into the run's own folder.
 */
function withoutPrivate(
  paths: NamedPaths,
  copied: readonly NamedPath[],
  runFiles: readonly (string | undefined)[],
): PathFinder {
  const fixedParts = runFiles.flatMap((text) =>
    text ? posix.normalize(text).replace(/[^/]*[{*].*$/s, '') : [],
  );
  const below = [
    ...copied.map(({ path }) => path),
    ...fixedParts.filter(Boolean).map((part) => resolve(paths.folder, part)),
  ];
  const above = fixedParts.length > 0 ? [...below, paths.folder] : below;
  const isPrivate = (path: string): boolean =>
    isWithin(paths.folder, path) &&
    (below.some((own) => isWithin(own, path)) || above.some((own) => isWithin(path, own)));
  return { find: (text) => (isPrivate(resolvePath(paths.folder, text)) ? null : paths.find(text)) };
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

function findFile(text: string, paths: PathFinder): FileArgument | null {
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

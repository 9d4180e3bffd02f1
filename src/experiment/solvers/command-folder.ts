// The folder of one run of a command: what is put there for the program, and where its solution is found.
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, parse, posix, resolve } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { isFile } from '../../formats/text/file-bytes.js';
import { tourText } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import { isWithin } from '../config/paths.js';
import { fillTemplate, type RunValues, type Template } from './command-arguments.js';
import type { InstanceCopy } from './command-files.js';
import type { CommandSolver } from './job.js';

/** The `solutionFile` that stands for the program's standard output. */
export const STANDARD_OUTPUT = 'stdout';

export interface RunFolder {
  readonly cwd: string;
  /** What each placeholder becomes. */
  readonly values: RunValues;
  readonly paths: Readonly<Record<'instance' | 'tour' | 'solution' | 'trace' | 'metrics', string>>;
  /** The files that the program has written where its solution is expected. */
  solutionFiles(): string[];
}

/** Fills an empty folder for one run. */
export function fillRunFolder(
  scratch: string,
  solver: CommandSolver,
  instance: InstanceCopy,
  tour: Int32Array | null,
  numbers: Pick<RunValues, 'seed' | 'timeLimitSeconds' | 'timeLimitMilliseconds' | 'maxSolutions'>,
): RunFolder {
  const { links, copies, instanceFile, solutionFile } = solver;
  const pattern = solutionFile === STANDARD_OUTPUT ? null : solutionFile;
  // No file of the program may take the name of one of the files below, or writing that one would follow a link.
  const cwd = links.length + copies.length > 0 || instanceFile || pattern ? join(scratch, 'work') : scratch;
  const instanceName = parse(instance.fileName).name;
  const words = { ...numbers, instanceName, citySet: instanceName.split('_')[0] };
  const paths = {
    instance: instanceFile
      ? inside(cwd, fillTemplate(instanceFile, words))
      : join(scratch, 'instance', instance.fileName),
    tour: join(scratch, 'given.tour'),
    solution: join(scratch, solutionFile === STANDARD_OUTPUT ? 'stdout.txt' : 'solution.txt'),
    trace: join(scratch, 'trace.txt'),
    metrics: join(scratch, 'metrics.json'),
  };
  for (const { from, to } of copies) copy(from, join(cwd, to));
  const solutionFolder = pattern ? dirname(`${fillTemplate(pattern, words).split('*')[0]}_`) : '.';
  for (const folder of [inside(cwd, solutionFolder), dirname(paths.instance)])
    mkdirSync(folder, { recursive: true });
  writeFileSync(paths.instance, instance.content);
  if (tour) writeFileSync(paths.tour, tourText(tour));
  for (const target of links) link(target, join(cwd, basename(target)));
  const solutionFiles = pattern
    ? watchForFiles(cwd, globOf(pattern, words))
    : (): string[] => [paths.solution].filter(isFile);
  return { cwd, paths, values: { ...words, ...paths }, solutionFiles };
}

/** An instance's name or a parameter's value could lead out of the run's folder. */
function inside(cwd: string, path: string): string {
  const full = resolve(cwd, path);
  if (!isWithin(resolve(cwd), full)) throw new InputError(`${path} lies outside the run's own folder.`);
  return full;
}

/** A copy that the program may write to. It holds no link, through which a write would reach the original. */
function copy(from: string, to: string): void {
  const entry = statSync(from, { throwIfNoEntry: false });
  if (entry?.isDirectory()) {
    mkdirSync(to, { recursive: true });
    for (const name of readdirSync(from)) copy(join(from, name), join(to, name));
  } else if (entry?.isFile()) {
    mkdirSync(dirname(to), { recursive: true });
    copyFileSync(from, to);
    chmodSync(to, entry.mode | 0o200);
    utimesSync(to, entry.atime, entry.mtime);
  }
}

function link(target: string, path: string): void {
  if (existsSync(path)) return;
  // Without special rights Windows makes only junctions, and those lead only to folders.
  if (process.platform === 'win32' && isFile(target)) copyFileSync(target, path);
  else symlinkSync(target, path, 'junction');
}

/** Only `*` is special, and only in the entry's own text. */
function globOf(pattern: Template, values: Partial<RunValues>): string {
  const pieces = pattern.map((part) =>
    typeof part === 'string'
      ? part.split('*').map(escapePath).join('*')
      : escapePath(fillTemplate([part], values)),
  );
  return posix.normalize(pieces.join(''));
}

/** A copied folder may hold the solution of an earlier run, so only the files that are written from now on count. */
function watchForFiles(cwd: string, glob: string): () => string[] {
  const list = (): [string, number][] =>
    globSync(glob, { cwd, absolute: true, dot: true, expandDirectories: false, followSymbolicLinks: false })
      .sort()
      .map((path) => [resolve(path), statSync(path).mtimeMs]);
  const before = new Map(list());
  return () => list().flatMap(([path, changed]) => (before.get(path) === changed ? [] : path));
}

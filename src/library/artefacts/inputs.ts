import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { AlgorithmEntry, Config, InstanceEntry } from '../../experiment/config/config.js';
import type { ConfigDocument } from '../../experiment/config/document.js';
import { isModulePath, isWithin, matchFiles, resolvePath } from '../../experiment/config/paths.js';
import type { PlannedEntry } from '../../experiment/plan/entry.js';
import { resolveSolver } from '../../experiment/solvers/resolve.js';
import { type NamedPath, NamedPaths } from '../../experiment/user-code/input-files.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { OptionError } from '../../problem/input-error.js';
import type { StoredPlan } from '../../store/plan.js';
import { isSuitePath } from '../../suite/catalogue.js';
import { isOwnName } from './folder.js';

/** The config and the files that it names, as an archive holds them. */
export interface ArchivedInputs {
  readonly config: Config;
  /** The original of each file, by its path in the archive. */
  readonly files: ReadonlyMap<string, string>;
  readonly folders: ReadonlySet<string>;
  /** The programs that a reader must have on the PATH. */
  readonly programs: ReadonlySet<string>;
  /** What the modules need of their package.json, and the folder of the packages that they import. */
  readonly manifest: { type?: string; dependencies?: Record<string, string> };
  readonly packages?: string;
}

/** Gives the path in the archive of a file or a folder. */
type Placing = (path: string) => string;

/** Built for one system, and of no use on another. */
const INSTALLED = /^\/(usr\/)?s?bin\/|[/\\](python[\d.]*|node|java|Rscript|julia|perl|ruby)(\.exe)?$/;

/**
 * Finds every file that a config names. A file in the config's folder keeps its relative path. Any other goes under
 * `inputs/<n>/`, together with the files that must stay beside it, and the config's path is rewritten.
 */
export class InputCollector implements ArchivedInputs {
  config: Config;
  readonly files: Map<string, string> = new Map();
  readonly folders: Set<string> = new Set();
  readonly programs: Set<string> = new Set();
  readonly manifest: ArchivedInputs['manifest'] = {};
  packages?: string;
  private readonly anchors: string[] = [];

  constructor(
    private readonly document: ConfigDocument,
    private readonly warn: (message: string) => void,
  ) {
    this.config = document.value as Config;
  }

  /** `plan` has every instance and setting that was run, and `entries` are those of the config. */
  async collect(plan: StoredPlan, entries: readonly PlannedEntry[]): Promise<void> {
    const { $schema, ...config } = this.config;
    const tours = plan.instances.flatMap(({ tourPath }) => tourPath ?? []);
    const instances = (list: Config['instances']): Config['instances'] =>
      list.flatMap((entry) => this.instanceEntry(entry, tours));
    const algorithms: Config['algorithms'][number][] = [];
    for (const [index, entry] of entries.entries())
      algorithms.push(
        entry.written.algorithm ? config.algorithms[index] : await this.solverEntry(entry, plan),
      );
    this.config = {
      ...config,
      ...(plan.problem.module && { problem: this.problemEntry(plan.problem.module.files) }),
      instances: instances(config.instances),
      ...(config.testInstances && { testInstances: instances(config.testInstances) }),
      algorithms,
    };
  }

  /** Adds a file or a folder that the config does not name, such as a solver's source code. */
  include(given: string): void {
    const path = resolve(given);
    if (!existsSync(path)) throw new OptionError('include', `there is no file or folder ${given}.`);
    const files = isFile(path)
      ? [path]
      : readdirSync(path, { recursive: true, encoding: 'utf8' })
          .filter((name) => !/(^|[/\\])(\.git|node_modules|__pycache__)([/\\]|$)/.test(name))
          .map((name) => join(path, name))
          .filter(isFile);
    const beside = this.anchors
      .filter((anchor) => isWithin(anchor, path))
      .sort((a, b) => b.length - a.length);
    const place =
      this.staysInPlace(path) || beside.length === 0 ? this.placing([path]) : this.under(beside[0]);
    for (const file of files) this.files.set(place(file), file);
  }

  copyTo(folder: string): void {
    for (const path of this.folders) mkdirSync(join(folder, path), { recursive: true });
    for (const [path, original] of this.files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      copyFileSync(original, join(folder, path));
    }
  }

  private instanceEntry(given: string | InstanceEntry, tours: readonly string[]): (string | InstanceEntry)[] {
    const { folder } = this.document;
    const entry = typeof given === 'string' ? { path: given } : { ...given };
    const single = (text: string, files?: readonly string[]): string => {
      const path = resolvePath(folder, text);
      return rewritten(text, folder, this.add([path], files ?? [path])(path));
    };
    if (entry.generate?.tsplib) entry.generate = { ...entry.generate, tsplib: single(entry.generate.tsplib) };
    if (entry.tour && !isSuitePath(entry.tour)) {
      const path = resolvePath(folder, entry.tour);
      entry.tour = single(entry.tour, isFile(path) ? [path] : tours.filter((tour) => dirname(tour) === path));
    }
    let paths = [entry.path];
    if (entry.path && !isSuitePath(entry.path)) {
      const files = matchFiles(folder, entry.path);
      const place = this.add(files, files);
      if (!isPortable(entry.path) || !files.every((file) => this.staysInPlace(file)))
        paths = files.map(place);
    }
    return paths.map((path) => (typeof given === 'string' ? (path as string) : { ...entry, path }));
  }

  private problemEntry(files: readonly { path: string }[]): Config['problem'] {
    const { problem = '' } = this.config;
    const given = typeof problem === 'string' ? { module: problem } : problem;
    const { folder } = this.document;
    const scripts = files.map(({ path }) => path);
    this.notePackages(scripts);
    const moved = rewritten(given.module, folder, this.add(scripts, scripts)(scripts[0]));
    if (typeof problem === 'string') return moved;
    // A problem module opens such a file itself, from the working directory.
    const params = withTexts(problem.params, (text) => {
      const path = resolve(text);
      return isModulePath(text) && isFile(path)
        ? rewritten(text, process.cwd(), this.add([path], [path])(path))
        : text;
    });
    return { ...problem, module: moved, params };
  }

  /** Resolves the entry again, to hear which of its texts name files. */
  private async solverEntry({ written, label }: PlannedEntry, plan: StoredPlan): Promise<AlgorithmEntry> {
    const paths = new RecordingPaths(this.document.path, written.unwatched ?? [], () => {}, written.folder);
    const solver = await resolveSolver(written, plan.problem, paths);
    // So far a module's entry has only looked up what its code names.
    if (written.module) paths.found.clear();
    const bound = plan.settings
      .filter(({ entry }) => entry === label)
      .map(({ params }) => solver.bind(params).solver);
    const ofTexts = new Set([...paths.found.values()].flatMap(({ files }) => files.map(({ path }) => path)));
    const entry = { ...written };
    const replacements = new Map<string, string>();

    if (written.module) {
      const main = resolvePath(paths.folder, written.module);
      const code = bound.flatMap((each) => ('files' in each ? each.files : [])).map(({ path }) => path);
      const scripts = [...new Set([main, ...code.filter((path) => !ofTexts.has(path))])];
      this.notePackages(scripts);
      entry.module = rewritten(written.module, paths.folder, this.add(scripts, scripts)(main));
    }
    const program = written.command?.[0] ?? '';
    const programFile = paths.found.get(program)?.path;
    if (program && (!programFile || (INSTALLED.test(programFile) && isOnPath(basename(programFile))))) {
      paths.found.delete(program);
      replacements.set(program, basename(program));
      this.programs.add(basename(program));
    }
    // A folder elsewhere whose content does not count, such as /tmp, is none of the solver's.
    const named = [...paths.found].filter(
      ([, { path, isFolder, hash }]) => !isFolder || hash !== null || isWithin(paths.folder, path),
    );
    const inFolder =
      written.folder === undefined ? [] : named.filter(([, { path }]) => isWithin(paths.folder, path));
    const together = written.folder === undefined ? null : this.placing([paths.folder], paths.folder);
    const start = together?.(paths.folder) ?? '.';
    if (together) {
      entry.folder = rewritten(written.folder ?? '', this.document.folder, start);
      this.folders.add(start);
    }
    const moved = new Map<string, string>();
    for (const each of named) {
      const [text, { path, isFolder, hash, files }] = each;
      const place =
        together && inFolder.includes(each) ? together : this.placing([path], isFolder ? path : undefined);
      for (const file of isFolder ? files : [{ path }]) this.files.set(place(file.path), file.path);
      if (isFolder) this.folders.add(place(path));
      if (isFolder && hash === null && readdirSync(path).length > 0)
        this.warn(
          `${label} names the folder ${text}, which is not watched, and so is archived empty. If the solver reads it, include it.`,
        );
      moved.set(path, place(path));
      replacements.set(text, rewritten(text, paths.folder, slashed(relative(start, place(path))), start));
    }
    const unwatched = written.unwatched?.map((text) => {
      const path = resolvePath(paths.folder, text);
      const [from, to] = [...moved].find(([each]) => isWithin(each, path)) ?? [];
      return from && to
        ? rewritten(text, paths.folder, slashed(relative(start, join(to, relative(from, path)))), start)
        : text;
    });
    const { command, copy, params, sweep, ablation, parameters } = written;
    const texts = withTexts({ command, copy, params, sweep, ablation, parameters }, (text) =>
      replaced(text, replacements),
    );
    return { ...entry, ...texts, unwatched };
  }

  private notePackages(scripts: readonly string[]): void {
    let folder = dirname(scripts[0]);
    while (!isFile(join(folder, 'package.json'))) {
      if (folder === dirname(folder)) return;
      folder = dirname(folder);
    }
    const { type, dependencies, devDependencies } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    );
    if (type && scripts.some((path) => path.endsWith('.js'))) this.manifest.type = type;
    const code = scripts
      .filter((path) => /\.[cm]?[jt]s$/.test(path))
      .map((path) => readFileSync(path, 'utf8'))
      .join();
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const installed = join(folder, 'node_modules', name, 'package.json');
      if (name === 'thieflab' || !isFile(installed) || !new RegExp(`['"]${escaped(name)}['"/]`).test(code))
        continue;
      const { version } = JSON.parse(readFileSync(installed, 'utf8'));
      this.manifest.dependencies = { ...this.manifest.dependencies, [name]: version };
      this.packages = join(folder, 'node_modules');
    }
  }

  private add(together: readonly string[], files: readonly string[]): Placing {
    const place = this.placing(together);
    for (const file of files) this.files.set(place(file), file);
    return place;
  }

  /** The paths keep their places relative to each other. */
  private placing(paths: readonly string[], anchor: string = commonFolder(paths)): Placing {
    return paths.every((path) => this.staysInPlace(path))
      ? (path) => slashed(relative(this.document.folder, path))
      : this.under(anchor);
  }

  private under(anchor: string): Placing {
    if (!this.anchors.includes(anchor)) this.anchors.push(anchor);
    return (path) =>
      slashed(join('inputs', String(this.anchors.indexOf(anchor) + 1), relative(anchor, path)));
  }

  private staysInPlace(path: string): boolean {
    const { folder } = this.document;
    return isWithin(folder, path) && path !== folder && !isOwnName(relative(folder, path));
  }
}

/** Remembers which texts have named a file or a folder. */
class RecordingPaths extends NamedPaths {
  readonly found: Map<string, NamedPath> = new Map();

  override find(text: string): NamedPath | null {
    const named = super.find(text);
    if (named) this.found.set(text, named);
    return named;
  }
}

/** A path as it was written from `folder`, if that still leads to its `place`, and else that place. */
function rewritten(text: string, folder: string, place: string, start = '.'): string {
  const isSame = slashed(relative(folder, resolvePath(folder, text))) === place;
  const staysInside = isPortable(start === '.' ? text : join(start, text));
  return isSame && staysInside && !/^~/.test(text) && !isAbsolute(text)
    ? text
    : `./${place}`.replace(/\/$/, '');
}

function isPortable(text: string): boolean {
  return !isAbsolute(text) && !/^~|(^|[/\\])\.\.([/\\]|$)/.test(text);
}

/** Replaces paths that are a whole text, or a part of it as in `--data=PATH`, `PATH:PATH` and `PATH/{seed}.txt`. */
function replaced(text: string, replacements: ReadonlyMap<string, string>): string {
  if (replacements.size === 0) return text;
  const paths = [...replacements.keys()].sort((a, b) => b.length - a.length).map(escaped);
  const pattern = new RegExp(`(?<=^|[=@,:;]|^-[a-zA-Z])(?:${paths.join('|')})(?=$|[/\\\\,:;])`, 'g');
  return text.replace(pattern, (path) => replacements.get(path) ?? path);
}

/** A copy of a JSON value with each text changed. */
export function withTexts<T>(value: T, change: (text: string) => string): T {
  return (
    value && JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'string' ? change(each) : each))
  );
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  while (folder !== dirname(folder) && !paths.every((path) => isWithin(folder, path)))
    folder = dirname(folder);
  return folder;
}

function isOnPath(name: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => isFile(join(folder, name)));
}

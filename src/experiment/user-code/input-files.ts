import { accessSync, constants, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { isFile } from '../../formats/text/file-bytes.js';
import { contentHash } from '../../store/content-hash.js';
import { isWithin, resolvePath } from '../config/paths.js';
import { changedInput } from '../instances/planned.js';

/** A file whose content is part of a plugin's identity. */
export interface WatchedFile {
  readonly path: string;
  readonly hash: string;
  /** Size and time of change, which spare hashing the file again before every run. */
  readonly stamp: string;
}

export function watchedFile(path: string): WatchedFile {
  const stamp = stampOf(path);
  return { path, hash: contentHash(readFileSync(path)), stamp };
}

/**
 * A plugin is loaded anew for every run, so one that was edited or rebuilt would be stored under its old
 * key. Ask before a run and after it, since the plugin may read a file at any moment between.
 */
export function refuseChanged(files: readonly WatchedFile[]): void {
  for (const { path, hash, stamp } of files) {
    if (isFile(path) && (stampOf(path) === stamp || watchedFile(path).hash === hash)) continue;
    throw changedInput(path, 'If the solver itself writes it, list it, or its folder, under "unwatched".');
  }
}

function stampOf(path: string): string {
  const { size, ctimeMs } = statSync(path);
  return `${size} ${ctimeMs}`;
}

/** A file or a folder that an entry names. */
export interface NamedPath {
  readonly path: string;
  readonly isFolder: boolean;
  /** Of its content, or null where that is not watched. */
  readonly hash: string | null;
  readonly files: readonly WatchedFile[];
}

/** What they hold belongs to the system and to other programs. */
const SYSTEM_FOLDERS = ['/', '/tmp', '/var/tmp', '/dev', '/dev/shm', '/proc', '/sys', resolve(tmpdir())];

/** In a folder that holds the config, these belong to the study and not to its solver. */
const STUDY_FILE = /\.(ttp|thop|tsp|tour|sol|html?|tex|md|pdf|svg|png|log)(\.gz)?$/i;

/** Finds the files and folders that one entry names, from its `folder` or else the config's. Each is read once. */
export class NamedPaths {
  /** What relative paths start from. */
  readonly folder: string;
  private readonly config: string;
  private readonly unwatched: readonly string[];
  /** Where databases and pages go by default. */
  private readonly results: readonly string[];
  /** The files that each watched folder had when it was read. */
  private readonly listings: Map<string, ReadonlySet<string>> = new Map();
  private readonly known: Map<string, NamedPath> = new Map();

  constructor(
    configPath: string,
    unwatched: readonly string[],
    readonly warn: (message: string) => void,
    folder = '.',
  ) {
    this.config = resolve(configPath);
    this.folder = resolvePath(dirname(this.config), folder);
    this.results = [resolve('results'), join(dirname(this.config), 'results')];
    this.unwatched = unwatched.map((path) => resolvePath(this.folder, path));
  }

  /** What a text names, or null if there is no such file or folder. */
  find(text: string): NamedPath | null {
    if (text.trim() === '') return null;
    const path = resolvePath(this.folder, text);
    const named = this.known.get(path) ?? this.read(path);
    if (named) this.known.set(path, named);
    return named;
  }

  /** A warning for each watched folder that has gained a file, as one does into which a solver writes its logs. */
  growthWarnings(): string[] {
    return [...this.listings].flatMap(([folder, before]) => {
      const added = kindAt(folder) === 'folder' && this.list(folder)?.find((name) => !before.has(name));
      return added
        ? `the folder ${folder} has gained ${added} during the runs. Its content is part of their identity, so the ` +
            'next start would do them all again. If the solver writes there, list the folder under "unwatched" in its entry.'
        : [];
    });
  }

  private list(folder: string): string[] | null {
    const holdsConfig = this.config.startsWith(folder + sep);
    return listFolder(
      folder,
      (path) =>
        this.isUnwatched(path) ||
        (holdsConfig && (path === this.config || this.results.includes(path) || STUDY_FILE.test(path))),
    );
  }

  private read(path: string): NamedPath | null {
    const kind = kindAt(path);
    if (kind === null) return null;
    const ignored = { path, isFolder: kind === 'folder', hash: null, files: [] };
    if (this.isUnwatched(path) || SYSTEM_FOLDERS.includes(path)) return ignored;
    if (kind === 'file') {
      const file = watchedFile(path);
      return { ...ignored, hash: file.hash, files: [file] };
    }
    if (this.results.includes(path)) return ignored;
    const names = this.list(path);
    if (names === null) {
      this.warn(
        `the folder ${path} is too large to watch (over ${MAX_FOLDER_ENTRIES} entries or ${MAX_FOLDER_MEGABYTES} MB), ` +
          'so a change in it does not repeat the runs. After one, change the entry\'s "revision". ' +
          'List the folder under "unwatched" to end this warning.',
      );
      return ignored;
    }
    this.listings.set(path, new Set(names));
    // An empty folder is most likely one for output. Its runs then stay the same once it is listed as unwatched.
    if (names.length === 0) return ignored;
    const files = names.map((name) => watchedFile(join(path, name)));
    return {
      ...ignored,
      hash: contentHash(
        names,
        files.map(({ hash }) => hash),
      ),
      files,
    };
  }

  private isUnwatched(path: string): boolean {
    return this.unwatched.some((each) => isWithin(each, path));
  }
}

function kindAt(path: string): 'file' | 'folder' | null {
  try {
    const entry = statSync(path);
    if (entry.isDirectory()) return 'folder';
    return entry.isFile() ? 'file' : null;
  } catch {
    // Any text is tried, so it may also be too long for a path, or lead through a file.
    return null;
  }
}

const MAX_FOLDER_ENTRIES = 10_000;
const MAX_FOLDER_MEGABYTES = 256;

/** Caches and thieflab's own databases, which change without changing a solver. */
const NOT_CONTENT =
  /^(\.(git|hg|svn|DS_Store|cache)|__pycache__)$|\.(sqlite3?|db)-(wal|shm|lock|journal|activity)$|\.(sqlite|shards|swp)$|~$/;

/**
 * The readable files below a folder, as sorted paths from it with `/`, or null if they are too many or too
 * large to watch. Links are followed, once each.
 */
function listFolder(root: string, isLeftOut: (path: string) => boolean): string[] | null {
  const files: string[] = [];
  const entered = new Set<string>();
  const folders = [''];
  let entries = 0;
  let bytes = 0;
  for (const folder of folders) {
    const real = realpathSync(join(root, folder));
    if (entered.has(real)) continue;
    entered.add(real);
    for (const name of readdirSync(real).sort()) {
      const path = join(root, folder, name);
      if (NOT_CONTENT.test(name) || isLeftOut(path) || !isReadable(path)) continue;
      const entry = statSync(path);
      if (entry.isDirectory()) folders.push(`${folder}${name}/`);
      else if (entry.isFile()) {
        files.push(folder + name);
        bytes += entry.size;
      }
      if (++entries > MAX_FOLDER_ENTRIES || bytes > MAX_FOLDER_MEGABYTES * 2 ** 20) return null;
    }
  }
  return files.sort();
}

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

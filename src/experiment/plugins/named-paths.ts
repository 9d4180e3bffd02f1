import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { contentHash } from '../../store/content-hash.js';
import { resolvePath } from '../config/paths.js';
import { listFolder, MAX_FOLDER_ENTRIES, MAX_FOLDER_MEGABYTES } from './folder-listing.js';
import { type WatchedFile, watchedFile } from './watched-files.js';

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
const STUDY_FILE = /\.(ttp|tsp|tour|sol|html?|tex|md|pdf|svg|png|log)(\.gz)?$/i;

/** Finds the files and folders that one entry names, from the config's folder. Each is read once. */
export class NamedPaths {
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
    private readonly warn: (message: string) => void,
  ) {
    this.config = resolve(configPath);
    this.results = [resolve('results'), join(dirname(this.config), 'results')];
    this.unwatched = unwatched.map((path) => resolvePath(dirname(this.config), path));
  }

  /** What a text names, or null if there is no such file or folder. */
  find(text: string): NamedPath | null {
    if (text.trim() === '') return null;
    const path = resolvePath(dirname(this.config), text);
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
    return this.unwatched.some((each) => path === each || path.startsWith(each + sep));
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

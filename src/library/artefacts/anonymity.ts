import { readFileSync } from 'node:fs';
import { homedir, hostname, tmpdir, userInfo } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { isWithin } from '../../experiment/config/paths.js';
import type { Rewriting } from '../../store/extract.js';
import type { Machine } from '../../store/results.js';
import { escaped } from './inputs.js';

/** Names that so many machines have that they point to nobody, and that code uses as ordinary words. */
const COMMON_NAMES = [
  'root',
  'user',
  'admin',
  'node',
  'ubuntu',
  'debian',
  'runner',
  'guest',
  'test',
  'localhost',
];

/** A shorter name is found in any code and in any binary file. */
const MIN_SEARCHED_LENGTH = 3;

/** An absolute path of two or more names, but not the path in a web address. */
const ABSOLUTE_PATH =
  /(?:file:\/\/\/?|(?<![\w.:/\\~…}-])|(?<=[^\w\s]:|\w:(?!\/\/)))(?:[A-Za-z]:[/\\]|\/|\\\\|[~…]\/)(?:[^\s/\\'"():,;]+[/\\]+)+(?=[^\s/\\]|\s|$)/g;

/** What could tell who made an experiment: the names of hosts and users, and the folders that it lay in. */
export class Anonymity implements Rewriting {
  private readonly hosts: readonly string[];
  private readonly names: RegExp;
  private readonly longNames: RegExp;
  private readonly folderPattern: RegExp;

  /** `paths` are folders and files of the experiment, here or where it was run. `allowed` are texts that may stay. */
  constructor(machines: readonly Machine[], paths: readonly string[], allowed: readonly string[]) {
    this.hosts = [...new Set(machines.map(({ host }) => host))];
    const homes = [homedir(), ...paths].flatMap(
      (path) => /^.*?[/\\](?:home|Users)[/\\][^/\\]+/.exec(path) ?? [],
    );
    const users = [accountName(), process.env.USER, process.env.LOGNAME, process.env.USERNAME];
    const hosts = [...this.hosts, hostname()].flatMap((host) => [host, host.split('.')[0]]);
    const isTelling = (text: string): boolean =>
      !allowed.some((each) => each.toLowerCase() === text.toLowerCase());
    const names = [...hosts, ...users, ...homes.map((home) => home.split(/[/\\]/).at(-1))]
      .flatMap((name) => (name && /\D/.test(name) && !COMMON_NAMES.includes(name) ? name : []))
      .filter(isTelling);
    this.names = wordPattern(names);
    this.longNames = wordPattern(names.filter((name) => name.length >= MIN_SEARCHED_LENGTH));
    const folders = [homedir(), ...homes, ...paths].filter(
      (path) => dirname(path) !== path && !isWithin(path, tmpdir()) && isTelling(path),
    );
    // As it is, in a URL, and in JSON on Windows.
    const spellings = folders.flatMap((path) => [
      path,
      encodeURI(path.replaceAll(sep, '/')),
      JSON.stringify(path).slice(1, -1),
    ]);
    // A folder of one name, such as /code, must not be found in ./code or in </code>.
    const patterns = longestFirst(spellings).map(
      (path) => (path.lastIndexOf('/') === 0 ? '(?<![\\w.<])' : '') + escaped(path),
    );
    this.folderPattern = new RegExp(`(?:file://)?(?:${patterns.join('|') || '(?!)'})(?![\\w-])`, 'g');
  }

  machine(machine: Machine): Machine {
    const host = `machine-${this.hosts.indexOf(machine.host) + 1}`;
    return { ...machine, host, os: machine.os && this.withoutNames(machine.os) };
  }

  /** Of an absolute path it keeps the end, so that a stack trace still names its files. */
  text(text: string): string {
    // The known folders come first, since only they can be told from the words around them if they hold a space.
    return this.withoutNames(text.replace(this.folderPattern, '…').replace(ABSOLUTE_PATH, '…/'));
  }

  /** For a path in a config at which there is no input, such as the folder of a solver's logs. */
  relativePaths(text: string): string {
    return text.replace(this.folderPattern, '.');
  }

  /**
   * What the files of an archive still give away, as "file:line: text". Every byte is searched for the folders. Names
   * are searched for in the user's own files, from which all other texts come, since a short one may be a word of ours.
   */
  leaks(folder: string, files: readonly string[], isUsers: (file: string) => boolean): string[] {
    return files.flatMap((file) => {
      const bytes = readFileSync(join(folder, file));
      const unpacked = file.endsWith('.gz') && bytes[0] === 0x1f ? gunzipSync(bytes) : bytes;
      const patterns = [this.folderPattern, ...(isUsers(file) ? [this.longNames] : [])];
      const texts = [file, ...new Set([unpacked, bytes].map((each) => each.toString()))];
      for (const [k, text] of texts.entries()) {
        const [found] = patterns.flatMap((pattern) => [...text.matchAll(pattern)].slice(0, 1));
        if (!found) continue;
        const place =
          k === 0 ? `the name of ${file}` : `${file}:${text.slice(0, found.index).split('\n').length}`;
        return `${place}: ${found[0]}`;
      }
      return [];
    });
  }

  private withoutNames(text: string): string {
    return text.replace(this.names, 'anonymous');
  }
}

function wordPattern(words: readonly string[]): RegExp {
  return new RegExp(
    `(?<![a-z\\d])(?:${longestFirst(words).map(escaped).join('|') || '(?!)'})(?![a-z\\d])`,
    'gi',
  );
}

function longestFirst(texts: readonly string[]): string[] {
  return [...new Set(texts)].sort((a, b) => b.length - a.length);
}

function accountName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // In a container, the user's id may have no account.
    return undefined;
  }
}

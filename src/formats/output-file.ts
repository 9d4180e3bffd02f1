import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../problem/input-error.js';
import { isSqliteFile } from './text/file-bytes.js';
import { accessError } from './text/file-error.js';

/** Pieces are for output that may be too large for one string. */
type Content = string | Uint8Array | Generator<string>;

/** Writes the whole file or leaves the old one: a reader, a crash or a full disk never meets half of it. */
export function writeWhole(path: string, content: Content): void {
  refuseDatabase(path);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
    if (existing && !existing.isFile()) write(path, content, 'w');
    else replace(existing ? realpathSync(path) : path, content, existing?.mode);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw accessError(path, 'written', error);
  }
}

/** Throws what `writeWhole` would for a path that cannot be written, and changes nothing. */
export function checkWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (existing && !existing.isFile()) return;
    let folder = dirname(existing ? realpathSync(path) : resolve(path));
    while (folder !== dirname(folder) && !statSync(folder, { throwIfNoEntry: false }))
      folder = dirname(folder);
    const draft = draftIn(folder);
    closeSync(openSync(draft, 'wx'));
    rmSync(draft);
  } catch (error) {
    throw accessError(path, 'written', error);
  }
}

/** Refuses, before the work is done, a file that cannot be written or whose content must not be lost. */
export function checkOutput(out: string | undefined, inputs: readonly (string | undefined)[]): void {
  if (out === undefined) return;
  const target = fileIdentity(out);
  if (target !== undefined && inputs.some((input) => input !== undefined && fileIdentity(input) === target)) {
    throw new InputError(
      `${out} is an input of this command, and will not be overwritten. Name another file.`,
    );
  }
  refuseDatabase(out);
  checkWritable(out);
}

function refuseDatabase(out: string): void {
  if (isSqliteFile(out))
    throw new InputError(`${out} is a database, and will not be overwritten. Name another file.`);
}

function fileIdentity(path: string): string | undefined {
  try {
    const file = statSync(path, { bigint: true });
    return file.isFile() ? `${file.dev}:${file.ino}` : undefined;
  } catch {
    // Reading or writing the file will say what is wrong with its path.
    return undefined;
  }
}

function draftIn(folder: string): string {
  return join(folder, `.thieflab-${randomBytes(6).toString('hex')}.tmp`);
}

function replace(path: string, content: Content, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = draftIn(dirname(path));
  try {
    write(draft, content, 'wx', mode);
    renameSync(draft, path);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

function write(path: string, content: Content, flag: 'w' | 'wx', mode?: number): void {
  const file = openSync(path, flag, mode);
  try {
    const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    for (const piece of pieces) writeFileSync(file, piece);
    if (flag === 'wx') fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { InputError } from '../problem/input-error.js';
import { HttpError, httpGet, withoutPassword } from './http-get.js';
import { writeWhole } from './output-file.js';
import { readBytes } from './text/file-bytes.js';

const ATTEMPTS = 3;
const PAUSE_MS = 250;
/** A wait that the server asks for is no failed attempt, up to this number and this length. */
const MAX_WAITS = 5;
const MAX_WAIT_SECONDS = 900;
/** Where a source folder may keep instances and tours. */
const SUBFOLDERS = ['.', 'cec2014', 'tours', '../tours'];

export interface WantedFile {
  readonly name: string;
  readonly sha256: string;
}

interface FetchOptions {
  readonly signal?: AbortSignal;
  /** Is given a line for the user before each wait that the server asks for. */
  readonly onWait?: (line: string) => void;
}

export type FileOutcome = 'kept' | 'added' | 'replaced';

/**
 * Puts a file into the folder `to`, from a URL or another folder, unless it is there already.
 * Nothing is written until the checksum agrees.
 */
export function provideFile(
  file: WantedFile,
  from: string,
  to: string,
  options?: FetchOptions,
): Promise<FileOutcome> {
  return putFile(file, to, () => fetchFile(file, from, options));
}

/** Asks for the content and writes it, unless the folder has the file already. */
export async function putFile(
  file: WantedFile,
  folder: string,
  content: () => string | Promise<Buffer>,
): Promise<FileOutcome> {
  const target = join(folder, file.name);
  if (hasIntactFile(target, file)) return 'kept';
  const existed = existsSync(target);
  writeWhole(target, await content());
  return existed ? 'replaced' : 'added';
}

/** The file's bytes from a URL or a folder, with their checksum verified. */
export async function fetchFile(file: WantedFile, from: string, options: FetchOptions = {}): Promise<Buffer> {
  if (/^https?:\/\//i.test(from)) return download(file, from, options);
  return copy(file, /^file:\/\/\//i.test(from) ? fileURLToPath(from) : from);
}

/** Whether this path has the file, undamaged. */
export function hasIntactFile(path: string, file: WantedFile): boolean {
  try {
    return mismatchOf(readBytes(path), file) === null;
  } catch {
    return false;
  }
}

function mismatchOf(bytes: Buffer, { sha256 }: WantedFile): string | null {
  if (createHash('sha256').update(bytes).digest('hex') === sha256) return null;
  const isPage = /^\s*</.test(bytes.toString('utf8', 0, 64));
  return `its SHA-256 checksum is wrong${isPage ? ': it is a web page, not the file' : ''}`;
}

function copy(file: WantedFile, folder: string): Buffer {
  const path = SUBFOLDERS.map((subfolder) => join(folder, subfolder, file.name)).find(existsSync);
  if (path === undefined) throw new InputError(`${folder} does not hold ${file.name}`, 'DOWNLOAD_FAILED');
  const bytes = readBytes(path);
  const mismatch = mismatchOf(bytes, file);
  if (mismatch !== null) throw new InputError(`${path} was not copied: ${mismatch}`, 'DOWNLOAD_FAILED');
  return bytes;
}

async function download(file: WantedFile, base: string, { signal, onWait }: FetchOptions): Promise<Buffer> {
  const url = `${base.replace(/\/$/, '')}/${file.name}`;
  for (let failures = 0, waits = 0; ; ) {
    try {
      const bytes = await httpGet(url, signal);
      const mismatch = mismatchOf(bytes, file);
      if (mismatch === null) return bytes;
      throw new HttpError(mismatch, true);
    } catch (error) {
      signal?.throwIfAborted();
      const { message, isTransient, retryAfterSeconds: asked } = error as HttpError;
      const givesUp =
        asked === undefined
          ? !isTransient || ++failures === ATTEMPTS
          : asked > MAX_WAIT_SECONDS || ++waits > MAX_WAITS;
      if (givesUp) {
        const attempts = failures === ATTEMPTS ? ` in ${ATTEMPTS} attempts` : '';
        const remedy =
          asked === undefined ? '' : ` It asks for a wait of ${asked} s: run the command again after that.`;
        throw new InputError(
          `${withoutPassword(url)} could not be downloaded${attempts}: ${message}.${remedy}`,
          'DOWNLOAD_FAILED',
        );
      }
      if (asked !== undefined) onWait?.(`Waiting ${asked} s for ${file.name}: ${message}.`);
      await sleep(asked === undefined ? failures * PAUSE_MS : 1000 * asked, undefined, { signal });
    }
  }
}

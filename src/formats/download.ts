import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { InputError } from '../problem/input-error.js';
import { writeWhole } from './output-file.js';
import { withoutPassword } from './proxy.js';
import { readBytes } from './text/file-bytes.js';

const ATTEMPTS = 3;
const PAUSE_MS = 250;
/** Where a source folder may keep instances and tours. */
const SUBFOLDERS = ['.', 'cec2014', 'tours', '../tours'];

export interface WantedFile {
  readonly name: string;
  readonly sha256: string;
}

export type FileOutcome = 'kept' | 'added' | 'replaced';

/**
 * Puts a file into the folder `to`, from a URL or another folder, unless it is there already.
 * Nothing is written until the checksum agrees.
 */
export function provideFile(file: WantedFile, from: string, to: string): Promise<FileOutcome> {
  return putFile(file, to, () => fetchFile(file, from));
}

/** Asks for the content and writes it, unless the folder has the file already. */
export async function putFile(
  file: WantedFile,
  folder: string,
  content: () => string | Promise<Buffer>,
): Promise<FileOutcome> {
  const target = join(folder, file.name);
  if (holds(target, file)) return 'kept';
  const existed = existsSync(target);
  writeWhole(target, await content());
  return existed ? 'replaced' : 'added';
}

/** The file's bytes from a URL or a folder, with their checksum verified. */
export async function fetchFile(file: WantedFile, from: string, signal?: AbortSignal): Promise<Buffer> {
  if (/^https?:\/\//i.test(from)) return download(file, from, signal);
  return copy(file, /^file:\/\/\//i.test(from) ? fileURLToPath(from) : from);
}

/** Whether this path has the file, undamaged. */
export function holds(path: string, file: WantedFile): boolean {
  try {
    return faultOf(readBytes(path), file) === null;
  } catch {
    return false;
  }
}

function faultOf(bytes: Buffer, { sha256 }: WantedFile): string | null {
  if (createHash('sha256').update(bytes).digest('hex') === sha256) return null;
  const isPage = /^\s*</.test(bytes.toString('utf8', 0, 64));
  return `its SHA-256 checksum is wrong${isPage ? ': it is a web page, not the file' : ''}`;
}

function copy(file: WantedFile, folder: string): Buffer {
  const path = SUBFOLDERS.map((subfolder) => join(folder, subfolder, file.name)).find(existsSync);
  if (path === undefined) throw new InputError(`${folder} does not hold ${file.name}`);
  const bytes = readBytes(path);
  const fault = faultOf(bytes, file);
  if (fault !== null) throw new InputError(`${path} was not copied: ${fault}`);
  return bytes;
}

async function download(file: WantedFile, base: string, signal?: AbortSignal): Promise<Buffer> {
  // The HTTP client is slow to load, and most commands never need it.
  const { httpGet } = await import('./http-get.js');
  const url = `${base.replace(/\/$/, '')}/${file.name}`;
  for (let attempt = 1; ; attempt++) {
    try {
      const bytes = await httpGet(url, signal);
      const fault = faultOf(bytes, file);
      if (fault === null) return bytes;
      throw new Error(fault);
    } catch (error) {
      if (attempt === ATTEMPTS) {
        const cause = (error as Error).message;
        throw new InputError(
          `${withoutPassword(url)} could not be downloaded in ${ATTEMPTS} attempts: ${cause}.`,
        );
      }
      await sleep(attempt * PAUSE_MS, undefined, { signal });
    }
  }
}

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../problem/input-error.js';
import { MAX_FILE_BYTES } from './limits.js';
import { writeWhole } from './output-file.js';
import { readBytes } from './text/file-bytes.js';

const ATTEMPTS = 3;
const PAUSE_MS = 250;
const SILENCE_SECONDS = 30;
/** Where a source folder may keep instances and tours. */
const SUBFOLDERS = ['.', 'cec2014', 'tours', '../tours'];

interface Wanted {
  readonly name: string;
  readonly sha256: string;
}

/**
 * Puts a file into the folder `to`, from a URL or another folder, unless it is there already.
 * Nothing is written until the checksum agrees.
 */
export async function provideFile(
  file: Wanted,
  from: string,
  to: string,
): Promise<'kept' | 'added' | 'replaced'> {
  const target = join(to, file.name);
  if (holds(target, file)) return 'kept';
  const existed = existsSync(target);
  writeWhole(target, /^https?:\/\//i.test(from) ? await download(file, from) : copy(file, from));
  return existed ? 'replaced' : 'added';
}

function holds(path: string, file: Wanted): boolean {
  try {
    return faultOf(readBytes(path), file) === null;
  } catch {
    return false;
  }
}

function faultOf(bytes: Buffer, { sha256 }: Wanted): string | null {
  if (createHash('sha256').update(bytes).digest('hex') === sha256) return null;
  const isPage = /^\s*</.test(bytes.toString('utf8', 0, 64));
  return `its SHA-256 checksum is wrong${isPage ? ': it is a web page, not the file' : ''}`;
}

function copy(file: Wanted, folder: string): Buffer {
  const path = SUBFOLDERS.map((subfolder) => join(folder, subfolder, file.name)).find(existsSync);
  if (path === undefined) throw new InputError(`${folder} does not hold ${file.name}`);
  const bytes = readBytes(path);
  const fault = faultOf(bytes, file);
  if (fault !== null) throw new InputError(`${path} was not copied: ${fault}`);
  return bytes;
}

async function download(file: Wanted, base: string): Promise<Buffer> {
  const url = `${base.replace(/\/$/, '')}/${file.name}`;
  for (let attempt = 1; ; attempt++) {
    try {
      const bytes = await fetchBytes(url);
      const fault = faultOf(bytes, file);
      if (fault === null) return bytes;
      throw new Error(fault);
    } catch (error) {
      if (attempt < ATTEMPTS) await sleep(attempt * PAUSE_MS);
      else
        throw new InputError(
          `${url} could not be downloaded in ${ATTEMPTS} attempts: ${causeOf(error as Error)}.\n` +
            'Run the command again to go on from here, or name another source with --from.',
        );
    }
  }
}

/** A slow connection may take its time; only a silent one is given up. */
async function fetchBytes(url: string): Promise<Buffer> {
  const request = new AbortController();
  const silence = setTimeout(
    () => request.abort(new Error(`the server was silent for ${SILENCE_SECONDS} s`)),
    1000 * SILENCE_SECONDS,
  );
  try {
    const response = await fetch(url, { signal: request.signal });
    if (!response.ok || response.body === null)
      throw new Error(`the server answered ${response.status} ${response.statusText}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body) {
      silence.refresh();
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw new Error('the answer is far larger than the file');
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    request.abort();
  }
}

/** `fetch` keeps the telling part of a network error in its cause. */
function causeOf({ message, cause }: Error): string {
  return cause instanceof Error ? `the connection failed (${cause.message || message})` : message;
}

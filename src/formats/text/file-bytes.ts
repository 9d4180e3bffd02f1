import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../../problem/input-error.js';
import { accessError, fileError } from './file-error.js';
import { MAX_FILE_BYTES } from './limits.js';

const OPENING_BYTES = 4096;
const CHUNK_BYTES = 2 ** 16;

/** False for a folder, a pipe or a device, and for a path that cannot be reached. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A file's bytes, unpacked if they are gzip. Never holds more than the size limit of either. */
export function readBytes(path: string): Buffer {
  const bytes = withFile(path, (file) => {
    const stats = fstatSync(file);
    if (!stats.isFile()) return readStream(file, path);
    if (stats.size > MAX_FILE_BYTES) throw tooLarge(path, 'is');
    return readFileSync(file);
  });
  return unpacked(path, bytes);
}

/** The bytes themselves, or what they unpack to if they are gzip. `path` names them in a message. */
export function unpacked(path: string, bytes: Buffer): Buffer {
  return isGzip(bytes) ? gunzip(bytes, path) : bytes;
}

/** The first bytes of a regular file, unpacked. Empty where they cannot be had: readBytes says why. */
export function readOpeningBytes(path: string): Buffer {
  try {
    return withFile(path, (file) => {
      const buffer = Buffer.alloc(OPENING_BYTES);
      const bytes = buffer.subarray(0, readSync(file, buffer, 0, OPENING_BYTES, 0));
      if (!isGzip(bytes)) return bytes;
      return gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, OPENING_BYTES);
    });
  } catch {
    return Buffer.alloc(0);
  }
}

function withFile(path: string, read: (file: number) => Buffer): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    return read(file);
  } catch (error) {
    throw error instanceof InputError ? error : accessError(path, 'read', error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A pipe or a device tells no size in advance. */
function readStream(file: number, path: string): Buffer {
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  let total = 0;
  for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) {
    total += size;
    if (total > MAX_FILE_BYTES) throw tooLarge(path, 'is');
    chunks.push(Buffer.from(buffer.subarray(0, size)));
  }
  return Buffer.concat(chunks);
}

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function gunzip(bytes: Buffer, path: string): Buffer {
  // Finding out by unpacking would hold both forms at once, so a large file is taken at its trailer's word.
  if (bytes.length > MAX_FILE_BYTES / 8 && bytes.readUInt32LE(bytes.length - 4) > MAX_FILE_BYTES)
    throw tooLarge(path, 'is cut short, or unpacks to');
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 16 * CHUNK_BYTES });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(path, 'unpacks to');
    throw fileError(path, null, `the gzip data is damaged or cut short (${message})`);
  }
}

function tooLarge(path: string, verb: string): InputError {
  return fileError(path, null, `the file ${verb} more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

const SQLITE_MAGIC = 'SQLite format 3\0';

export function isSqliteFile(path: string): boolean {
  if (!isFile(path)) return false;
  const start = Buffer.alloc(SQLITE_MAGIC.length);
  const file = openSync(path, 'r');
  readSync(file, start);
  closeSync(file);
  return start.toString('latin1') === SQLITE_MAGIC;
}

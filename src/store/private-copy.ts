import { chmodSync, constants, copyFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../problem/input-error.js';
import { connect, sqliteCode } from './sqlite.js';

/** A larger database is copied to a temporary file. SQLite cannot hold one of 2 GiB in memory at all. */
const MOST_BYTES_IN_MEMORY = 2 ** 28;
/** The endings of the files that together hold a database's content. */
const ENDINGS = ['', '-wal', '-journal'];
const ATTEMPTS = 3;

/** A writable copy, made from the files themselves, of a database that SQLite cannot open where it is. */
export function copyOfFiles(realPath: string): Database {
  const stamps = (): string[] =>
    ENDINGS.map((ending) => statSync(realPath + ending, { throwIfNoEntry: false })).map((file) =>
      file ? `${file.size} ${file.mtimeMs}` : '',
    );
  // No lock keeps a writer out, so a copy counts only if the files stayed as they were.
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = stamps();
    const endings = ENDINGS.filter((_, index) => before[index]);
    const copy =
      endings.length === 1 && statSync(realPath).size <= MOST_BYTES_IN_MEMORY
        ? inMemory(readFileSync(realPath))
        : inTemporaryFile(realPath, (file) => {
            for (const ending of endings) {
              copyFileSync(realPath + ending, file + ending, constants.COPYFILE_FICLONE);
              chmodSync(file + ending, 0o600);
            }
          });
    if (stamps().join() === before.join()) return copy;
    copy.close();
  }
  throw new InputError(
    `${realPath}: it keeps changing while it is read. Repeat the command when its run has ended.`,
  );
}

/** A writable copy of one consistent state of an open database. */
export function copyOfConnection(database: Database): Database {
  const pragma = (name: string): number => database.pragma(name, { simple: true }) as number;
  if (pragma('page_count') * pragma('page_size') <= MOST_BYTES_IN_MEMORY)
    return inMemory(database.serialize());
  return inTemporaryFile(database.name, (file) => database.prepare('VACUUM INTO ?').run(file));
}

function inMemory(image: Buffer): Database {
  // Bytes 18 and 19 of the header ask for WAL, which a database in memory cannot have.
  if (image.length > 20) image.fill(1, 18, 20);
  return connect(image.length > 0 ? image : ':memory:');
}

/** The file is removed as soon as it is open, so that none is left however the process ends. */
function inTemporaryFile(original: string, write: (file: string) => void): Database {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'thieflab-copy-'));
    const file = join(folder, 'copy.sqlite');
    write(file);
    const copy = connect(file);
    copy.pragma('synchronous = OFF');
    // Leaving WAL mode folds the log into the file, and from then on SQLite needs no file beside it.
    copy.pragma('journal_mode = MEMORY');
    return copy;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const lacksRoom =
      !folder || ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code ?? '') || sqliteCode(error) === 'FULL';
    if (!lacksRoom) throw error;
    throw new InputError(
      `${original}: it has to be read from a temporary copy, and ${tmpdir()} cannot take one (${code}). Set TMPDIR to a folder with room.`,
    );
  } finally {
    if (folder) removeFolder(folder);
  }
}

function removeFolder(folder: string): void {
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // Windows cannot remove an open file.
  if (process.platform === 'win32') process.once('exit', remove);
  else remove();
}

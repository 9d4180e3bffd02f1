import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { openForWriting } from '../../src/store/database.js';
import { lockDatabase } from '../../src/store/lock.js';
import { MIGRATIONS, migrate } from '../../src/store/schema.js';
import { workspace } from '../support/cli.js';

const ADD_TOUR = "INSERT INTO tours VALUES (hex(randomblob(8)), x'00')";

/** data/a.sqlite as a kill leaves it: one tour in the file, and two more in its log. */
function killed(endings = ['', '-wal', '-shm'], steps = MIGRATIONS) {
  const space = workspace();
  const database = new Sqlite(space.path('live.sqlite'));
  migrate(database, steps);
  database.exec(`${ADD_TOUR}; PRAGMA journal_mode = WAL; ${ADD_TOUR}; ${ADD_TOUR}`);
  for (const folder of ['data', 'tmp']) mkdirSync(space.path(folder));
  for (const ending of endings)
    copyFileSync(space.path(`live.sqlite${ending}`), space.path(`data/a.sqlite${ending}`));
  database.close();
  symlinkSync('data/a.sqlite', space.path('link.sqlite'));
  return space;
}

const built = (file: string) => JSON.stringify(new URL(`../../dist/src/store/${file}`, import.meta.url));
const PROGRAM = `
  import { readDatabase } from ${built('database.js')};
  import { lockDatabase } from ${built('lock.js')};
  const outcome = (work) => { try { return work(); } catch (error) { return error.message; } };
  const read = (database) => ({
    tours: database.prepare('SELECT count(*) FROM tours').pluck().get(),
    format: database.pragma('user_version', { simple: true }),
  });
  console.log(JSON.stringify({
    read: outcome(() => readDatabase('link.sqlite', read)),
    lock: outcome(() => lockDatabase('link.sqlite')()),
  }));`;

/** Reads and locks the database through its link, in a process that cannot override permissions. */
function asPlainUser(space: ReturnType<typeof workspace>, env: object = {}) {
  const plainUser = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const [program, ...args] = [...plainUser, process.execPath, '--input-type=module', '-e', PROGRAM];
  const options = { cwd: space.dir, env: { ...process.env, TMPDIR: space.path('tmp'), ...env } };
  return JSON.parse(execFileSync(program, args, { ...options, encoding: 'utf8' }));
}

function inReadOnlyFolder(space: ReturnType<typeof workspace>, env: object = {}) {
  for (const name of readdirSync(space.path('data'))) chmodSync(space.path('data', name), 0o444);
  chmodSync(space.path('data'), 0o555);
  try {
    return asPlainUser(space, env);
  } finally {
    chmodSync(space.path('data'), 0o755);
  }
}

const whole = { tours: 3, format: MIGRATIONS.length };

describe('in a read-only folder, through a link', () => {
  it.each([
    ['its log and index', ['', '-wal', '-shm'], MIGRATIONS],
    ['its log alone', ['', '-wal'], MIGRATIONS],
    ['its log, in the first format', ['', '-wal'], MIGRATIONS.slice(0, 1)],
  ])('a database with %s is read whole, and leaves no copy', (_, endings, steps) => {
    const space = killed(endings, steps);
    expect(inReadOnlyFolder(space)).toEqual({ read: whole, lock: expect.stringContaining('read-only') });
    expect(readdirSync(space.path('tmp'))).toEqual([]);
  });

  it('a temporary folder that cannot take the copy is named', () => {
    const { read } = inReadOnlyFolder(killed(['', '-wal']), { TMPDIR: '/nonexistent' });
    expect(read).toMatch(/\/nonexistent cannot take one.*Set TMPDIR/);
  });
});

it('a link and its target share one lock, also before the target exists', () => {
  const space = workspace({ 'data/other': '' });
  symlinkSync('data/a.sqlite', space.path('link.sqlite'));
  const unlock = lockDatabase(space.path('link.sqlite'));
  openForWriting(space.path('link.sqlite')).close();
  expect(() => lockDatabase(space.path('data/a.sqlite'))).toThrow('already running');
  unlock();
  expect(readdirSync(space.path('data'))).toEqual(['a.sqlite', 'other']);
});

describe.skipIf(process.platform !== 'linux' || spawnSync('cc', ['--version']).error)('without locks', () => {
  // A library that makes every lock fail, as such a file system does.
  const shim = workspace({
    'shim.c': `#define _GNU_SOURCE
      #include <errno.h>
      #include <fcntl.h>
      #include <stdarg.h>
      #include <stdlib.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      #include <string.h>
      #include <stdio.h>
      int fcntl64(int file, int command, ...) {
        va_list rest; va_start(rest, command); void *argument = va_arg(rest, void *); va_end(rest);
        char link[64], path[4096] = "";
        sprintf(link, "/proc/self/fd/%d", file);
        int isLock = command == F_SETLK || command == F_SETLKW || command == F_GETLK;
        if (!isLock || readlink(link, path, 4095) < 0 || !strstr(path, "/data/"))
          return syscall(SYS_fcntl, file, command, argument);
        errno = strcmp(getenv("LOCK_ERROR"), "ENOLCK") ? ENOSYS : ENOLCK;
        return -1;
      }
      int fcntl(int, int, ...) __attribute__((alias("fcntl64")));`,
  });
  beforeAll(
    () => void execFileSync('cc', ['-shared', '-fPIC', '-o', 'shim.so', 'shim.c'], { cwd: shim.dir }),
  );

  it.each(['ENOLCK', 'ENOSYS'])('%s: reading works, and writing says what to do', (LOCK_ERROR) => {
    expect(asPlainUser(killed(), { LD_PRELOAD: shim.path('shim.so'), LOCK_ERROR })).toEqual({
      read: whole,
      lock: expect.stringMatching(/no working file locks.*Put the database on another/),
    });
  });
});

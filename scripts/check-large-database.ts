// Reads a database of more than 2 GiB in the first format, from a writable folder and from a read-only one.
// It needs 5 GB of temporary space, which is why it is not among the tests.
import { equal, ok } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '../src/store/sqlite.js';
import { CLI } from './benchmarks/measure.js';

const folder = mkdtempSync(join(tmpdir(), 'thieflab-large-'));
const path = join(folder, 'large.sqlite');

function exported(): string {
  // Root may write anything, unless it gives that right up.
  const plainUser = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const [program, ...args] = [...plainUser, process.execPath, CLI, 'export', path];
  return execFileSync(program, args, { encoding: 'utf8' });
}

try {
  const database = connect(path);
  database.exec(readFileSync(new URL('../../tests/store/format-1/stored.sql', import.meta.url), 'utf8'));
  const whileSmall = exported();
  database.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF');
  const addTour = database.prepare('INSERT INTO tours VALUES (?, zeroblob(1e8))');
  for (let tour = 0; tour < 22; tour++) addTour.run(`filler ${tour}`);
  database.pragma('journal_mode = WAL');
  database.close();
  ok(statSync(path).size > 2 ** 31 && whileSmall.includes(',done,'));

  equal(exported(), whileSmall);
  chmodSync(folder, 0o555);
  equal(exported(), whileSmall);
  console.log('A database of more than 2 GiB is read whole, also in a read-only folder.');
} finally {
  chmodSync(folder, 0o755);
  rmSync(folder, { recursive: true, force: true });
}

// Puts the better-sqlite3 that this Node can load into the checkout's node_modules. The lock file has version 13,
// which ships its binaries but needs Node-API 10 (Node 22.14), so an older Node gets version 12. Where no shipped
// binary loads, as with version 12 or a glibc before 2.34, one is compiled.
// npm runs this after every change to node_modules, as the "dependencies" script.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { npm } from './npm.mjs';

const VERSION_FOR_OLDER_NODE = '12.11.1';
const PACKAGE = 'node_modules/better-sqlite3';
const LOCK = 'package-lock.json';
const BINARY = `${PACKAGE}/build/Release/better_sqlite3.node`;

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

/** In a process of its own, since a binary for another Node may crash the one that loads it. */
function loads() {
  return spawnSync(process.execPath, ['-e', 'require("better-sqlite3")(":memory:").close()']).status === 0;
}

/** The binary is kept where npm leaves it alone, so that a switch of Node and back costs no second build. */
function compile(version) {
  const kept = `node_modules/.cache/better-sqlite3-${version}-abi-${process.versions.modules}.node`;
  if (existsSync(kept)) cpSync(kept, BINARY);
  if (loads()) return;
  console.error(`Compiling SQLite for Node ${process.version}, which takes a few minutes, once.`);
  process.env.JOBS ??= 'max';
  const advice =
    'SQLite could not be compiled. Install Python 3, make and a C++ compiler, or see docs/install.md for the systems that need none.';
  npm('run build-release', { cwd: PACKAGE, advice, quiet: true });
  cpSync(BINARY, kept);
}

/**
 * Without `"gypfile": false` in the lock file, npm calls node-gyp, and so Python and make, for version 13 too.
 * It drops the key whenever it writes the file, so the key is put back, without making the installation look stale.
 */
function restoreGypfileKey() {
  const lock = readJson(LOCK);
  if (lock.packages[PACKAGE].gypfile === false) return;
  const { atime, mtime } = statSync(LOCK);
  lock.packages[PACKAGE].gypfile = false;
  writeFileSync(LOCK, `${JSON.stringify(lock, null, 2)}\n`);
  utimesSync(LOCK, atime, new Date(mtime.getTime() - 1));
}

function fitSqlite() {
  restoreGypfileKey();
  const isOlderNode = Number(process.versions.napi) < 10;
  const version = isOlderNode ? VERSION_FOR_OLDER_NODE : readJson(LOCK).packages[PACKAGE].version;
  if (readJson(`${PACKAGE}/package.json`).version !== version) {
    console.error(`Installing better-sqlite3 ${version}, for Node ${process.version}.`);
    npm(`install --no-save --include=dev --ignore-scripts --prefer-offline better-sqlite3@${version}`);
  }
  if (!loads()) compile(version);
}

// npm sets this in the temporary clone from which it packs a git dependency. No database is opened there.
if (!process.env._PACOTE_NO_PREPARE_) fitSqlite();

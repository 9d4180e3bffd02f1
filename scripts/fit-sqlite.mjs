// Puts the better-sqlite3 that this Node can load into the checkout's node_modules. The lock file has version 13,
// which ships its binaries but needs Node-API 10 (Node 22.14), so an older Node gets version 12. Where no shipped
// binary loads, as with version 12 or a glibc before 2.34, one is compiled.
// npm runs this after every change to node_modules, as the "dependencies" script.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { npm } from './npm.mjs';

const VERSION_FOR_OLDER_NODE = '12.11.1';
const PACKAGE = 'node_modules/better-sqlite3';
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

function fitSqlite() {
  const isOlderNode = Number(process.versions.napi) < 10;
  const version = isOlderNode
    ? VERSION_FOR_OLDER_NODE
    : readJson('package-lock.json').packages[PACKAGE].version;
  if (readJson(`${PACKAGE}/package.json`).version !== version) {
    console.error(`Installing better-sqlite3 ${version}, for Node ${process.version}.`);
    npm(`install --no-save --include=dev --ignore-scripts --prefer-offline better-sqlite3@${version}`);
  }
  if (!loads()) compile(version);
}

// npm sets this in the temporary clone from which it packs a git dependency. No database is opened there.
if (!process.env._PACOTE_NO_PREPARE_) fitSqlite();

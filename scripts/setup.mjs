// Makes a checkout runnable under this Node: installs the dependencies if they are missing or stale, then builds.
import { statSync } from 'node:fs';
import { npm } from './npm.mjs';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`thieflab needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(2);
}

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  console.error('Installing the dependencies.');
  npm('ci --include=dev --ignore-scripts');
}
await import('./fit-sqlite.mjs');
npm('run --silent build');

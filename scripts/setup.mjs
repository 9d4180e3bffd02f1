// Makes a checkout runnable: installs the dependencies if they are missing or stale, then builds.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });

// `npm ci` builds too, through the `prepare` script.
const installed = changed('node_modules/.package-lock.json') >= changed('package-lock.json');
run(installed ? 'npm run --silent build' : 'npm ci --include=dev');

import { existsSync, readFileSync } from 'node:fs';

// This file is in dist/src once built, and in src when a test imports it.
const beside = new URL('../package.json', import.meta.url);
const manifest = existsSync(beside) ? beside : new URL('../../package.json', import.meta.url);

export const VERSION: string = JSON.parse(readFileSync(manifest, 'utf8')).version;

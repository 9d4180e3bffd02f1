import { readFileSync, statSync } from 'node:fs';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import { contentHash } from '../../store/content-hash.js';

/** A file whose content is part of a plugin's identity. */
export interface PluginFile {
  readonly path: string;
  readonly hash: string;
  /** Size and time of change, which spare hashing the file again before every run. */
  readonly stamp: string;
}

export function pluginFile(path: string): PluginFile {
  const stamp = stampOf(path);
  return { path, hash: contentHash(readFileSync(path)), stamp };
}

/** A plugin is loaded anew for every run, so one that was edited or rebuilt would be stored under its old key. */
export function refuseChanged(files: readonly PluginFile[]): void {
  for (const { path, hash, stamp } of files) {
    if (isFile(path) && (stampOf(path) === stamp || pluginFile(path).hash === hash)) continue;
    throw new InputError(`${path} has changed since the experiment was started.`);
  }
}

function stampOf(path: string): string {
  const { size, ctimeMs } = statSync(path);
  return `${size} ${ctimeMs}`;
}

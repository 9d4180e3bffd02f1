import { readFileSync, statSync } from 'node:fs';
import { isFile } from '../../formats/text/file-bytes.js';
import { contentHash } from '../../store/content-hash.js';
import { changedInput } from '../instances/planned.js';

/** A file whose content is part of a plugin's identity. */
export interface WatchedFile {
  readonly path: string;
  readonly hash: string;
  /** Size and time of change, which spare hashing the file again before every run. */
  readonly stamp: string;
}

export function watchedFile(path: string): WatchedFile {
  const stamp = stampOf(path);
  return { path, hash: contentHash(readFileSync(path)), stamp };
}

/**
 * A plugin is loaded anew for every run, so one that was edited or rebuilt would be stored under its old
 * key. Ask before a run and after it, since the plugin may read a file at any moment between.
 */
export function refuseChanged(files: readonly WatchedFile[]): void {
  for (const { path, hash, stamp } of files) {
    if (isFile(path) && (stampOf(path) === stamp || watchedFile(path).hash === hash)) continue;
    throw changedInput(path, 'If the solver itself writes it, list it, or its folder, under "unwatched".');
  }
}

function stampOf(path: string): string {
  const { size, ctimeMs } = statSync(path);
  return `${size} ${ctimeMs}`;
}

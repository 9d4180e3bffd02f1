import { accessSync, constants, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const MAX_FOLDER_ENTRIES = 10_000;
export const MAX_FOLDER_MEGABYTES = 256;

/** Caches and thieflab's own databases, which change without changing a solver. */
const NOT_CONTENT =
  /^(\.(git|hg|svn|DS_Store|cache)|__pycache__)$|\.(sqlite3?|db)-(wal|shm|lock|journal|activity)$|\.(sqlite|shards|swp)$|~$/;

/**
 * The readable files below a folder, as sorted paths from it with `/`, or null if they are too many or too
 * large to watch. Links are followed, once each.
 */
export function listFolder(root: string, isLeftOut: (path: string) => boolean): string[] | null {
  const files: string[] = [];
  const entered = new Set<string>();
  const folders = [''];
  let entries = 0;
  let bytes = 0;
  for (const folder of folders) {
    const real = realpathSync(join(root, folder));
    if (entered.has(real)) continue;
    entered.add(real);
    for (const name of readdirSync(real).sort()) {
      const path = join(root, folder, name);
      if (NOT_CONTENT.test(name) || isLeftOut(path) || !isReadable(path)) continue;
      const entry = statSync(path);
      if (entry.isDirectory()) folders.push(`${folder}${name}/`);
      else if (entry.isFile()) {
        files.push(folder + name);
        bytes += entry.size;
      }
      if (++entries > MAX_FOLDER_ENTRIES || bytes > MAX_FOLDER_MEGABYTES * 2 ** 20) return null;
    }
  }
  return files.sort();
}

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

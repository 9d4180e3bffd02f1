import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { defaultDatabase } from '../experiment/source.js';
import { InputError } from '../problem/input-error.js';
import { emit } from './output.js';

/** A page is of no use on a terminal, so there it goes to `results/<name>.html`. */
export function emitPage(page: string, out: string | undefined, name: string): void {
  const path = out ?? (process.stdout.isTTY ? defaultDatabase(name).replace(/sqlite$/, 'html') : undefined);
  emit(page, path);
  if (path !== undefined) console.error(`Wrote ${resolve(path)}`);
}

export function refuseToOverwrite(inputs: readonly string[], out: string | undefined): void {
  const identity = (path: string): string | undefined => {
    try {
      const file = statSync(path, { bigint: true });
      return file.isFile() ? `${file.dev}:${file.ino}` : undefined;
    } catch {
      // Reading or writing the file will say what is wrong with its path.
      return undefined;
    }
  };
  const target = out === undefined ? undefined : identity(out);
  if (target !== undefined && inputs.some((input) => identity(input) === target)) {
    throw new InputError(
      `${out} is an input of this command, and will not be overwritten. Name another file.`,
    );
  }
}

import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isSqliteFile, resultsPath } from '../../experiment/source.js';
import { checkWritable, writeWhole } from '../../formats/output-file.js';
import { InputError } from '../../problem/input-error.js';
import { printable } from '../../report/wording.js';
import { warn } from './exit.js';

/** Prints the warnings that come with something, and hands it on. */
export function warned<T extends { readonly warnings: readonly string[] }>(opened: T): T {
  for (const warning of opened.warnings) warn(printable(warning));
  return opened;
}

/** Writes a command's result to the file of `--out`, whole or not at all, or else to standard output. */
export function emit(content: string | Generator<string>, out: string | undefined): void {
  if (out !== undefined) {
    emitFile(content, out);
    return;
  }
  for (const piece of typeof content === 'string' ? [content] : content) {
    if (!process.stdout.writable) return;
    process.stdout.write(piece);
  }
}

export function emitFile(content: Parameters<typeof writeWhole>[1], out: string): void {
  refuseDatabase(out);
  writeWhole(out, content);
}

/** A page is of no use on a terminal, so there it goes to `results/<name>.html`. */
export function emitPage(page: string, out: string | undefined, name: string): void {
  const path = out ?? (process.stdout.isTTY ? resultsPath(name, 'html') : undefined);
  emit(page, path);
  if (path !== undefined) console.error(`Wrote ${resolve(path)}`);
}

/** Refuses, before the work is done, a file that cannot be written or whose content must not be lost. */
export function checkOutput(out: string | undefined, inputs: readonly (string | undefined)[]): void {
  if (out === undefined) return;
  const target = fileIdentity(out);
  if (target !== undefined && inputs.some((input) => input !== undefined && fileIdentity(input) === target)) {
    throw new InputError(
      `${out} is an input of this command, and will not be overwritten. Name another file.`,
    );
  }
  refuseDatabase(out);
  checkWritable(out);
}

function refuseDatabase(out: string): void {
  if (isSqliteFile(out))
    throw new InputError(`${out} is a database, and will not be overwritten. Name another file.`);
}

function fileIdentity(path: string): string | undefined {
  try {
    const file = statSync(path, { bigint: true });
    return file.isFile() ? `${file.dev}:${file.ino}` : undefined;
  } catch {
    // Reading or writing the file will say what is wrong with its path.
    return undefined;
  }
}

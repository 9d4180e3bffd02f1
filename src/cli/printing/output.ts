import { resolve } from 'node:path';
import { resultsPath } from '../../experiment/running/source.js';
import { writeWhole } from '../../formats/output-file.js';
import { printable } from '../../report/wording.js';
import { warn } from './exit.js';

/** What a command gives the library, to have its warnings and messages on standard error. */
export const PRINTERS = {
  onWarning: (message: string): void => warn(printable(message)),
  onMessage: (message: string): void => console.error(printable(message)),
};

/** A solver's own output goes to standard error, which leaves standard output to the result. */
export function showOutput(text: string): void {
  process.stderr.write(text);
}

/** Prints the warnings that come with something, and hands it on. */
export function warned<T extends { readonly warnings: readonly string[] }>(opened: T): T {
  for (const warning of opened.warnings) PRINTERS.onWarning(warning);
  return opened;
}

/** Writes a command's result to the file of `--out`, whole or not at all, or else to standard output. */
export function emit(content: string | Generator<string>, out: string | undefined): void {
  if (out !== undefined) {
    writeWhole(out, content);
    return;
  }
  for (const piece of typeof content === 'string' ? [content] : content) {
    if (!process.stdout.writable) return;
    process.stdout.write(piece);
  }
}

/** A page is of no use on a terminal, so there it goes to `results/<name>.html`. */
export function emitPage(page: string | Generator<string>, out: string | undefined, name: string): void {
  const path = out ?? (process.stdout.isTTY ? resultsPath(name, 'html') : undefined);
  emit(page, path);
  if (path !== undefined) console.error(`Wrote ${resolve(path)}`);
}

import { isSqliteFile } from '../experiment/source.js';
import { writeWhole } from '../formats/output-file.js';
import { InputError } from '../problem/input-error.js';

/** Writes a command's result to the file of `--out`, whole or not at all, or else to standard output. */
export function emit(content: string | Generator<string>, out: string | undefined): void {
  if (out !== undefined) {
    if (isSqliteFile(out))
      throw new InputError(`${out} is a database, and will not be overwritten. Name another file.`);
    writeWhole(out, content);
    return;
  }
  for (const piece of typeof content === 'string' ? [content] : content) {
    if (!process.stdout.writable) return;
    process.stdout.write(piece);
  }
}

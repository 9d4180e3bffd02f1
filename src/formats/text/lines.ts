import type { InputError } from '../../problem/input-error.js';
import { fileError } from './file-error.js';

/** The `#` that opens a comment. A spreadsheet's error, such as #N/A, is a damaged value and no comment. */
export const COMMENT: RegExp = /#(?!N\/A\b|NAME\?|[A-Z]{3,5}(?:\/0)?!)/;

/** A line with nothing to read: blank, a spreadsheet's empty row or separator hint, or a comment. */
const NOTHING = new RegExp(`^[\\s,;"|]*(${COMMENT.source}|%|//|sep=|$)`);

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** A cursor over the lines of a text that hold something. It cuts out no string unless asked. */
export class Lines {
  /** The current line is text[start, end), and has this number in the file. */
  start: number = 0;
  end: number = -1;
  number: number = 0;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.advance();
  }

  get done(): boolean {
    return this.start >= this.text.length;
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether the current line begins as a row of numbers does. */
  get atNumbers(): boolean {
    return isDigit(this.text.charCodeAt(this.start)) || /^[\s,;"|]*[-+−.]?\d/.test(this.current);
  }

  /** Whether the current line is words, as a title is even if it begins with a year. */
  get atWords(): boolean {
    return !this.atNumbers || /^[^#]*\p{L}{3}/u.test(this.current);
  }

  advance(): void {
    const text = this.text;
    for (this.start = this.end + 1; this.start < text.length; this.start = this.end + 1) {
      const lineEnd = text.indexOf('\n', this.start);
      this.end = lineEnd < 0 ? text.length : lineEnd;
      this.number++;
      if (this.end === this.start) continue;
      if (isDigit(text.charCodeAt(this.start)) || !NOTHING.test(this.current)) return;
    }
  }

  /** An error at the current line, which is the last one once the text is done. */
  error(cause: string): InputError {
    return fileError(this.path, this.number, cause);
  }
}

import { InputError } from '../problem/input-error.js';
import { located } from './text/file-error.js';
import type { NumberList } from './text/number-lists.js';

/** A solution as a file lists it, not yet checked. A part that the file does not give is absent. */
export interface ListedSolution {
  readonly cities?: NumberList;
  readonly items?: NumberList;
  /** Set where the file's layout says that `items` has an entry for every item. */
  readonly perItem?: boolean;
}

/** A file that reads well, but is no solution or tour of this instance. */
export class InvalidSolution extends InputError {
  constructor(path: string, line: number, cause: string) {
    super(located(path, line, cause));
  }
}

/** `sizes` says what the solution has too many or too few of. */
export function wrongSize(path: string, line: number, sizes: string): InvalidSolution {
  return new InvalidSolution(path, line, `${sizes}; it is incomplete, or for another instance`);
}

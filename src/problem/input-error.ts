/** What went wrong, for a program to act on. docs/library.md describes each code. */
export type ErrorCode =
  | 'INVALID_INPUT'
  | 'INVALID_CONFIG'
  | 'INVALID_OPTION'
  | 'INVALID_SOLUTION'
  | 'INPUT_CHANGED'
  | 'DATABASE_ERROR'
  | 'DOWNLOAD_FAILED'
  | 'MACHINE_ERROR'
  | 'PROBLEM_ERROR'
  | 'RUN_FAILED'
  | 'INTERRUPTED';

/** An error that the user can fix. Its message names the file, the place and the cause, and is shown without a stack. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    message: string,
    readonly code: ErrorCode = 'INVALID_INPUT',
  ) {
    super(message);
  }
}

/** A database cannot be opened, read or written. */
export class DatabaseError extends InputError {
  constructor(message: string) {
    super(message, 'DATABASE_ERROR');
  }
}

/**
 * An error about one option of a library function, or one key of a config's entry. The command line shows its flag in
 * place of the name, and a config its line. `within` leads to the place inside the option's value.
 */
export class OptionError extends InputError {
  constructor(
    readonly option: string,
    readonly reason: string,
    readonly within: readonly (string | number)[] = [],
  ) {
    super(`${option}: ${reason}`, 'INVALID_OPTION');
  }
}

import { fstatSync, writeFileSync } from 'node:fs';
import { accessError } from '../../formats/text/file-error.js';
import { InputError, OptionError } from '../../problem/input-error.js';

/** Set one as `process.exitCode`. Throwing an `InputError` gives `badInput`. */
export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

const EXIT_OF_CODE: Readonly<Record<string, number>> = {
  RUN_FAILED: EXIT.failed,
  INTERRUPTED: EXIT.interrupted,
};

export function warn(message: string): void {
  console.error(`Warning: ${message}`);
}

/** Prints an error and sets the exit code. A stack is shown only for what must be a bug. */
export function reportFailure(error: unknown): void {
  // An error of the system, such as a full disk, names its cause and its path itself.
  if (error instanceof InputError || (error instanceof Error && 'syscall' in error)) {
    console.error(`thieflab: ${error instanceof OptionError ? withFlag(error) : error.message}`);
    process.exitCode = EXIT_OF_CODE[error instanceof InputError ? error.code : ''] ?? EXIT.badInput;
  } else {
    console.error('thieflab: internal error. Please report it, with the command and these lines:\n', error);
    process.exitCode = EXIT.failed;
  }
}

/** The options whose flag is not their own name with hyphens. */
const FLAGS: Readonly<Record<string, string>> = { params: 'param', timeLimitSeconds: 'time-limit' };

function withFlag({ option, reason }: OptionError): string {
  return `--${FLAGS[option] ?? option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: ${reason}`;
}

/** Makes a failed write to standard output an error. A reader such as `head` may leave early, which is none. */
export function checkStandardOutput(): void {
  const { stdout, stderr } = process;
  stderr.on('error', () => {});
  let hasFailed = false;
  const onError = (error: NodeJS.ErrnoException): void => {
    if (hasFailed || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
    hasFailed = true;
    console.error(`thieflab: ${accessError('standard output', 'written', error).message}`);
    process.on('exit', () => {
      process.exitCode = EXIT.badInput;
    });
  };
  stdout.on('error', onError);
  if (!fstatSync(stdout.fd).isFile()) return;
  // Node takes a short write to a file for a whole one, and so hides a full disk. `writeFileSync` goes on to the error.
  stdout._write = (chunk, _, done): void => {
    try {
      if (!hasFailed) writeFileSync(stdout.fd, chunk);
    } catch (error) {
      onError(error as NodeJS.ErrnoException);
    }
    done();
  };
}

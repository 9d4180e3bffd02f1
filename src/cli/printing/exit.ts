import { InputError, OptionError } from '../../problem/input-error.js';

/** Set one as `process.exitCode`. Throwing an `InputError` gives `badInput`. */
export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

export function warn(message: string): void {
  console.error(`Warning: ${message}`);
}

/** A stack is shown only for what must be a fault of ours. */
export function reportFailure(error: unknown): void {
  // An error of the system, such as a full disk, names its cause and its path itself.
  if (error instanceof InputError || (error instanceof Error && 'syscall' in error)) {
    console.error(`thieflab: ${error instanceof OptionError ? withFlag(error) : error.message}`);
    process.exitCode = EXIT.badInput;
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

/** A reader such as `head` may leave early. The command still finishes its work. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') reportFailure(error);
  });
}

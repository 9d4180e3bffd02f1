import { object, type Schema, validated } from '../experiment/config/schema.js';
import { InputError, OptionError } from '../problem/input-error.js';

/** The library prints nothing. These callbacks hear what the command line would print on standard error. */
export interface Listeners {
  /** Hears why a result may not mean what it seems to. */
  readonly onWarning?: (message: string) => void;
  /** Hears of downloads, of files that were written, and hints. */
  readonly onMessage?: (message: string) => void;
}

/** For an option that JSON Schema cannot describe, such as a callback or a typed array. */
export const UNCHECKED: Schema = {};

export const LISTENERS = { onWarning: UNCHECKED, onMessage: UNCHECKED };

/** Refuses a misspelt option and a value out of range, which a program without types would not notice. */
export function checkOptions<Options extends object>(
  options: Options,
  schemas: Readonly<Record<keyof Options, Schema>>,
): void {
  const refuse = ([option]: readonly unknown[], reason: string): never => {
    throw option === undefined
      ? new InputError(`the options ${reason}`, 'INVALID_OPTION')
      : new OptionError(String(option), reason);
  };
  validated(object(schemas), options, refuse);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (/^on[A-Z]/.test(name) && typeof value !== 'function') refuse([name], 'must be a function.');
    if (name === 'signal' && !(value instanceof AbortSignal)) refuse([name], 'must be an AbortSignal.');
  }
}

export function ignore(): void {}

import { InputError } from '../../problem/input-error.js';

/** Use as `.option(...textFlag('out', 'Write to this file'))`. An absent flag is `undefined`. */
export type Flag<Name, T> = [
  Name,
  { type: 'string'; requiresArg: true; describe: string; coerce: (given: unknown) => T },
];

interface Range {
  readonly integer?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower limit. */
  readonly above?: number;
}

/** A flag that is given at most once, and whose text `read` checks and converts. */
export function flag<const Name extends string, T>(
  name: Name,
  describe: string,
  read: (text: string) => T,
): Flag<Name, T> {
  const coerce = (given: unknown): T => {
    if (Array.isArray(given)) throw new InputError(`--${name} is given ${given.length} times; give it once.`);
    return read(textOf(name, given));
  };
  return [name, { type: 'string', requiresArg: true, describe, coerce }];
}

export function textFlag<const Name extends string>(name: Name, describe: string): Flag<Name, string> {
  return flag(name, describe, (text) => text);
}

/** A flag that may be given any number of times. Its values keep their order, and commas are part of them. */
export function repeatableFlag<const Name extends string>(
  name: Name,
  describe: string,
): Flag<Name, string[]> {
  const coerce = (given: unknown): string[] => [given].flat().map((value) => textOf(name, value));
  return [name, { type: 'string', requiresArg: true, describe, coerce }];
}

export function choiceFlag<const Name extends string, const Choice extends string>(
  name: Name,
  describe: string,
  choices: readonly Choice[],
): Flag<Name, Choice> {
  return flag(name, `${describe}: ${choices.join(', ')}`, (text) => {
    const choice = choices.find((candidate) => candidate === text);
    if (choice !== undefined) return choice;
    throw new InputError(`--${name} must be one of ${choices.join(', ')}, not "${text}".`);
  });
}

export function numberFlag<const Name extends string>(
  name: Name,
  describe: string,
  { integer, min, max, above }: Range = {},
): Flag<Name, number> {
  return flag(name, describe, (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    const refuse = (rule: string): never => {
      throw new InputError(`--${name} must be ${rule}, not "${text}".`);
    };
    if (!Number.isFinite(value)) refuse('a number');
    if (integer && !Number.isInteger(value)) refuse('a whole number');
    if (integer && !Number.isSafeInteger(value)) refuse(`within ±${Number.MAX_SAFE_INTEGER}`);
    if (min !== undefined && value < min) refuse(`at least ${min}`);
    if (above !== undefined && value <= above) refuse(`above ${above}`);
    if (max !== undefined && value > max) refuse(`at most ${max}`);
    return value;
  });
}

function textOf(name: string, given: unknown): string {
  if (typeof given !== 'string' || given === '') throw new InputError(`--${name} needs a value.`);
  return given;
}

import { InputError } from '../problem/input-error.js';

/** Sizes past which an experiment is refused at once. docs/config.md states them. */
export const MAX_RUNS = 10_000_000;
export const MAX_SETTINGS = 100_000;
/** A report fits a model to a sample, and each sampled setting is stored with its space. */
export const MAX_SAMPLE = 10_000;
export const MAX_SEEDS = 1_000_000;
export const MAX_TIME_LIMITS = 100;
export const MAX_CONFIG_BYTES = 16 * 2 ** 20;
export const MAX_WORKERS = 1024;

/** The JavaScript heap that one run may fill, in MB. */
export function heapMegabytes(): number {
  return Math.ceil(fromEnvironment('THIEFLAB_HEAP_MB', 2048));
}

/** Without a time limit, a run counts as hung once its evaluations have stood still for this long. */
export function stallSeconds(): number {
  return fromEnvironment('THIEFLAB_STALL_SECONDS', 300);
}

/** One call of a problem module counts as hung after this long. */
export function problemSeconds(): number {
  return fromEnvironment('THIEFLAB_STALL_SECONDS', 20);
}

function fromEnvironment(name: string, fallback: number): number {
  const text = process.env[name];
  if (!text) return fallback;
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`the environment variable ${name} must be a number above 0, not "${text}".`);
}

import { InputError } from '../../problem/input-error.js';

/** The JavaScript heap that one run may fill, in MB. */
export function heapMegabytes(): number {
  return Math.ceil(fromEnvironment('THIEFLAB_HEAP_MB', 2048));
}

/** Without a time limit, a run counts as hung once its evaluations have stood still for this long. */
export function stallSeconds(): number {
  return fromEnvironment('THIEFLAB_STALL_SECONDS', 300);
}

function fromEnvironment(name: string, fallback: number): number {
  const text = process.env[name];
  if (!text) return fallback;
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`the environment variable ${name} must be a number above 0, not "${text}".`);
}

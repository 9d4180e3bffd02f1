import { InputError } from '../problem/input-error.js';

const CHANGED = 'has changed since the experiment was started';

/** Ends a run whose instance, tour or solver is no longer the one that the run is known by. */
export function changedInput(what: string, advice?: string): InputError {
  return new InputError(`${what} ${CHANGED}.${advice ? `\n${advice}` : ''}`);
}

/**
 * Whether a stored failure has that cause. It says nothing of the algorithm, and a plan that has the run
 * has the old content back, so such a run is due again.
 */
export function isChangedInput(error: string | null): boolean {
  return error?.split('\n', 1)[0].endsWith(`${CHANGED}.`) ?? false;
}

import { InputError } from '../problem/input-error.js';

/** Ends a run whose instance, tour or solver is no longer the one that the run is known by. */
export function changedInput(what: string, advice?: string): InputError {
  const message = `${what} has changed since the experiment was started.`;
  return new InputError(advice ? `${message}\n${advice}` : message, 'INPUT_CHANGED');
}

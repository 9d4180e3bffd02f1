import { availableCores } from '../../experiment/machine.js';
import { counted } from '../../report/wording.js';
import { warn } from '../printing/exit.js';

/** One for each core unless the user says otherwise, with a warning if that is more. */
export function chooseWorkers(asked: number | undefined): number {
  const cores = availableCores();
  if (asked !== undefined && asked > cores) {
    warn(
      `${asked} workers share ${counted(cores, 'core')}, so a time limit buys less than it does with a core for each.`,
    );
  }
  return asked ?? cores;
}

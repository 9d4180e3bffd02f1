import type { Argv } from 'yargs';
import { numberFlag, repeatableFlag } from './flags.js';

interface SelectionFlags {
  instances: string[] | undefined;
  algorithms: string[] | undefined;
  'time-limit': number | undefined;
  rename: string[] | undefined;
}

/** The flags of a `Selection`, which `report`, `export` and `view` share. */
export function withSelectionFlags<Flags>(yargs: Argv<Flags>): Argv<Flags & SelectionFlags> {
  return yargs
    .option(...repeatableFlag('instances', 'Keep the instances that match this name or pattern; repeatable'))
    .option(...repeatableFlag('algorithms', 'Keep the labels that match, in this order; repeatable'))
    .option(...numberFlag('time-limit', 'Keep the runs with this limit, in seconds', { min: 0 }))
    .option(...repeatableFlag('rename', 'OLD=NEW, for a label or an instance; repeatable'));
}

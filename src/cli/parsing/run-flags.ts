import { MAX_WORKERS } from '../../experiment/limits.js';
import { InputError } from '../../problem/input-error.js';
import { flag, numberFlag, textFlag } from './flags.js';

export const DB_FLAG = textFlag('db', 'The database (default: results/<name>.sqlite)');

export const WORKERS_FLAG = numberFlag('workers', 'Runs at a time (default: one for each physical core)', {
  integer: true,
  min: 1,
  max: MAX_WORKERS,
});

export const RETRY_FAILED_FLAG = [
  'retry-failed',
  { type: 'boolean', describe: 'Also repeat the runs that failed or timed out' },
] as const;

export const SHARD_FLAG = flag('shard', 'Do only part k of n equal parts, as k/n', (text) => {
  const [index, count] = /^\d{1,9}\/\d{1,9}$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard must be k/n with k from 1 to n, such as 1/4, not "${text}".`);
});

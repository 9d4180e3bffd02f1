import { fileURLToPath } from 'node:url';
import { InputError } from '../problem/input-error.js';
import { type Command, defineCommand } from './parsing/command.js';
import { flag, numberFlag, textFlag } from './parsing/flags.js';
import { DB_FLAG, KEEP_FLAG, RETRY_FAILED_FLAG, WORKERS_FLAG } from './parsing/shared-flags.js';
import { warn } from './printing/exit.js';

const THIEFLAB = [process.execPath, fileURLToPath(new URL('./main.js', import.meta.url))];

const TIME_FLAG = flag('time', 'The time of one task, as Slurm writes it (default: worked out)', (text) => {
  if (/^(\d+-)?\d+(:\d+){0,2}$/.test(text)) return text;
  throw new InputError(`--time must be minutes, hours:minutes:seconds or days-hours, not "${text}".`);
});

function sbatchOptions(given: string[]): string[] {
  const odd = given.find((option) => !/^--[a-z][\w-]*(=|$)/.test(option));
  if (odd === undefined) return given;
  throw new InputError(`--sbatch takes one long option of sbatch, as in --sbatch=--mem=4G, not "${odd}".`);
}

export const submitCommand: Command = defineCommand({
  command: 'submit <config>',
  describe: 'Do the runs that are missing on a Slurm cluster',
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config' })
      .option(...DB_FLAG)
      .option(
        ...numberFlag('shards', 'Tasks in the job array (default: 16, or more for a long experiment)', {
          integer: true,
          min: 1,
        }),
      )
      .option(
        ...numberFlag('throttle', 'The most tasks that run at a time (default: all)', {
          integer: true,
          min: 1,
        }),
      )
      .option(WORKERS_FLAG[0], {
        ...WORKERS_FLAG[1],
        describe: 'Physical cores, and runs at a time, of each task (default: 1)',
      })
      .option(...textFlag('partition', "Slurm's partition"))
      .option(...textFlag('account', "Slurm's account"))
      .option(...TIME_FLAG)
      .option('sbatch', {
        type: 'string',
        array: true,
        coerce: sbatchOptions,
        describe: 'Any other option of sbatch, as in --sbatch=--mem=4G. May be repeated',
      })
      .option(...RETRY_FAILED_FLAG)
      .option(...KEEP_FLAG)
      .option('dry-run', { type: 'boolean', describe: 'Only print the scripts' }),
  handler: async (flags) => {
    const { submitExperiment } = await import('../experiment/cluster/submit-experiment.js');
    const { printSubmission } = await import('./printing/submission-text.js');
    printSubmission(
      await submitExperiment({ ...flags, thieflab: THIEFLAB }, { warn, onFetch: console.error }),
    );
  },
});

import { type Command, defineCommand } from './command.js';
import { numberFlag } from './flags.js';
import { interruptible } from './interrupt.js';
import { DB_FLAG, WORKERS_FLAG } from './run-flags.js';

export const tune: Command = defineCommand({
  command: 'tune <config>',
  describe: "Race a sweep's settings to find the best",
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config with a sweep' })
      .option(...DB_FLAG)
      .option(...WORKERS_FLAG)
      .option(
        ...numberFlag('max-runs', 'The most runs of a race (default: a third of the grid)', {
          integer: true,
          min: 2,
        }),
      )
      .option(...numberFlag('alpha', 'The significance level (default: 0.05)', { above: 0, max: 0.5 }))
      .option('retry-failed', { type: 'boolean', describe: 'Also repeat the runs that failed or timed out' })
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async (flags) => {
    await interruptible(
      'Finished runs are stored. To resume, run the same command again.',
      async (signal) => {
        const { tuneExperiment } = await import('./tune-experiment.js');
        await tuneExperiment(flags, signal);
      },
    );
  },
});

import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag } from './parsing/flags.js';
import { interruptible } from './parsing/interrupt.js';
import { DB_FLAG, RETRY_FAILED_FLAG, WORKERS_FLAG } from './parsing/run-flags.js';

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
      .option(...RETRY_FAILED_FLAG)
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async (flags) => {
    await interruptible(async (signal) => {
      const { tuneExperiment } = await import('./actions/tune-experiment.js');
      await tuneExperiment(flags, signal);
    });
  },
});

import { defineCommand } from './command.js';
import { textFlag } from './flags.js';
import { interruptible } from './interrupt.js';
import { DB_FLAG, SHARD_FLAG, WORKERS_FLAG } from './run-flags.js';

export const run = defineCommand({
  command: 'run <config>',
  describe: 'Do the runs of an experiment that are missing, then print its table',
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config' })
      .option(...DB_FLAG)
      .option(...WORKERS_FLAG)
      .option(...SHARD_FLAG)
      .option(...textFlag('report', 'Also write the HTML report to this file'))
      .option('dry-run', {
        type: 'boolean',
        describe: 'Only check the config, count the runs and estimate the time',
      })
      .option('retry-failed', { type: 'boolean', describe: 'Also repeat the runs that failed or timed out' })
      .option('retry-disturbed', {
        type: 'boolean',
        describe: 'Also repeat the runs that were suspended or starved of CPU',
      }),
  handler: async (flags) => {
    const advice = 'Finished runs are stored. To resume, run the same command again.';
    const database = await interruptible(advice, async (signal) => {
      const { runExperiment } = await import('./run-experiment.js');
      const { checkOutput } = await import('./output.js');
      checkOutput(flags.report, [flags.config]);
      return runExperiment(flags, signal);
    });
    if (database === undefined) return;
    const { printOutcome } = await import('./run-outcome.js');
    await printOutcome(database, flags.report);
  },
});

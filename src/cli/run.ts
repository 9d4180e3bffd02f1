import { type Command, defineCommand } from './parsing/command.js';
import { textFlag } from './parsing/flags.js';
import { interruptible } from './parsing/interrupt.js';
import { DB_FLAG, RETRY_FAILED_FLAG, SHARD_FLAG, WORKERS_FLAG } from './parsing/run-flags.js';
import { PORT_FLAG, WATCH_FLAG, watchedIfAsked } from './parsing/watch-flags.js';

export const run: Command = defineCommand({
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
      .option(...RETRY_FAILED_FLAG)
      .option('retry-disturbed', {
        type: 'boolean',
        describe: 'Also repeat the runs that were suspended or starved of CPU',
      })
      .option(...WATCH_FLAG)
      .option(...PORT_FLAG),
  handler: (flags) =>
    watchedIfAsked(flags, async (onDatabase) => {
      const outcome = await interruptible(async (signal) => {
        const { runExperiment } = await import('../experiment/running/run-experiment.js');
        const { checkOutput } = await import('../formats/output-file.js');
        const { runPrinter } = await import('./printing/run-start.js');
        checkOutput(flags.report, [flags.config]);
        return runExperiment(flags, { ...runPrinter(signal), onDatabase }, signal);
      });
      if (!outcome) return;
      const { printOutcome } = await import('./printing/run-outcome.js');
      await printOutcome(outcome, flags.report);
    }),
});

import { type Command, defineCommand } from './parsing/command.js';
import { textFlag } from './parsing/flags.js';
import { interruptible } from './parsing/interrupt.js';
import { DB_FLAG, KEEP_FLAG, RETRY_FAILED_FLAG, SHARD_FLAG, WORKERS_FLAG } from './parsing/shared-flags.js';
import { PORT_FLAG, WATCH_FLAG, watchedIfAsked } from './parsing/watch-flags.js';

export const runCommand: Command = defineCommand({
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
      .option(...KEEP_FLAG)
      .option('retry-disturbed', {
        type: 'boolean',
        describe: 'Also repeat the runs that were suspended or starved of CPU',
      })
      .option(...WATCH_FLAG)
      .option(...PORT_FLAG)
      .option('json', { type: 'boolean', describe: 'Print the counts as JSON, and no table' }),
  handler: ({ config, report, json, watch, port, ...options }) =>
    watchedIfAsked({ config, db: options.db, watch, port, json }, async (serve) => {
      const result = await interruptible(async (signal) => {
        const { runExperiment } = await import('../library/run-experiment.js');
        const { checkOutput } = await import('../formats/output-file.js');
        const { PRINTERS } = await import('./printing/output.js');
        const { printStart } = await import('./printing/run-output.js');
        checkOutput(report, [config]);
        return runExperiment(config, {
          ...options,
          ...PRINTERS,
          signal,
          onStart: async (workload, database) => {
            if (!options.dryRun) await serve(database);
            return printStart(workload, database, { dryRun: options.dryRun, json }, signal);
          },
        });
      });
      if (!result) return;
      const { printRunResult } = await import('./printing/run-output.js');
      await printRunResult(result, { dryRun: options.dryRun, json, report, config });
    }),
});

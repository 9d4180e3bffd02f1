import type { Scope } from '../experiment/tuning/scope.js';
import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag } from './parsing/flags.js';
import { interruptible } from './parsing/interrupt.js';
import { DB_FLAG, KEEP_FLAG, RETRY_FAILED_FLAG, WORKERS_FLAG } from './parsing/shared-flags.js';
import { PORT_FLAG, WATCH_FLAG, watchedIfAsked } from './parsing/watch-flags.js';

export const tuneCommand: Command = defineCommand({
  command: 'tune <config>',
  describe: 'Find the best setting: race a grid, or search continuous ranges',
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config with a sweep' })
      .option(...DB_FLAG)
      .option(...WORKERS_FLAG)
      .option(
        ...numberFlag(
          'max-runs',
          'The most runs (default: a third of a grid, or 100 for each searched parameter)',
          {
            integer: true,
            min: 2,
          },
        ),
      )
      .option(...numberFlag('alpha', 'The significance level (default: 0.05)', { above: 0, max: 0.5 }))
      .option(...RETRY_FAILED_FLAG)
      .option(...KEEP_FLAG)
      .option(...WATCH_FLAG)
      .option(...PORT_FLAG)
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: ({ config, json, watch, port, ...options }) =>
    watchedIfAsked({ config, db: options.db, watch, port, json }, async (serve) => {
      const { printTunings, progressPrinter } = await import('./printing/tuning-text.js');
      let scope: Scope | undefined;
      const result = await interruptible(async (signal) => {
        const library = await import('../library/tune.js');
        const { PRINTERS } = await import('./printing/output.js');
        return library.tune(config, {
          ...options,
          ...PRINTERS,
          signal,
          onProgress: progressPrinter(),
          onStart: (given, database) => {
            scope = given;
            return serve(database);
          },
        });
      });
      if (result && scope) printTunings(result, scope, json ?? false);
    }),
});

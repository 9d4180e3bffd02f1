import { OptionError } from '../problem/input-error.js';
import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag, textFlag } from './parsing/flags.js';
import { DB_FLAG } from './parsing/shared-flags.js';

const INSPECTOR_PORT = 9229;

export const replayCommand: Command = defineCommand({
  command: 'replay <config>',
  describe: 'Do one run of an experiment again, with its output shown and nothing stored',
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config' })
      .option(...textFlag('instance', 'Its name, or a pattern that matches one'))
      .option(...textFlag('algorithm', 'The label of the setting'))
      .option(...numberFlag('seed', "The run's seed", { integer: true, min: 0 }))
      .option(...numberFlag('time-limit', 'Which limit, where the config has several', { above: 0 }))
      .option(...DB_FLAG)
      .option(...textFlag('keep', "Keep the run's files in this new or empty folder"))
      .option('debug', {
        type: 'boolean',
        describe: 'Never end the run for being late. A module waits for a debugger',
      })
      .option(
        ...numberFlag('port', `For that debugger (default: ${INSPECTOR_PORT})`, {
          integer: true,
          min: 0,
          max: 65_535,
        }),
      )
      .option('json', { type: 'boolean', describe: 'Print the result and the solution as JSON' }),
  handler: async ({ config, json, debug, port, ...options }) => {
    if (port !== undefined && !debug) throw new OptionError('port', 'it needs --debug.');
    const { replay } = await import('../library/replay.js');
    const { printSolved } = await import('./printing/solve-output.js');
    const { PRINTERS, showOutput } = await import('./printing/output.js');
    // The first Ctrl-C ends the run, and a second one the process.
    const controller = new AbortController();
    process.once('SIGINT', () => controller.abort());
    const { result, instance } = await replay(config, {
      ...options,
      ...PRINTERS,
      debug: debug ? { port: port ?? INSPECTOR_PORT } : undefined,
      signal: controller.signal,
      onOutput: showOutput,
    });
    printSolved(result, instance, json);
  },
});

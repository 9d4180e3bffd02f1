#!/usr/bin/env node
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { InputError } from '../problem/input-error.js';
import { VERSION } from '../version.js';
import { algorithmsCommand } from './algorithms.js';
import type { Command } from './command.js';
import { download } from './download.js';
import { evaluate } from './evaluate.js';
import { ignoreClosedPipes, reportFailure } from './exit.js';
import { exportCommand } from './export.js';
import { generate } from './generate.js';
import { init } from './init.js';
import { report } from './report.js';
import { run } from './run.js';
import { solve } from './solve.js';
import { status } from './status.js';
import { view } from './view.js';

// In the order of `--help`.
const commands: readonly Command[] = [
  init,
  run,
  status,
  report,
  exportCommand,
  solve,
  evaluate,
  view,
  algorithmsCommand,
  generate,
  download,
];

ignoreClosedPipes();

const parser = yargs(hideBin(process.argv))
  .scriptName('thieflab')
  .usage('$0 <command>\n\nExperiments with heuristics for the Traveling Thief Problem.')
  .locale('en')
  .parserConfiguration({
    'parse-numbers': false,
    'parse-positional-numbers': false,
    'dot-notation': false,
    'greedy-arrays': false,
  })
  .command([...commands])
  .demandCommand(1, 'Name a command.')
  .recommendCommands()
  .strict()
  .version(VERSION)
  .alias('h', 'help')
  .wrap(Math.min(110, process.stdout.columns || 110))
  .exitProcess(false)
  .fail((message, error) => {
    // A command's own error comes without a message; the parser's come with one.
    throw message
      ? new InputError(`${message}\nSee "thieflab --help" or "thieflab <command> --help".`)
      : error;
  });

try {
  await parser.parseAsync();
} catch (error) {
  reportFailure(error);
}

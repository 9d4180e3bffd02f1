import yargs from 'yargs';
import { InputError } from '../../problem/input-error.js';
import { VERSION } from '../../version.js';
import type { Command } from './command.js';
import { overview } from './overview.js';
import { withPlainSwitches } from './switches.js';

/** Parses the arguments and runs the command that they name. */
export async function dispatch(commands: readonly Command[], args: readonly string[]): Promise<void> {
  if (args.length === 0) throw new InputError(`name a command.\n\n${overview(commands)}`);
  const parser = yargs(withPlainSwitches(commands, args));
  // Every flag is read as text and converted by us, so the parser's "[string]" would mislead.
  (parser as unknown as { usageConfiguration(options: object): void }).usageConfiguration({
    'hide-types': true,
  });
  await parser
    .scriptName('thieflab')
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
    })
    .parseAsync();
}

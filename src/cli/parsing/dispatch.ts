import yargs, { type Argv } from 'yargs';
import { InputError } from '../../problem/input-error.js';
import { VERSION } from '../../version.js';
import type { Command } from './command.js';
import { overview } from './command.js';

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

const YES = ['true', 'yes', 'on', '1'];
const NO = ['false', 'no', 'off', '0'];

/** What yargs knows of a parser's flags. Its published types lack this method. */
interface Declarations {
  getOptions(): { boolean: string[]; alias: Record<string, string[]> };
}

/**
 * The arguments with every boolean flag's `=value` spelled `true` or `false`, since yargs reads any other
 * word as false. The flags are taken from the commands' own declarations, so a new one needs nothing here.
 */
function withPlainSwitches(commands: readonly Command[], args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const switches = new Set(
    commands
      .filter(({ command }) => args.includes(String(command).split(' ', 1)[0]))
      .flatMap(switchesOf)
      .map(folded),
  );
  return args.map((arg, position) => {
    const [, flag, value] = /^(--?[^=]+)=(.*)$/s.exec(arg) ?? [];
    if (position >= end || flag === undefined || !switches.has(folded(flag))) return arg;
    const word = value.toLowerCase();
    if (YES.includes(word) || NO.includes(word)) return `${flag}=${YES.includes(word)}`;
    throw new InputError(
      `${flag} stands alone, or takes one of ${YES.join(', ')} or ${NO.join(', ')}, not "${value}".`,
    );
  });
}

function switchesOf({ builder = {} }: Command): string[] {
  const parser: Argv<object> = yargs([]).alias('h', 'help');
  if (typeof builder === 'function') builder(parser);
  else parser.options(builder);
  const { boolean, alias } = (parser as unknown as Declarations).getOptions();
  return boolean.flatMap((name) => [name, ...(alias[name] ?? [])]);
}

/** yargs takes `--dryRun` for `--dry-run`. */
function folded(flag: string): string {
  return flag.replaceAll('-', '').toLowerCase();
}

import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';

export type Command = CommandModule<object, object>;

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest> & string>}`
  : Name;

interface Definition<Flags> {
  readonly command: string;
  readonly describe: string;
  builder(parser: Argv<object>): Argv<Flags>;
  /** Gets the flags in camel case, which are the names of the library's options. */
  handler(flags: { [Name in keyof Flags as CamelCase<Name>]: Flags[Name] }): Promise<void>;
}

/**
 * Types a handler's flags from its builder. Every command's file is loaded for `--help`, so it
 * imports what does the work inside its handler, with `await import(…)`.
 */
export function defineCommand<Flags>({ handler, ...command }: Definition<Flags>): Command {
  const call = ({ _, $0, ...flags }: ArgumentsCamelCase): Promise<void> =>
    handler(Object.fromEntries(Object.entries(flags).filter(([name]) => !name.includes('-'))) as never);
  return { ...command, handler: call };
}

/** What `thieflab --help` prints. */
export function overview(commands: readonly Command[]): string {
  const width = Math.max(...commands.map(({ command }) => String(command).length));
  return [
    'Usage: thieflab <command>',
    '',
    'Experiments with heuristics for the Traveling Thief Problem.',
    '',
    'Commands:',
    ...commands.map(({ command, describe }) => `  ${String(command).padEnd(width)}  ${describe}`),
    '',
    '"thieflab <command> --help" lists its flags, and "thieflab --version" prints the version.',
  ].join('\n');
}

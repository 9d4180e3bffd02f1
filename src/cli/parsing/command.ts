import type { CommandModule } from 'yargs';

export type Command = CommandModule<object, object>;

/**
 * Types a handler's arguments from its builder. Every command's file is loaded for `--help`, so it
 * imports what does the work inside its handler, with `await import(…)`.
 */
export function defineCommand<Flags>(command: CommandModule<object, Flags>): Command {
  return command as unknown as Command;
}

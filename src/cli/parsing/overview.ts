import type { Command } from './command.js';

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

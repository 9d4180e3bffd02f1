import { type Command, defineCommand } from './parsing/command.js';

export const status: Command = defineCommand({
  command: 'status <source>',
  describe: 'Show the runs done, failed and left, and why any failed',
  builder: (yargs) =>
    yargs.positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' }),
  handler: async ({ source }) => {
    const { locateDatabase } = await import('../experiment/source.js');
    const { readStatus } = await import('../experiment/status.js');
    const { warned } = await import('./printing/output.js');
    const { statusText } = await import('./printing/status-text.js');
    console.log(statusText(readStatus(warned(locateDatabase(source)).path)));
  },
});

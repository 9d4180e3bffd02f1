import { type Command, defineCommand } from './parsing/command.js';

export const statusCommand: Command = defineCommand({
  command: 'status <source>',
  describe: 'Show the runs done, failed and left, and why any failed',
  builder: (yargs) =>
    yargs
      .positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' })
      .option('json', { type: 'boolean', describe: 'Print JSON' }),
  handler: async ({ source, json }) => {
    const { openStatus, statusSummary } = await import('../library/status.js');
    const { PRINTERS } = await import('./printing/output.js');
    const { statusText } = await import('./printing/status-text.js');
    const { database, progress } = openStatus(source, PRINTERS);
    console.log(json ? JSON.stringify(statusSummary(database, progress)) : statusText(progress));
  },
});

import { thieflabCommand } from '../problem/shell-command.js';
import { counted } from '../report/wording.js';
import { type Command, defineCommand } from './parsing/command.js';
import { repeatableFlag, textFlag } from './parsing/flags.js';
import { DB_FLAG } from './parsing/shared-flags.js';

export const archiveCommand: Command = defineCommand({
  command: 'archive <config>',
  describe: 'Write a finished experiment as a folder that a reviewer can check',
  builder: (yargs) =>
    yargs
      .positional('config', { type: 'string', demandOption: true, describe: 'A JSON config' })
      .option(...textFlag('out', 'A new or empty folder'))
      .demandOption('out')
      .option(...DB_FLAG)
      .option(...repeatableFlag('include', "Add this file or folder, such as a solver's source code"))
      .option('anonymous', { type: 'boolean', describe: 'Leave out the names of hosts, users and folders' })
      .option(...repeatableFlag('allow', 'With --anonymous: such a name that may stay')),
  handler: async ({ config, ...options }) => {
    const { archive } = await import('../library/artefacts/archive.js');
    const { PRINTERS } = await import('./printing/output.js');
    const { runs, files } = await archive(config, { ...options, ...PRINTERS });
    console.log(
      `Wrote ${counted(runs, 'run')} in ${counted(files, 'file')} to ${options.out}. To check it: ${thieflabCommand('verify', options.out)}`,
    );
  },
});

import { type Command, defineCommand } from './parsing/command.js';
import { textFlag } from './parsing/flags.js';

export const download: Command = defineCommand({
  command: 'download <set>',
  describe: 'Fetch the nine CEC 2014 instances and their tours, checksummed',
  builder: (parser) =>
    parser
      .positional('set', { choices: ['cec2014'], demandOption: true, describe: 'The set of instances' })
      .option(...textFlag('to', 'The folder to fill (default: instances/cec2014)'))
      .option(...textFlag('from', 'A URL or a folder that has the files (default: a public copy on GitHub)')),
  handler: async ({ from, to = 'instances/cec2014' }) => {
    const { CEC2014_FILES, CEC2014_URL } = await import('../formats/cec2014.js');
    const { provideFile } = await import('../formats/download.js');
    const files = Object.entries(CEC2014_FILES);
    for (const [name, sha256] of files) {
      const outcome = await provideFile({ name, sha256 }, from ?? CEC2014_URL, to);
      console.error(`${outcome.padEnd(8)} ${name}`);
    }
    console.log(`All ${files.length} files are in ${to}, and their checksums agree.`);
  },
});

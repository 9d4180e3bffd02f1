import { resolve } from 'node:path';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';

export const downloadCommand: Command = defineCommand({
  command: 'download <set..>',
  describe: 'Write instances of the benchmark suite as files, for other programs',
  builder: (parser) =>
    parser
      .positional('set', {
        type: 'string',
        array: true,
        demandOption: true,
        describe:
          'A name or a pattern such as "suite:a280_*", suite:sixty, or cec2014 for the nine CEC 2014 instances with their tours',
      })
      .option(...choiceFlag('tour', "Write the suite's tours too", ['suite:']))
      .option(...textFlag('to', 'The folder to fill (default: instances/suite, or instances/cec2014)'))
      .option(
        ...textFlag(
          'from',
          'A URL or a folder in place of THIEFLAB_MIRROR; for cec2014, one with the .ttp files and tours',
        ),
      ),
  handler: async ({ set, tour, from, to }) => {
    const { downloadSuite } = await import('../suite/download.js');
    const { folder: given, files } = await downloadSuite(
      { patterns: set, withTours: tour !== undefined, from, to },
      { onFetch: console.error, onFile: (name, outcome) => console.error(`${outcome.padEnd(8)} ${name}`) },
    );
    const folder = resolve(given) === process.cwd() ? 'the current folder' : `the folder ${given}`;
    console.log(
      files === 1
        ? `The file is in ${folder}, and its checksum agrees.`
        : `All ${files} files are in ${folder}, and their checksums agree.`,
    );
  },
});

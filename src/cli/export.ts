import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';

export const exportCommand: Command = defineCommand({
  command: 'export <source>',
  describe: 'Write one row for each finished run',
  builder: (yargs) =>
    yargs
      .positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' })
      .option(...choiceFlag('format', 'By default csv, or the ending of --out', ['csv', 'json']))
      .option('solutions', { type: 'boolean', describe: "Add each run's tour and items" })
      .option(...textFlag('out', 'Write to this file')),
  handler: async ({ source, format, solutions = false, out }) => {
    const { databaseOf } = await import('../experiment/source.js');
    const { exportRuns } = await import('../store/export.js');
    const { csvLines, jsonLines } = await import('./printing/export-text.js');
    const { checkOutput, emit } = await import('./printing/output.js');
    checkOutput(out, [source]);
    const json = format ? format === 'json' : /\.json$/i.test(out ?? '');
    exportRuns(databaseOf(source), solutions, (rows) =>
      emit(json ? jsonLines(rows) : csvLines(rows, solutions), out),
    );
  },
});

import { InputError } from '../problem/input-error.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';
import { withSelectionFlags } from './parsing/shared-flags.js';

export const exportCommand: Command = defineCommand({
  command: 'export <source>',
  describe: 'Write one row for each finished run',
  builder: (yargs) =>
    withSelectionFlags(yargs)
      .positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' })
      .option(...choiceFlag('format', 'By default csv, or the ending of --out', ['csv', 'json']))
      .option('solutions', { type: 'boolean', describe: "Add each run's tour and items" })
      .option('traces', { type: 'boolean', describe: "Write a row for each point of each run's trace" })
      .option('wide', { type: 'boolean', describe: 'Add a column for each parameter and instance feature' })
      .option(...textFlag('out', 'Write to this file')),
  handler: async ({ source, format, solutions, traces, wide, out, ...selection }) => {
    if (solutions && traces)
      throw new InputError('A point of a trace has no solution: give --traces or --solutions.');
    const { locateDatabase } = await import('../experiment/running/source.js');
    const { select } = await import('../sources/selection.js');
    const { exportTable } = await import('../store/export.js');
    const { csvLines, jsonLines } = await import('./printing/export-text.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { emit, warned } = await import('./printing/output.js');
    checkOutput(out, [source]);
    const json = format ? format === 'json' : /\.json$/i.test(out ?? '');
    exportTable(
      warned(locateDatabase(source)).path,
      { solutions, traces, wide, narrow: (results) => select(results, selection) },
      (rows, columns) => emit(json ? jsonLines(rows) : csvLines(rows, columns), out),
    );
  },
});

import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, textFlag } from './parsing/flags.js';
import { withSources } from './parsing/shared-flags.js';

export const exportCommand: Command = defineCommand({
  command: 'export <sources..>',
  describe: 'Write one row for each finished run',
  builder: (yargs) =>
    withSources(yargs)
      .option(...choiceFlag('format', 'By default csv, or the ending of --out', ['csv', 'json']))
      .option('solutions', { type: 'boolean', describe: "Add each run's tour and items" })
      .option('traces', { type: 'boolean', describe: "Write a row for each point of each run's trace" })
      .option('wide', {
        type: 'boolean',
        describe: "Add each parameter, the instance's features, the reference and the gap",
      })
      .option(...textFlag('out', 'Write to this file')),
  handler: async ({ sources, format, solutions, traces, wide, out, problem, decimal, ...selection }) => {
    const { locateSource } = await import('../experiment/running/source.js');
    const { exportTable } = await import('../library/export.js');
    const { csvLines, jsonLines } = await import('./printing/export-text.js');
    const { checkOutput } = await import('../formats/output-file.js');
    const { emit, PRINTERS, warned } = await import('./printing/output.js');
    checkOutput(out, sources);
    const json = format ? format === 'json' : /\.json$/i.test(out ?? '');
    const files = sources.map((source) => warned(locateSource(source)));
    exportTable(
      files,
      { solutions, traces, wide, problem, decimal, selection },
      ({ columns, rows, notes }) => {
        for (const note of notes) PRINTERS.onMessage(note);
        emit(json ? jsonLines(rows) : csvLines(rows, columns), out);
      },
    );
  },
});

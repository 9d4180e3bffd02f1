import { TABLE_NAMES } from '../report/tables/table-names.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, textFlag } from './parsing/flags.js';

const FORMATS = ['text', 'markdown', 'latex', 'csv', 'json', 'html'] as const;

export type ReportFormat = (typeof FORMATS)[number];

export const report: Command = defineCommand({
  command: 'report <source>',
  describe: 'Compare the algorithms of an experiment: tables, tests and plots',
  builder: (yargs) =>
    yargs
      .positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' })
      .option(...choiceFlag('format', 'By default text, or the ending of --out', FORMATS))
      .option(...textFlag('out', 'Write to this file'))
      .option(...choiceFlag('table', 'Only this table', TABLE_NAMES))
      .option(...numberFlag('alpha', 'The significance level (default: 0.05)', { min: 1e-9, max: 0.5 }))
      .option(...textFlag('figures', 'Also write every figure as an SVG file into this folder')),
  handler: async (flags) => {
    const { writeReport } = await import('./actions/write-report.js');
    await writeReport(flags);
  },
});

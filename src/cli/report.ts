import { InputError } from '../problem/input-error.js';
import { PROBLEMS } from '../problem/problems.js';
import { GROUPINGS, REFERENCE_KINDS } from '../report/analysis/options.js';
import { TABLE_NAMES } from '../report/tables/table-names.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, textFlag } from './parsing/flags.js';
import { formatOfFile, REPORT_FORMATS } from './parsing/report-formats.js';
import { withSelectionFlags } from './parsing/selection-flags.js';

export const report: Command = defineCommand({
  command: 'report <sources..>',
  describe: 'Compare the algorithms of experiments and papers: tables, tests and plots',
  builder: (yargs) =>
    withSelectionFlags(yargs)
      .positional('sources', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'Configs, databases and CSV files',
      })
      .option(...choiceFlag('format', 'By default text, or the ending of --out', REPORT_FORMATS))
      .option(...textFlag('out', 'Write to this file'))
      .option(...choiceFlag('table', 'Only this table', TABLE_NAMES))
      .option(...choiceFlag('group-by', 'Form blocks of instances by this feature', GROUPINGS))
      .option(...textFlag('baseline', 'Compare each other algorithm with the one of this label'))
      .option(...choiceFlag('reference', 'What gaps are measured from (default: known)', REFERENCE_KINDS))
      .option(...numberFlag('alpha', 'The significance level (default: 0.05)', { min: 1e-9, max: 0.5 }))
      .option(...textFlag('figures', 'Also write every figure as a file into this folder'))
      .option(
        ...choiceFlag('figure-format', "Of those files; pdf is sized for a paper's column (default: svg)", [
          'svg',
          'pdf',
        ]),
      )
      .option(...choiceFlag('problem', 'Of CSV files that do not tell it', PROBLEMS))
      .option(
        ...choiceFlag('decimal', 'The decimal mark of CSV files that leave it in doubt', ['point', 'comma']),
      ),
  handler: async (flags) => {
    const { sources, out, table, figures, problem, decimal, alpha, reference, groupBy } = flags;
    const format = flags.format ?? formatOfFile(out);
    if (format === 'html' && table) throw new InputError('The HTML page has every table: leave out --table.');
    if (flags.figureFormat && figures === undefined)
      throw new InputError('--figure-format goes with --figures FOLDER.');
    const { locateSource } = await import('../experiment/source.js');
    const { readSources } = await import('../sources/read-sources.js');
    const { newLabel } = await import('../sources/renaming.js');
    const { analyse } = await import('../report/analysis/analysis.js');
    const { checkOutput, warned } = await import('./printing/output.js');
    const { printReport } = await import('./printing/report-output.js');
    checkOutput(out, sources);
    const files = sources.map((source) => warned(locateSource(source)));
    const algorithms = files.some(({ kind }) => kind === 'csv')
      ? (await import('../algorithms/registry.js')).algorithms
      : [];
    const traces = format === 'html' || figures !== undefined;
    const results = readSources(files, { algorithms, traces, problem, decimal, selection: flags });
    const baseline = flags.baseline && newLabel(flags.baseline, flags.rename ?? [], results);
    await printReport(analyse(results, { alpha, reference, groupBy, baseline }), { ...flags, format });
  },
});

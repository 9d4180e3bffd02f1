import { REPORT_FORMATS } from '../library/report-formats.js';
import { GROUPINGS, REFERENCE_KINDS } from '../report/analysis/options.js';
import { AXIS_TYPES, FIGURE_KINDS } from '../report/figures/drawing/figure.js';
import { TABLE_NAMES } from '../report/tables/table.js';
import { type Command, defineCommand } from './parsing/command.js';
import { choiceFlag, numberFlag, repeatableFlag, textFlag } from './parsing/flags.js';
import { withSources } from './parsing/shared-flags.js';

export const reportCommand: Command = defineCommand({
  command: 'report <sources..>',
  describe: 'Compare the algorithms of experiments and papers: tables, tests and plots',
  builder: (yargs) =>
    withSources(yargs)
      .option(...choiceFlag('format', 'By default text, or the ending of --out', REPORT_FORMATS))
      .option(...textFlag('out', 'Write to this file'))
      .option(...choiceFlag('table', 'Only this table', TABLE_NAMES))
      .option(...choiceFlag('group-by', 'Form blocks of instances by this feature', GROUPINGS))
      .option(
        ...textFlag(
          'metric',
          "Compare this metric of the solvers, or part of the objective, in the objective's place",
        ),
      )
      .option(
        ...choiceFlag('better', 'Which values of the metric are better (default: higher)', [
          'higher',
          'lower',
        ]),
      )
      .option(...textFlag('baseline', 'Compare each other algorithm with the one of this label'))
      .option(...choiceFlag('reference', 'What gaps are measured from (default: known)', REFERENCE_KINDS))
      .option(...numberFlag('alpha', 'The significance level (default: 0.05)', { min: 1e-9, max: 0.5 }))
      .option(
        ...textFlag(
          'page-width',
          "The paper's \\textwidth, such as 347pt or 12.2cm (default: fits acmart and IEEEtran)",
        ),
      )
      .option(...textFlag('figures', 'Also write every figure as a file into this folder'))
      .option(
        ...choiceFlag('figure-format', "Of those files; pdf is sized for a paper's column (default: svg)", [
          'svg',
          'pdf',
        ]),
      )
      .option(
        ...repeatableFlag('figure', `Only this figure, by its name or kind: ${FIGURE_KINDS.join(', ')}`),
      )
      .option(
        ...textFlag(
          'figure-width',
          'A length such as 12cm, or column or page (default: 8cm, and page for panels)',
        ),
      )
      .option(...choiceFlag('axis', 'Of time, evaluations, size and gaps in those files', AXIS_TYPES)),
  handler: async ({ sources, ...options }) => {
    const { streamReport } = await import('../library/results.js');
    const { emit, emitPage, PRINTERS } = await import('./printing/output.js');
    await streamReport(sources, { ...options, ...PRINTERS }, (content, { name, format }) =>
      format === 'html' ? emitPage(content, options.out, name) : emit(content, options.out),
    );
  },
});

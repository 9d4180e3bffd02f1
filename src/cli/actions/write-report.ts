import { extname, join } from 'node:path';
import { databaseOf } from '../../experiment/source.js';
import { InputError } from '../../problem/input-error.js';
import { type Analysis, analyse } from '../../report/analysis/analysis.js';
import { warningsOf } from '../../report/analysis/warnings.js';
import { toCsv, toJson } from '../../report/formats/data.js';
import { toLatex } from '../../report/formats/latex.js';
import { toMarkdown } from '../../report/formats/markdown.js';
import { toText } from '../../report/formats/text.js';
import { noSuchTable, selectTables, TOO_MANY_PAIRS } from '../../report/tables/selection.js';
import type { TableName } from '../../report/tables/table-names.js';
import { counted, printable } from '../../report/wording.js';
import { readResults } from '../../store/read-results.js';
import { warn } from '../printing/exit.js';
import { checkOutput, emit, emitPage } from '../printing/output.js';
import type { ReportFormat } from '../report.js';

interface ReportFlags {
  readonly source: string;
  readonly format?: ReportFormat;
  readonly out?: string;
  readonly table?: TableName;
  readonly alpha?: number;
  readonly figures?: string;
}

const FORMAT_OF_ENDING: Readonly<Record<string, ReportFormat>> = {
  '.md': 'markdown',
  '.tex': 'latex',
  '.csv': 'csv',
  '.json': 'json',
  '.html': 'html',
  '.htm': 'html',
};

export async function writeReport({
  source,
  out,
  table,
  alpha,
  figures,
  ...flags
}: ReportFlags): Promise<void> {
  const format = flags.format ?? FORMAT_OF_ENDING[extname(out ?? '').toLowerCase()] ?? 'text';
  if (format === 'html' && table) throw new InputError('The HTML page has every table: leave out --table.');
  checkOutput(out, [source]);
  const traces = format === 'html' || figures !== undefined;
  const analysis = analyse(readResults(databaseOf(source), { traces }), alpha);

  if (format === 'html') {
    const { reportPage } = await import('../../report/page/page.js');
    emitPage(reportPage(analysis), out, analysis.results.name);
  } else if (format === 'json' || format === 'csv') {
    writeData(analysis, format, table, out);
  } else {
    const document = selectTables(analysis, table);
    emit({ text: toText, markdown: toMarkdown, latex: toLatex }[format](document), out);
    if (format !== 'text') for (const hint of document.hints) console.error(hint);
  }
  if (figures !== undefined) await writeFigures(analysis, figures);
}

function writeData(
  analysis: Analysis,
  format: 'json' | 'csv',
  table: TableName | undefined,
  out?: string,
): void {
  const content = format === 'json' ? toJson(analysis, table) : toCsv(analysis, table);
  emit(content, out);
  // A CSV file has no place for them.
  if (format === 'csv') for (const warning of warningsOf(analysis)) warn(printable(warning));
  const wantsPairs = table ? table === 'pairwise' || table === 'wins' : format === 'json';
  if (wantsPairs && analysis.tooManyPairs) warn(TOO_MANY_PAIRS);
  else if (content === '') warn(noSuchTable(table));
}

async function writeFigures(analysis: Analysis, folder: string): Promise<void> {
  const { figuresOf } = await import('../../report/figures/figures.js');
  const figures = figuresOf(analysis).flat();
  for (const { name, svg } of figures) emit(svg(), join(folder, `${name}.svg`));
  console.error(`Wrote ${counted(figures.length, 'figure')} to ${folder}.`);
}

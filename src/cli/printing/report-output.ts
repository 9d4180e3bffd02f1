import { join } from 'node:path';
import type { Analysis } from '../../report/analysis/analysis.js';
import { verdictTexts } from '../../report/analysis/verdict/verdict.js';
import { warningsOf } from '../../report/analysis/warnings.js';
import { approximationWarnings, toCsv, toJson } from '../../report/formats/data.js';
import { toLatex } from '../../report/formats/latex.js';
import { toMarkdown } from '../../report/formats/markdown.js';
import { toText } from '../../report/formats/text.js';
import { noSuchTable, selectTables, TOO_MANY_PAIRS } from '../../report/tables/selection.js';
import type { TableName } from '../../report/tables/table-names.js';
import { counted, printable } from '../../report/wording.js';
import type { ReportFormat } from '../parsing/report-formats.js';
import { warn } from './exit.js';
import { emit, emitFile, emitPage } from './output.js';

interface ReportOutput {
  readonly format: ReportFormat;
  readonly out?: string;
  readonly table?: TableName;
  /** A folder. */
  readonly figures?: string;
  readonly figureFormat?: 'svg' | 'pdf';
}

export async function printReport(
  analysis: Analysis,
  { format, out, table, figures, figureFormat = 'svg' }: ReportOutput,
): Promise<void> {
  if (format === 'html') {
    const { reportPage } = await import('../../report/page/page.js');
    emitPage(reportPage(analysis), out, analysis.results.name);
  } else if (format === 'json' || format === 'csv') {
    writeData(analysis, format, table, out);
  } else {
    const document = selectTables(analysis, table);
    emit({ text: toText, markdown: toMarkdown, latex: toLatex }[format](document), out);
    // In a LaTeX file they are only comments.
    if (format === 'latex') for (const warning of document.warnings) warn(printable(warning));
    if (format !== 'text') for (const hint of document.hints) console.error(hint);
  }
  if (figures !== undefined) await writeFigures(analysis, figures, figureFormat);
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
  if (format === 'csv') {
    for (const verdict of verdictTexts(analysis)) console.error(printable(verdict));
    const warnings = [...warningsOf(analysis), ...approximationWarnings(analysis, table ?? 'summary')];
    for (const warning of warnings) warn(printable(warning));
  }
  const wantsPairs = table ? table === 'pairwise' || table === 'wins' : format === 'json';
  if (wantsPairs && analysis.tooManyPairs) warn(TOO_MANY_PAIRS);
  else if (content === '') warn(noSuchTable(table));
}

async function writeFigures(analysis: Analysis, folder: string, format: 'svg' | 'pdf'): Promise<void> {
  const { figureFiles } = await import('../../report/figures/files.js');
  let figures = 0;
  for await (const { name, content, isFigure } of figureFiles(analysis, format)) {
    emitFile(content, join(folder, name));
    if (isFigure) figures++;
  }
  console.error(`Wrote ${counted(figures, 'figure')} to ${folder}.`);
}

import { join } from 'node:path';
import { either, list, number, oneOf, text } from '../experiment/config/schema.js';
import { kindOfSource, locateSource } from '../experiment/running/source.js';
import { checkOutput, writeWhole } from '../formats/output-file.js';
import { InputError, OptionError } from '../problem/input-error.js';
import { PROBLEMS, type ProblemName } from '../problem/problems.js';
import { type Analysis, analyse } from '../report/analysis/analysis.js';
import { verdictTexts } from '../report/analysis/answer.js';
import { type AnalysisOptions, GROUPINGS, REFERENCE_KINDS } from '../report/analysis/options.js';
import { warningsOf } from '../report/analysis/warnings.js';
import { AXIS_TYPES } from '../report/figures/drawing/figure.js';
import type { FigureFile, FigureOptions } from '../report/figures/files.js';
import { approximationWarnings, toCsv, toJson } from '../report/formats/data.js';
import { toMarkdown } from '../report/formats/markdown.js';
import { toText } from '../report/formats/text.js';
import { toLatex } from '../report/latex/latex.js';
import { noSuchTable, selectTables, TOO_MANY_PAIRS } from '../report/tables/selection.js';
import { TABLE_NAMES, type TableName } from '../report/tables/table.js';
import { counted } from '../report/wording.js';
import { type MetricOptions, measuredBy } from '../sources/metric.js';
import { readSources } from '../sources/read-sources.js';
import { newLabel } from '../sources/renaming.js';
import { type Selection, select } from '../sources/selection.js';
import type { Results } from '../store/results.js';
import { type RunRecord, runRecords } from './export.js';
import { checkOptions, ignore, LISTENERS, type Listeners } from './options.js';
import { formatOfFile, REPORT_FORMATS, type ReportFormat } from './report-formats.js';

/** Configs, databases, CSV files and published tables such as `published:sixty`. */
export type Sources = string | readonly string[];

export interface ReadOptions extends Selection, Listeners {
  /** For CSV files that do not tell it. */
  readonly problem?: ProblemName;
  /** For CSV files that leave their decimal mark in doubt. */
  readonly decimal?: 'point' | 'comma';
}

export interface ReportOptions extends ReadOptions, MetricOptions, AnalysisOptions, FigureOptions {
  /** By default `text`, or what the ending of `out` asks for. */
  readonly format?: ReportFormat;
  /** A file to write the text to. */
  readonly out?: string;
  readonly table?: TableName;
  /** A folder to write every figure to. */
  readonly figures?: string;
  /** @internal The config that the page's replay commands name, where the source is its database. */
  readonly config?: string;
}

export interface ExperimentResults {
  readonly name: string;
  /** The finished runs, as `export --format json` has them. */
  readonly runs: readonly RunRecord[];
}

const READ_OPTIONS = {
  ...LISTENERS,
  instances: list(text),
  algorithms: list(text),
  timeLimit: number({ minimum: 0 }),
  rename: list(text),
  problem: oneOf(PROBLEMS),
  decimal: oneOf(['point', 'comma']),
};

const REPORT_OPTIONS = {
  ...READ_OPTIONS,
  format: oneOf(REPORT_FORMATS),
  out: text,
  table: oneOf(TABLE_NAMES),
  groupBy: oneOf(GROUPINGS),
  baseline: text,
  metric: text,
  better: oneOf(['higher', 'lower']),
  reference: oneOf(REFERENCE_KINDS),
  alpha: number({ minimum: 1e-9, maximum: 0.5 }),
  pageWidth: either(number(), text),
  figures: text,
  config: text,
  figureFormat: oneOf(['svg', 'pdf']),
  figure: list(text),
  figureWidth: either(number(), text),
  axis: oneOf(AXIS_TYPES),
};

/** All that `readResults` has read, of which a program sees only the runs. */
const readBefore = new WeakMap<object, Results>();

/** Reads the finished runs of one or more sources, as one experiment. It is safe while a run is going on. */
export async function readResults(sources: Sources, options: ReadOptions = {}): Promise<ExperimentResults> {
  checkOptions(options, READ_OPTIONS);
  const results = read(sources, options, true);
  // A report is made from what was read, so a change to these runs must not seem to work.
  const shown = Object.freeze({ name: results.name, runs: Object.freeze(runRecords(results)) });
  readBefore.set(shown, results);
  return shown;
}

/** Compares the algorithms of these results, or of these sources, and gives the report's text. */
export async function report(
  given: ExperimentResults | Sources,
  options: ReportOptions = {},
): Promise<string> {
  let whole = '';
  await streamReport(given, options, (content) => {
    whole = typeof content === 'string' ? content : [...content].join('');
    if (options.out !== undefined) writeWhole(options.out, whole);
  });
  return whole;
}

/** @internal As `report`, but `write` gets the text, in pieces where it may be too large for one string. */
export async function streamReport(
  given: ExperimentResults | Sources,
  options: ReportOptions,
  write: (content: string | Generator<string>, about: { name: string; format: ReportFormat }) => void,
): Promise<void> {
  checkOptions(options, REPORT_OPTIONS);
  const { out, table, figures, alpha, reference, groupBy, rename = [] } = options;
  const format = options.format ?? formatOfFile(out);
  if (format === 'html' && table && table !== 'setup')
    throw new OptionError('table', 'the HTML page has every table.');
  const ofFigures = (['figureFormat', 'figure', 'figureWidth', 'axis'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (ofFigures && figures === undefined)
    throw new OptionError(ofFigures, 'there is no folder to write the figures to.');
  const isSources = typeof given === 'string' || Array.isArray(given);
  checkOutput(out, isSources ? [given].flat() : []);
  const selected = isSources
    ? read(given, options, format === 'html' || figures !== undefined)
    : select(recall(given), options);
  const results = measuredBy(selected, options);
  const baseline = options.baseline && newLabel(options.baseline, rename, results);
  const analysis = analyse(results, { alpha, reference, groupBy, baseline });
  const files =
    figures === undefined
      ? []
      : await (await import('../report/figures/files.js')).figureFiles(analysis, options);
  // A replay command needs the config's own names, which several sources or a renaming may change.
  const [only, ...others] = isSources && rename.length === 0 ? [given].flat() : [];
  const config =
    options.config ?? (only && others.length === 0 && kindOfSource(only) === 'config' ? only : undefined);
  write(await render(analysis, format, { ...options, config }), { name: results.name, format });
  if (figures !== undefined) await writeFigures(files, figures, options);
}

function read(sources: Sources, options: ReadOptions, traces: boolean): Results {
  const { problem, decimal, onWarning = ignore } = options;
  const paths = [sources].flat();
  if (paths.length === 0 || paths.some((path) => typeof path !== 'string'))
    throw new InputError('the sources must be one or more paths of configs, databases or CSV files.');
  const files = paths.map(locateSource);
  const results = readSources(files, { traces, problem, decimal, selection: options });
  // They belong into the report too, which may be read long after the terminal is gone.
  const warnings = files.flatMap((file) => file.warnings);
  for (const warning of warnings) onWarning(warning);
  return { ...results, notes: [...warnings, ...(results.notes ?? [])] };
}

function recall(shown: object): Results {
  const results = readBefore.get(shown);
  if (results) return results;
  throw new InputError(
    'a report needs the very object that readResults gave. To report on a part, give a selection to either function.',
  );
}

/** @internal The listeners hear what a format has no place for. */
export async function render(
  analysis: Analysis,
  format: ReportFormat,
  options: ReportOptions,
): Promise<string | Generator<string>> {
  const { table, onWarning = ignore, onMessage = ignore } = options;
  if (format === 'html' && table) return (await import('../report/page/page.js')).setupPage(analysis);
  if (format === 'html')
    return (await import('../report/page/page.js')).reportPage(analysis, {
      config: options.config,
      hasOtherBudgets: options.timeLimit !== undefined,
    });
  if (format !== 'json' && format !== 'csv') {
    const document = selectTables(analysis, table);
    if (format === 'latex') for (const warning of document.warnings) onWarning(warning);
    if (format !== 'text') for (const hint of document.hints) onMessage(hint);
    if (format === 'latex') return toLatex(document, options);
    return { text: toText, markdown: toMarkdown }[format](document);
  }
  const content = format === 'json' ? toJson(analysis, table) : toCsv(analysis, table);
  if (format === 'csv' && table !== 'setup') {
    for (const verdict of verdictTexts(analysis)) onMessage(verdict);
    for (const warning of [...warningsOf(analysis), ...approximationWarnings(analysis, table ?? 'summary')])
      onWarning(warning);
  }
  const wantsPairs = table ? table === 'pairwise' || table === 'wins' : format === 'json';
  if (wantsPairs && analysis.tooManyPairs) onWarning(TOO_MANY_PAIRS);
  else if (content === '') onWarning(noSuchTable(table));
  return content;
}

async function writeFigures(
  files: AsyncIterable<FigureFile> | never[],
  folder: string,
  options: ReportOptions,
): Promise<void> {
  let count = 0;
  for await (const { name, content, isFigure } of files) {
    writeWhole(join(folder, name), content);
    if (isFigure) count++;
  }
  options.onMessage?.(`Wrote ${counted(count, 'figure')} to ${folder}.`);
}

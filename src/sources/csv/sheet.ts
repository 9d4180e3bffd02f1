import { CsvError, type Options, parse } from 'csv-parse/sync';
import { fileError } from '../../formats/text/file-error.js';
import { readText } from '../../formats/text/text-file.js';
import { namesFigure, readHeading } from './headings.js';
import { holdsNumber, isMissing } from './numbers.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for within this many lines. */
const OPENING_LINES = 60;
/** An empty cell, or a piece of the line under a header. */
const RULE = /^[-=:]*$/;
const TOTAL =
  /^((grand |sub)?totals?|sum|averages?|avg|means?|geomean|median|wins|overall|w\/[tl]\/[tl])([ .:(][^_]*)?$/i;
const NOTE = /^([#*†‡] |(sources?|notes?):)/i;

type Cells = readonly string[];

export interface SheetRow {
  readonly line: number;
  readonly cells: Cells;
}

/** A CSV file as a header and the rows below it, without its title and its empty rows. */
export interface Sheet {
  readonly path: string;
  readonly delimiter: string;
  readonly header: SheetRow;
  readonly rows: readonly SheetRow[];
}

export function readSheet(path: string): Sheet {
  const text = readText(path).replaceAll('\r', '');
  if (text.trim() === '') throw fileError(path, null, 'the file is empty');
  const opening = text.split('\n', OPENING_LINES);
  const [found] = DELIMITERS.flatMap((delimiter) => findHeader(opening, delimiter) ?? []).sort(
    (a, b) => Number(b.named) - Number(a.named) || b.width - a.width,
  );
  if (!found) {
    const wanted = 'a row that names the columns, such as "instance,label,objective" or "instance,S5,CoCo"';
    throw fileError(path, null, `there is no header: ${wanted}, separated by commas, semicolons or tabs`);
  }
  const { delimiter, line } = found;
  // A title is never parsed, so a stray quotation mark in it does no harm.
  const body = text.slice(opening.slice(0, line - 1).reduce((length, title) => length + title.length + 1, 0));
  const [first, ...rest] = parseRows(path, body, delimiter, line);
  const above = [3, 2].map((back) => cellsOf(opening[line - back] ?? '', delimiter));
  const levels = headerLevels(above, first.cells, rest[0]?.cells ?? []);
  const isHeader = ({ cells }: SheetRow): boolean =>
    levels.some((level) => cells.every((cell, k) => cell === level[k]));
  const header = { line, cells: levels.reduce(joinLevels) };
  return { path, delimiter, header, rows: rest.filter((row) => !isHeader(row)) };
}

/** Whether a row is a subheading, a footnote, a total or a line of units. `instance` is the position of that column. */
export function isRemark(cells: readonly string[], instance: number): boolean {
  const [first, ...rest] = cells.filter((cell) => cell !== '');
  const name = cells[instance] ?? '';
  if (NOTE.test(first) || isTotal(name || first)) return true;
  if (name === '' && !cells.some((cell) => /\d/.test(cell))) return true;
  if (holdsNumber(first) || rest.some((cell) => /\d/.test(cell) || isMissing(cell))) return false;
  // A single word with something beside it is an instance, whose invalid values must be refused.
  return rest.length === 0 || name === '' || /\s/.test(name);
}

/** Whether a cell names a statistic of other rows, as "Total" and "Average rank" do. */
function isTotal(cell: string): boolean {
  return TOTAL.test(cell) || (cell.length > 2 && namesFigure(cell));
}

/**
 * The rows of the header. Papers put each solver's name above its "mean" and "sd", and pandas adds a row below those
 * for the names of the first columns.
 */
function headerLevels(above: readonly Cells[], found: Cells, below: Cells): Cells[] {
  const filled = found.filter((cell) => cell !== '');
  const upper = above.filter((cells) => cells.slice(1).some((cell) => cell !== ''));
  const isFigure = (cell: string): boolean => cell !== '' && readHeading(cell).solver === '';
  const continues =
    !below.some(holdsNumber) &&
    (readHeading(below[0] ?? '').column === 'instance' || (below[0] === '' && below.some(isFigure)));
  const lower = continues ? [below] : [];
  const nearest = upper.at(-1) === above.at(-1) ? upper.slice(-1) : [];
  if (nearest[0]?.some((cell, k) => k > 0 && cell !== '' && found[k] === ''))
    return [...upper, found, ...lower];
  const hasRepeats = new Set(filled).size < filled.length && !lower[0]?.slice(1).some(isFigure);
  return [...(hasRepeats ? nearest : []), found, ...lower];
}

/** A merged cell is saved in the first of its columns, and leaves the others empty. */
function joinLevels(upper: Cells, lower: Cells): string[] {
  let spanning = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, k) => {
    const [top = '', bottom = ''] = [upper[k], lower[k]];
    spanning = top || spanning;
    if (bottom === '' || bottom === top) return top;
    const describesRow = (cell: string): boolean =>
      ['instance', 'label', 'algorithm', 'cities', 'items', 'n', 'bestKnown', 'seed'].includes(
        readHeading(cell).column ?? '',
      );
    if (describesRow(bottom) || describesRow(spanning)) return bottom;
    return (namesFigure(spanning) ? `${bottom} ${spanning}` : `${spanning} ${bottom}`).trim();
  });
}

/** The first line that has a column called "instance", or else the line of words above the first numbers. */
function findHeader(
  lines: readonly string[],
  delimiter: string,
): { delimiter: string; line: number; width: number; named: boolean } | undefined {
  const rows = lines.map((line) => cellsOf(line, delimiter));
  const width = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;
  const hasNumbers = (cells: readonly string[]): boolean => cells.slice(1).some(holdsNumber);
  const named = rows.findIndex(
    (cells) => width(cells) > 1 && cells.some((cell) => readHeading(cell).column === 'instance'),
  );
  const isAboveNumbers = (cells: readonly string[], k: number): boolean => {
    const next = rows
      .slice(k + 1)
      .find((below) => !below.slice(1).every((cell) => isMissing(cell) || RULE.test(cell)));
    return !hasNumbers(cells) && !cells.slice(1).every(isMissing) && next !== undefined && hasNumbers(next);
  };
  const index = named >= 0 ? named : rows.findIndex(isAboveNumbers);
  return index < 0 ? undefined : { delimiter, line: index + 1, width: width(rows[index]), named: named >= 0 };
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parse(line, optionsFor(delimiter))[0] ?? []).map(cleaned);
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

function parseRows(path: string, text: string, delimiter: string, firstLine: number): SheetRow[] {
  const rows: SheetRow[] = [];
  let line = firstLine;
  const keep = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map(cleaned);
    if (!cells.every((cell) => RULE.test(cell))) rows.push({ line, cells });
    line = firstLine + lines;
    return null;
  };
  try {
    parse(text, { ...optionsFor(delimiter), on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fileError(path, line, 'a quotation mark in this row is not closed, or text follows it');
  }
  return rows;
}

function optionsFor(delimiter: string): Options {
  return { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim: true };
}

/** Without the apostrophe or the ="…" by which a spreadsheet is kept from taking text for a formula or a number. */
function cleaned(cell: string): string {
  if (/^[\w.-]*$/.test(cell)) return cell;
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^'(?=[-=+@＝＋－＠])|^="(.*)"$/s, '$1')
    .normalize();
}

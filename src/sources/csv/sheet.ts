import { CsvError, type Options, parse } from 'csv-parse/sync';
import { fileError } from '../../formats/text/file-error.js';
import { readText } from '../../formats/text/text-file.js';
import { columnNamed } from './columns.js';
import { holdsNumber, isMissing } from './numbers.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for within this many lines. */
const OPENING_LINES = 60;
/** An empty cell, or a piece of the line under a header. */
const RULE = /^[-=:]*$/;

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A CSV file as a header and the rows below it, without its title and its empty rows. */
export interface Sheet {
  readonly path: string;
  readonly delimiter: string;
  readonly header: Row;
  readonly rows: readonly Row[];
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
    throw fileError(path, null, `there is no header: ${wanted}, parted by commas, semicolons or tabs`);
  }
  const { delimiter, line } = found;
  // A title is never parsed, so a stray quotation mark in it does no harm.
  const body = text.slice(opening.slice(0, line - 1).reduce((length, title) => length + title.length + 1, 0));
  const [header, ...rows] = parseRows(path, body, delimiter, line);
  const isHeaderAgain = ({ cells }: Row): boolean => cells.every((cell, k) => cell === header.cells[k]);
  return { path, delimiter, header, rows: rows.filter((row) => !isHeaderAgain(row)) };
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
    (cells) => width(cells) > 1 && cells.some((cell) => columnNamed(cell) === 'instance'),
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

function parseRows(path: string, text: string, delimiter: string, firstLine: number): Row[] {
  const rows: Row[] = [];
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

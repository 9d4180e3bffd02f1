import { fileError, quoted } from '../../formats/text/file-error.js';
import type { InputError } from '../../problem/input-error.js';
import { someNames } from '../source.js';
import { columnPositions } from './column-positions.js';
import { type Column, ROW_COLUMNS, TEXT_COLUMNS } from './columns.js';
import { type DecimalMark, isMissing, NumberReader } from './numbers.js';
import { isNoResult } from './other-rows.js';
import type { Row, Sheet } from './sheet.js';

/** `runs` as `export` writes them, a paper's `summaries` with a row for each solver, or a column for each. */
export type Shape = 'runs' | 'summaries' | 'solvers';

const ROW_NUMBER = /^(#|no\.?|nr\.?|id|index)$/i;

/** A sheet whose columns have their meanings, and whose rows each name an instance. */
export class Table {
  readonly path: string;
  readonly shape: Shape;
  readonly rows: readonly Row[];
  /** In the shape `solvers`, each solver's label and the position of its column. */
  readonly solvers: readonly (readonly [string, number])[] = [];
  readonly notes: string[] = [];
  readonly numbers: NumberReader;
  private readonly positions: Map<Column, number>;

  constructor(
    private readonly sheet: Sheet,
    decimal?: DecimalMark,
  ) {
    this.path = sheet.path;
    this.positions = columnPositions(sheet);
    this.shape = this.findShape();
    this.rows = this.dataRows();
    if (this.shape === 'solvers') this.solvers = this.findSolvers();
    const numeric = [
      ...[...this.positions].filter(([column]) => !TEXT_COLUMNS.has(column)),
      ...this.solvers,
    ].map(([, position]) => position);
    const cells = this.rows.flatMap((row) => numeric.map((position) => row.cells[position] ?? ''));
    this.numbers = new NumberReader(sheet, cells, decimal);
  }

  has(column: Column): boolean {
    return this.positions.has(column);
  }

  /** Empty where the file has no such column. */
  text({ cells }: Row, column: Column): string {
    const position = this.positions.get(column);
    return position === undefined ? '' : (cells[position] ?? '');
  }

  number(row: Row, column: Column): number | null {
    return this.numbers.read(this.text(row, column), row.line, column);
  }

  /** A whole number of at least `least`, or null. */
  count(row: Row, column: Column, least: number): number | null {
    const value = this.number(row, column);
    if (value === null || (Number.isSafeInteger(value) && value >= least)) return value;
    throw this.error(
      row,
      `${column} is ${quoted(this.text(row, column))}, not a whole number from ${least} up`,
    );
  }

  error({ line }: Row, cause: string): InputError {
    return fileError(this.path, line, cause);
  }

  private findShape(): Shape {
    const { header } = this.sheet;
    if (this.has('seconds') && this.has('elapsedSeconds')) {
      throw this.error(
        header,
        'these are the points of traces. For a report, export the runs without --traces',
      );
    }
    if (this.has('label') || this.has('algorithm')) {
      if (this.has('objective')) return 'runs';
      if (this.has('mean')) return 'summaries';
      throw this.error(header, 'there is no column "objective" (for runs) or "mean" (for a summary)');
    }
    if (!this.has('objective') && !this.has('seed') && !this.has('sd')) return 'solvers';
    throw this.error(header, 'there is no column "label", which names the solver of each row');
  }

  private findSolvers(): [string, number][] {
    const { header } = this.sheet;
    for (const column of this.positions.keys()) if (!ROW_COLUMNS.has(column)) this.positions.delete(column);
    const described = new Set(this.positions.values());
    const others = [...header.cells.entries()].filter(
      ([position, heading]) => heading !== '' && !described.has(position) && !ROW_NUMBER.test(heading),
    );
    const isRemark = (position: number): boolean => {
      const cells = this.rows.map((row) => row.cells[position] ?? '').filter((cell) => !isMissing(cell));
      return cells.length > 0 && cells.every((cell) => /^\p{L}/u.test(cell));
    };
    const remarks = others.filter(([position]) => isRemark(position)).map(([, heading]) => heading);
    if (remarks.length > 0)
      this.notes.push(`${this.path}: left out as columns of text: ${someNames(remarks)}.`);
    const solvers = others
      .filter(([position]) => !isRemark(position))
      .map(([position, heading]): [string, number] => [heading, position]);
    const twice = solvers.find(([label], k) => solvers.findIndex(([other]) => other === label) < k);
    if (twice) throw this.error(header, `two columns are called ${quoted(twice[0])}. Give each its own name`);
    if (solvers.length === 0) throw this.error(header, 'there is no column of a solver beside the instances');
    return solvers;
  }

  /** Leaves out subheadings, footnotes and totals, and says so. Any other cell is read or refused. */
  private dataRows(): Row[] {
    const { header, delimiter } = this.sheet;
    const instance = this.positions.get('instance') as number;
    const skipped: string[] = [];
    const rows = this.sheet.rows.filter((row) => {
      if (isNoResult(row, instance)) {
        skipped.push(row.cells.find((cell) => cell !== '') as string);
        return false;
      }
      const stray = row.cells.findIndex((cell, k) => cell !== '' && k > instance && !header.cells[k]);
      if (stray >= 0) {
        const hint = delimiter === ',' ? '. A number with a comma in it needs quotation marks' : '';
        throw this.error(
          row,
          `${quoted(row.cells[stray])} stands in column ${stray + 1}, which has no heading${hint}`,
        );
      }
      if (isMissing(this.text(row, 'instance'))) throw this.error(row, 'the row names no instance');
      return true;
    });
    if (rows.length === 0) throw this.error(header, 'there are no results below this header');
    if (skipped.length > 0)
      this.notes.push(`${this.path}: left out as headings, notes or totals: ${someNames(skipped)}.`);
    return rows;
  }
}

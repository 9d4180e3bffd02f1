import { fileError, quoted } from '../../formats/text/file-error.js';
import type { InputError } from '../../problem/input-error.js';
import { someNames } from '../source.js';
import type { ColumnRole } from './headings.js';
import { type CsvLayout, type Field, layoutOf, type ResultColumns } from './layout.js';
import { type DecimalMark, holdsNumber, isMissing, NumberReader } from './numbers.js';
import { isRemark, readSheet, type Sheet, type SheetRow } from './sheet.js';

/** The columns whose cells show which decimal mark a file uses. */
const DECIMAL_COLUMNS: readonly ColumnRole[] = [
  'sd',
  'best',
  'max',
  'min',
  'bestKnown',
  'bound',
  'elapsedSeconds',
  'timeLimitSeconds',
  'secondsPerItem',
  'idealTime',
  'nadirTime',
];

/** In the place of a seed or a label, these mark a row that sums up others. */
const STATISTIC = /^(mean|average|avg|median|total|sd|std|stdev)\.?$/i;

/** One run or one summary: the cells of one series in one row. */
export class CsvResult {
  constructor(
    private readonly table: CsvTable,
    readonly row: SheetRow,
    readonly series: ResultColumns,
  ) {}

  /** The cell of the objective, or of a summary's value. */
  get value(): string {
    return this.row.cells[this.series.value.position] ?? '';
  }

  /** Empty where the file has no such column. */
  text(column: ColumnRole): string {
    const field = this.series.fields.get(column);
    return field ? (this.row.cells[field.position] ?? '') : '';
  }

  /** Reads the column's cell, or `cell` as a part of it. A time is given in seconds. */
  number(column: ColumnRole | 'value', cell?: string): number | null {
    const field = column === 'value' ? this.series.value : this.series.fields.get(column);
    if (!field) return null;
    const what = field.solver === field.text ? `the value of "${field.text}"` : field.text;
    const value = this.table.numbers.read(cell ?? this.row.cells[field.position] ?? '', this.row.line, what);
    return value === null ? null : value * (field.factor ?? 1);
  }

  /** A whole number from `min` up, or null. */
  count(column: ColumnRole, min: number, cell?: string): number | null {
    const value = this.number(column, cell);
    if (value === null || (Number.isSafeInteger(value) && value >= min)) return value;
    throw this.error(`${column} is ${quoted(this.text(column))}, not a whole number from ${min} up`);
  }

  /** Undefined where the cell is empty. */
  flag(column: ColumnRole): boolean | undefined {
    const cell = this.text(column);
    if (isMissing(cell)) return undefined;
    if (/^(true|false|yes|no|1|0)$/i.test(cell)) return /^[ty1]/i.test(cell);
    throw this.error(`${column} is ${quoted(cell)}, not true or false`);
  }

  error(cause: string): InputError {
    return fileError(this.table.path, this.row.line, cause);
  }
}

/** A CSV file as a list of results, with what is to be said about how it was read. */
export class CsvTable {
  readonly layout: CsvLayout;
  readonly entries: readonly CsvResult[];
  readonly numbers: NumberReader;
  /** The first cell of each row that is left out. */
  private readonly skipped: string[] = [];

  constructor(
    readonly path: string,
    decimal?: DecimalMark,
  ) {
    const sheet = readSheet(path);
    this.layout = layoutOf(sheet);
    const { series } = this.layout;
    const rows = sheet.rows.filter((row) => this.holdsResults(sheet, row));
    if (rows.length === 0) throw fileError(path, sheet.header.line, 'there are no results below this header');
    this.entries = rows.flatMap((row) => series.map((one) => new CsvResult(this, row, one)));
    const decimals = series.flatMap(({ value, fields }) => [
      value,
      ...DECIMAL_COLUMNS.flatMap((column) => fields.get(column) ?? []),
    ]);
    const positions = [...new Set(decimals.map(({ position }) => position))];
    const cells = rows.flatMap((row) => positions.map((position) => row.cells[position] ?? ''));
    this.numbers = new NumberReader(sheet, cells, decimal);
  }

  has(column: ColumnRole): boolean {
    return this.layout.series[0].fields.has(column);
  }

  /** One line that says how the file was read, and what was left out. */
  describe(): string {
    const { hasRuns, series, unread } = this.layout;
    const [{ solver, run, value, fields }] = series;
    const solvers = [...new Set(series.map((one) => one.solver))];
    const statistics = new Set(series.flatMap((one) => [one.value.column, ...one.fields.keys()]));
    const given = (['mean', 'median', 'sd', 'best', 'max', 'min'] as const).filter((one) =>
      statistics.has(one),
    );
    const results = hasRuns ? 'runs' : `reported values${given.length > 0 ? ` (${given.join(', ')})` : ''}`;
    const shape = solver
      ? `with columns for ${someNames(solvers, 8)}`
      : run === undefined
        ? 'one in each row'
        : 'one in each column';
    const roles = (['instance', 'label', 'algorithm', 'seed', 'bestKnown', 'timeLimitSeconds'] as const).map(
      (column): [string, Field | undefined] => [column, fields.get(column)],
    );
    if (series.length === 1 && !solver)
      roles.push([hasRuns ? 'objective' : (value.column as ColumnRole), value]);
    const renamed = roles.flatMap(([column, field]) =>
      field?.text && field.text.toLowerCase() !== column.toLowerCase()
        ? [`${quoted(field.text)} as ${column}`]
        : [],
    );
    const isMean = hasRuns || value.column === 'mean' || value.column === 'objective';
    return [
      `${this.path} is read as ${[results, shape, ...renamed].join(', ')}.`,
      ...(isMean ? [] : [`Not every solver has a mean, so the ${value.column} is shown in its place.`]),
      ...(unread.length > 0 ? [`Columns not read: ${someNames(unread, 8)}.`] : []),
      ...(this.skipped.length > 0
        ? [`Rows left out as headings, notes or totals: ${someNames(this.skipped)}.`]
        : []),
    ].join(' ');
  }

  /** False for a subheading, a footnote or a total. Any other row is read or refused. */
  private holdsResults({ header, delimiter }: Sheet, row: SheetRow): boolean {
    const entry = new CsvResult(this, row, this.layout.series[0]);
    const { position } = entry.series.fields.get('instance') as Field;
    const seed = entry.text('seed');
    // A row with an instance and a seed is a run, whatever its instance or its solver is called.
    if (!holdsNumber(seed) || entry.text('instance') === '') {
      const total = [seed, entry.text('label') || entry.text('algorithm')].find((cell) =>
        STATISTIC.test(cell),
      );
      if (total || isRemark(row.cells, position)) {
        this.skipped.push(total ?? (row.cells.find((cell) => cell !== '') as string));
        return false;
      }
    }
    const stray = row.cells.findIndex((cell, k) => cell !== '' && k > position && !header.cells[k]);
    if (stray >= 0) {
      const hint = delimiter === ',' ? '. A number with a comma in it needs quotation marks' : '';
      throw entry.error(`${quoted(row.cells[stray])} is in column ${stray + 1}, which has no heading${hint}`);
    }
    if (isMissing(entry.text('instance'))) throw entry.error('the row names no instance');
    return true;
  }
}

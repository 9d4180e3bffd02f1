import { fileError, quoted } from '../../formats/text/file-error.js';
import type { InputError } from '../../problem/input-error.js';
import { findProblem } from '../../problem/problems.js';
import { groupBy } from '../../statistics/grouping.js';
import { citySets } from '../../suite/catalogue.js';
import { SIZES_IN_NAME, someNames } from '../source.js';
import { type ColumnRole, type Heading, namesFigure, readHeading } from './headings.js';
import { holdsNumber, isMissing } from './numbers.js';
import { isRemark, type Sheet } from './sheet.js';

/** A heading at its place in the header. */
export interface Field extends Heading {
  readonly position: number;
}

/** The columns that give one result in each row: all of them, or those of one solver or of one run. */
export interface ResultColumns {
  /** Empty where a column has the labels. */
  readonly solver: string;
  readonly run?: number;
  /** The objective of a run, or a summary's value. */
  readonly value: Field;
  /** With those that describe the whole row. */
  readonly fields: ReadonlyMap<ColumnRole, Field>;
}

export interface CsvLayout {
  /** Each result is a run, and not a summary of runs. */
  readonly hasRuns: boolean;
  /** `export` wrote it, so its algorithms with built-in names are the built-in ones. */
  readonly isExport: boolean;
  readonly series: readonly ResultColumns[];
  /** The headings of the columns that are left out. */
  readonly unread: readonly string[];
}

const STATISTICS: readonly ColumnRole[] = ['objective', 'mean', 'sd', 'median', 'best', 'max', 'min'];
/** The rank of the headings for a label that need not name a whole solver, such as "variant". */
export const VAGUE_LABEL = 2;
const ROW_NUMBER = /^(#|no\.?|nr\.?|id|idx|index|row|unnamed: \d+)$/i;
const ADVICE =
  'For a row for each run, call the columns "instance", "label", "seed" and "objective". ' +
  'For a column for each solver, call them as in "instance,GA,SA" or "instance,GA mean,GA sd"';

/** Decides from the headings what each column holds, and refuses a header that leaves it in doubt. */
export function layoutOf(sheet: Sheet): CsvLayout {
  const { cells } = sheet.header;
  const isExport = ['instance', 'algorithm', 'params', 'seed'].every((name) => cells.includes(name));
  if (cells.includes('seconds') && cells.includes('elapsedSeconds'))
    throw headerError(
      sheet,
      'these are the points of traces. For a report, export the runs without their traces',
    );
  const hasOwnHeadings = isExport && cells.includes('label') && cells.includes('objective');
  const fields = cells
    .map((text, position): Field => checked(sheet, { ...readHeading(text), position }))
    // The other columns of an export are parameters, whatever their names suggest.
    .filter(({ text, column }) => !hasOwnHeadings || text === column);
  const isFigure = ({ column }: Field): boolean =>
    column === undefined || STATISTICS.includes(column as ColumnRole);
  const shared = byColumn(
    sheet,
    fields.filter((field) => !isFigure(field)),
  );
  if (!shared.has('instance')) shared.set('instance', instanceField(sheet, fields, shared));
  refuseRowsOfStatistics(sheet, shared.get('statistic'));
  // "Variant" or "Model" may describe the instance, in a table with a column for each solver.
  if ((shared.get('label')?.rank ?? 0) >= VAGUE_LABEL && !cells.some(isBareFigure)) shared.delete('label');
  const hasLabels = shared.has('label') || shared.has('algorithm');
  // Beside the columns of solvers, or beside m, papers use n for the number of cities.
  if (!hasLabels || shared.get('items')?.text === 'm') shared.delete('n');

  const others = fields.filter(
    (field) => isFigure(field) && field.text !== '' && field.position !== shared.get('instance')?.position,
  );
  const groups = hasLabels ? groupsOfRuns(others) : groupsOfSolvers(sheet, others);
  const own = groups.map((group) => byColumn(sheet, group));
  const isNumbered = shared.has('seed') || groups.some(([{ run }]) => run !== undefined);
  const values = valueFields(sheet, own, isNumbered);
  const hasRuns = isNumbered || (hasLabels && values[0].column === 'objective' && !own[0].has('sd'));
  const series = values.map((value, k): ResultColumns => {
    const kept = hasRuns
      ? []
      : [...own[k]].filter(([column]) => ['sd', 'best', 'max', 'min'].includes(column));
    return { solver: value.solver, run: value.run, value, fields: new Map([...shared, ...kept]) };
  });
  const read = new Set(
    series.flatMap(({ value, fields }) => [value, ...fields.values()].map((one) => one.position)),
  );
  const unread = fields.filter(
    ({ text, position }) => text !== '' && !read.has(position) && !ROW_NUMBER.test(text),
  );
  return { hasRuns, isExport, series, unread: [...new Set(unread.map(({ text }) => text))] };
}

/** A heading that is not a column's own name counts only if the cells bear it out. */
function checked(sheet: Sheet, field: Field): Field {
  const { column, rank, text, position } = field;
  if (rank === 0) return field;
  const cells = cellsOf(sheet, field);
  const hasNumbers = cells.length > 0 && cells.every(holdsNumber);
  // In "instance,Exact,Heuristic" the last is a solver.
  if ((column === 'label' || column === 'algorithm') && hasNumbers && !sheet.header.cells.some(isBareFigure))
    return { text, position, solver: text, rank: 0 };
  // "Optimal" and "timeout" often say whether, and not how much.
  const mayBeFlag = rank > 1 && (column === 'bestKnown' || column === 'timeLimitSeconds');
  const isFlag = mayBeFlag && cells.every((cell) => /^([01](\.0)?|\D+)$/.test(cell));
  const isUnreadable = (column === 'elapsedSeconds' || column === 'evaluations') && !hasNumbers;
  return isFlag || isUnreadable ? { ...field, column: 'other' } : field;
}

/** Whether a heading names a figure of the objective, such as "score" or "mean", and no solver. */
function isBareFigure(text: string): boolean {
  const { column, solver } = readHeading(text);
  return solver === '' && STATISTICS.includes(column as ColumnRole);
}

/** The one field for each meaning. */
function byColumn(sheet: Sheet, fields: readonly Field[]): Map<ColumnRole, Field> {
  const chosen = new Map<ColumnRole, Field>();
  for (const field of fields.toSorted((a, b) => a.rank - b.rank)) {
    const { column = 'objective', text, rank } = field;
    if (column === 'other') continue;
    const twin = chosen.get(column);
    if (!twin) chosen.set(column, { ...field, column });
    // A table of solvers may have a time beside each of them.
    else if (twin.rank === rank && !['elapsedSeconds', 'evaluations', 'n'].includes(column)) {
      const cause =
        twin.text === text
          ? `two columns are called ${quoted(text)}. Give each its own name`
          : `the columns ${quoted(twin.text)} and ${quoted(text)} could both be the ${column}. Call the right one "${`${field.solver} ${column}`.trim()}", or remove the other`;
      throw headerError(sheet, cause);
    }
  }
  return chosen;
}

/** Without a heading for the instances, they are in the first column of names that has no other meaning. */
function instanceField(sheet: Sheet, fields: readonly Field[], shared: Map<ColumnRole, Field>): Field {
  const problem = shared.get('problem');
  if (problem && !cellsOf(sheet, problem).every((cell) => findProblem(cell.toLowerCase()))) {
    shared.delete('problem');
    return problem;
  }
  const taken = new Set([...shared.values()].map(({ position }) => position));
  const field = fields.find(
    ({ position }) =>
      !taken.has(position) &&
      sheet.rows.some(({ cells }) => isName(cells[position] ?? '') && !isRemark(cells, position)),
  );
  if (field) return field;
  throw headerError(sheet, `there is no column "instance". ${ADVICE}`);
}

function refuseRowsOfStatistics(sheet: Sheet, field: Field | undefined): void {
  if (!field) return;
  const named = [...new Set(cellsOf(sheet, field))];
  const isValue = (name: string): boolean =>
    ['objective', 'mean', undefined].includes(readHeading(name).column);
  if (named.length <= 1 && named.every(isValue)) return;
  throw headerError(
    sheet,
    `the column ${quoted(field.text)} shows that the rows hold ${someNames(named)}. Keep only the rows of the objective, or give each figure its own column`,
  );
}

/** Beside a column of labels, a heading that names no figure is not read, and "run 1", "run 2" are a series each. */
function groupsOfRuns(fields: readonly Field[]): Field[][] {
  const figures = fields.filter(({ solver, column }) => solver === '' && column !== undefined);
  const runs = figures.filter(({ run }) => run !== undefined);
  return runs.length > 0 ? runs.map((field) => [field]) : figures.length > 0 ? [figures] : [];
}

function groupsOfSolvers(sheet: Sheet, all: readonly Field[]): Field[][] {
  const holdsValues = (field: Field): boolean => {
    const cells = cellsOf(sheet, field);
    return cells.length === 0 || !cells.every((cell) => /^\p{L}|%$|^[+=≈~<>-]+$/u.test(cell));
  };
  const numeric = all.filter((field) => !ROW_NUMBER.test(field.text) && holdsValues(field));
  const fields = numeric
    .map((field) => settled(sheet, field, numeric))
    .filter(({ column }) => column !== 'other');
  const bare = fields.filter(({ solver }) => solver === '');
  const hasRuns = fields.some(({ run }) => run !== undefined);
  const named = fields.filter(({ solver, run }) => solver !== '' && (!hasRuns || run !== undefined));
  const lone =
    bare.find(({ column }) => column === 'objective') ?? (named.length === 0 ? bare[0] : undefined);
  if (lone)
    throw headerError(
      sheet,
      `there is no column "label" to say whose ${quoted(lone.text)} each row has. ${ADVICE}`,
    );
  const list = [...groupBy(named, ({ run, solver }) => `${run} ${solver}`).values()];
  // In "GA,sd,SA,sd" each figure belongs to the solver before it. One "Best" after all solvers belongs to none.
  for (const column of STATISTICS) {
    const repeated = bare.filter((field) => field.column === column);
    const follows = ({ position }: Field, k: number): boolean =>
      position > list[k][0].position && position < (list[k + 1]?.[0].position ?? Infinity);
    if (repeated.length !== list.length || !repeated.every(follows)) continue;
    for (const [k, field] of repeated.entries()) list[k].push({ ...field, solver: list[k][0].solver });
  }
  const instances = named.filter(({ solver }) => isInstanceName(solver)).map(({ text }) => text);
  if (2 * instances.length > named.length)
    throw headerError(
      sheet,
      `the columns ${someNames(instances)} are instances. Transpose the table: it needs a row for each instance`,
    );
  return list;
}

/** `std_GA` is a figure of GA if another heading has "GA" or starts with "std" too. "Max-Min AS" and "S5 10 min" are solvers. */
function settled(sheet: Sheet, field: Field, all: readonly Field[]): Field {
  const { reversed, text, position } = field;
  const isAlone = all.every((other) => other === field || other.solver !== field.solver);
  if (isAlone && /\d ?min\)?$/.test(text)) return { text, position, solver: text, rank: 0 };
  if (field.column === undefined && isUnknownFigure(text, all)) return { ...field, column: 'other' };
  if (!reversed) return field;
  const isConfirmed = all.some(
    (other) =>
      other !== field &&
      ([other.solver, other.reversed?.solver].includes(reversed.solver) ||
        other.reversed?.column === reversed.column),
  );
  const opening = text.slice(0, text.lastIndexOf(reversed.solver));
  if (isConfirmed || /\b(to|of|vs|per|from)\b/.test(opening.replaceAll('_', ' ')))
    return { ...reversed, position };
  if ((reversed.column !== 'other' && reversed.column !== 'sd') || opening.endsWith('-')) return field;
  throw headerError(
    sheet,
    `${quoted(text)} could be a solver or another figure. Call it ${quoted(`${text} mean`)} if it is a solver, and otherwise remove it`,
  );
}

/** Whether a heading ends alike for several solvers that have known figures, as `GA_skew` and `SA_skew` beside their means. */
function isUnknownFigure(text: string, all: readonly Field[]): boolean {
  const solvers = [...new Set(all.flatMap(({ solver, column }) => (column && solver ? [solver] : [])))];
  const owner = solvers.find((solver) => text.startsWith(solver));
  const isLikewise = (other: string): boolean =>
    other !== owner && all.some((field) => field.text === other + text.slice(owner?.length));
  return owner !== undefined && owner !== text && solvers.some(isLikewise);
}

/** The column that stands for each series. Means and bests of different solvers are never compared. */
function valueFields(
  sheet: Sheet,
  series: readonly ReadonlyMap<ColumnRole, Field>[],
  ofRuns: boolean,
): Field[] {
  const choices: ColumnRole[][] = ofRuns
    ? [['objective'], ['best']]
    : [['mean', 'objective'], ['median'], ['best']];
  const pick = (columns: readonly ColumnRole[]): (Field | undefined)[] =>
    series.map((fields) => columns.map((column) => fields.get(column)).find(Boolean));
  const complete = choices.map(pick).find((picked) => picked.length > 0 && picked.every(Boolean));
  if (complete) return complete as Field[];
  const lacking = series.filter((_, k) => !pick(choices[0])[k]).flatMap((fields) => [...fields.values()]);
  const solver = lacking[0]?.solver;
  if (!solver) {
    const cause = `none of the columns ${someNames(sheet.header.cells.filter(Boolean), 8)} is known to hold a solver's results`;
    throw headerError(sheet, `${cause}: there is no column "objective" or "mean". ${ADVICE}`);
  }
  const headings = lacking.filter((field) => field.solver === solver).map(({ text }) => text);
  throw headerError(
    sheet,
    `${someNames(headings)} cannot be compared with the other solvers' columns. Add a column ${quoted(`${solver} ${choices[0][0]}`)}, or rename it if it is a solver of its own`,
  );
}

function cellsOf({ rows }: Sheet, { position }: Field): string[] {
  return rows.map(({ cells }) => cells[position] ?? '').filter((cell) => !isMissing(cell));
}

function isName(cell: string): boolean {
  return !isMissing(cell) && !holdsNumber(cell) && !namesFigure(cell);
}

function isInstanceName(name: string): boolean {
  return (
    SIZES_IN_NAME.test(name) || /\.(ttp|tsp|thop)$/i.test(name) || citySets().some((set) => set.name === name)
  );
}

function headerError({ path, header }: Sheet, cause: string): InputError {
  return fileError(path, header.line, cause);
}

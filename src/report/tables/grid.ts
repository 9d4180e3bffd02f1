import { type Analysis, type BudgetAnalysis, settingsByRank } from '../analysis/analysis.js';
import type { RankedSetting, Ranking } from '../analysis/ranking.js';
import { settingName } from './marks.js';
import { fixed } from './numbers.js';
import { type Cell, type Column, lazyRow, MISSING, type Row, type Table, textColumn } from './table.js';

/** Up to this many algorithms stand side by side, as papers print them. More go down the page. */
export const MAX_COLUMNS = 12;

export const ALL_INSTANCES = 'All instances';

/** Instances that are summed up together: a block, or all of them. */
export interface Section {
  readonly title: string;
  readonly instances: readonly number[];
  readonly ranking: Ranking;
}

/** A line that sums up a section, such as the mean gap. */
export interface Total {
  readonly name: string;
  /** The cells of each setting, one for each part of the grid. Missing ones stay empty. */
  cellsIn(section: Section): (setting: number) => readonly Cell[];
}

export interface Grid {
  /** The headings of the numbers that a setting has on each instance, if there are several. */
  readonly parts?: readonly string[];
  /** All of the budget's by default. */
  readonly settings?: readonly number[];
  cells(instance: number, setting: number): readonly Cell[];
  readonly totals: readonly Total[];
}

export type GridCells = Pick<Table, 'columns' | 'rows' | 'keyColumns'>;

/** What the grid has along its instances: an instance, or a total. */
interface Line {
  readonly name: Cell;
  readonly group?: string;
  readonly total?: boolean;
  cells(setting: number): readonly Cell[];
}

/** Instances by algorithms, or the other way round and best first where the algorithms are many. */
export function layOutGrid(analysis: Analysis, atBudget: BudgetAnalysis, grid: Grid): GridCells {
  const { parts, settings = atBudget.settings } = grid;
  const lines = linesOf(analysis, atBudget, grid);
  const filled = (cells: readonly Cell[]): Cell[] => (parts ?? ['']).map((_, k) => cells[k] ?? { text: '' });
  const columnsOf = (name: string, about: Partial<Column>): Column[] =>
    parts
      ? parts.map((heading) => ({ ...about, heading, numeric: true, group: name }))
      : [{ ...about, heading: name, numeric: true }];
  if (settings.length <= Math.max(MAX_COLUMNS, atBudget.instances.length)) {
    return withoutEmptyParts({
      keyColumns: 1,
      columns: [
        textColumn('Instance'),
        ...settings.flatMap((setting) => columnsOf(settingName(analysis, setting), { setting })),
      ],
      rows: lines.map(
        ({ name, group, total, cells }): Row => ({
          group,
          total,
          cells: [name, ...settings.flatMap((setting) => filled(cells(setting)))],
        }),
      ),
    });
  }
  const shown = new Set(settings);
  const heading = ({ name, group, total }: Line): string =>
    total && group ? `${name.text}: ${group}` : name.text;
  return {
    keyColumns: 1,
    columns: [
      textColumn('Algorithm'),
      ...lines.flatMap((line) => columnsOf(heading(line), { instance: line.name.instance })),
    ],
    rows: settingsByRank(atBudget)
      .filter((setting) => shown.has(setting))
      .map((setting) =>
        lazyRow(() => [
          { text: settingName(analysis, setting), setting },
          ...lines.flatMap(({ cells }) => filled(cells(setting))),
        ]),
      ),
  };
}

/** A reported column often has a mean and nothing else. Each setting keeps a column, even if it has no results. */
function withoutEmptyParts({ columns, rows, keyColumns }: GridCells): GridCells {
  const filled = columns.map((_, k) =>
    rows.some(({ cells }) => cells[k].text !== MISSING && cells[k].text !== ''),
  );
  const withResults = new Set(columns.filter((_, k) => filled[k]).map(({ setting }) => setting));
  const isKept = (_: unknown, k: number): boolean => filled[k] || !withResults.has(columns[k].setting);
  return {
    keyColumns,
    columns: columns.filter(isKept),
    rows: rows.map((row) => ({ ...row, cells: row.cells.filter(isKept) })),
  };
}

function linesOf({ results }: Analysis, { blocks, instances, ranking }: BudgetAnalysis, grid: Grid): Line[] {
  const instanceLine = (instance: number, group?: string): Line => ({
    name: { text: results.instances[instance].name, instance },
    group,
    cells: (setting) =>
      grid.cells(instance, setting).map((cell) => ({ ...cell, sample: { instance, setting } })),
  });
  const totalLines = (section: Section, group?: string): Line[] =>
    grid.totals.map((total) => ({
      name: { text: total.name },
      group,
      total: true,
      cells: total.cellsIn(section),
    }));
  const all = { title: ALL_INSTANCES, instances, ranking };
  if (blocks.length === 0) {
    return [
      ...instances.map((instance) => instanceLine(instance)),
      ...(instances.length > 1 ? totalLines(all) : []),
    ];
  }
  return [
    ...blocks.flatMap((block) => [
      ...block.instances.map((instance) => instanceLine(instance, block.title)),
      ...totalLines(block, block.title),
    ]),
    ...(blocks.length > 1 ? totalLines(all, all.title) : []),
  ];
}

/** One figure of each setting's place, with the best in bold. `part` says which column of a setting takes it. */
export function placeTotal(
  name: string,
  figure: (place: RankedSetting) => number | null,
  {
    decimals,
    better = Math.min,
    part = 0,
  }: { decimals: number; better?: (a: number, b: number) => number; part?: number },
): Total {
  return {
    name,
    cellsIn: ({ ranking: { places, race } }) => {
      const values = new Map(places.map((place) => [place.setting, figure(place)]));
      const known = [...values.values()].filter((value) => value !== null);
      const best = known.length > 1 && !race ? known.reduce((a, b) => better(a, b)) : Number.NaN;
      return (setting) => {
        const value = values.get(setting) ?? null;
        return [
          ...new Array<Cell>(part).fill({ text: '' }),
          { text: fixed(value, decimals), bold: value === best },
        ];
      };
    },
  };
}

/** None for a single setting, or after a race, whose order is the same in every block. */
export function rankTotal({ settings, ranking }: BudgetAnalysis, part: number = 0): Total[] {
  return settings.length > 1 && !ranking.race
    ? [placeTotal('Mean rank', (place) => place.meanRank, { decimals: 2, part })]
    : [];
}

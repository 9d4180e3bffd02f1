import type { Run, Runs } from './runs.js';

/** A target names the runs that it needs, and prints its table from those that are done. */
export interface Target {
  /** Each step is asked for its runs when the earlier ones are over, since their results may set its limits. */
  readonly steps: readonly (() => Run[])[];
  print(): void;
}

export interface Context {
  readonly runs: Runs;
  /** Whether to take every instance and seed, or the fixed subset. */
  readonly full: boolean;
}

export const BUILDS = ['release', 'this'] as const;

/** The runs of seeds 1 to `seeds` on each instance, seed by seed. */
export function plan(
  side: Run['side'],
  instances: readonly string[],
  limit: number,
  seeds: number,
  algorithm = 'price-annealing',
): Run[] {
  return Array.from({ length: seeds }, (_, k) =>
    instances.map((instance) => ({ side, algorithm, instance, limit, seed: k + 1 })),
  ).flat();
}

/** Reduces the objectives of the runs that are done. NaN if there is none. */
export function objectiveOf(
  runs: Runs,
  wanted: readonly Run[],
  reduce: (values: number[]) => number,
): number {
  const values = runs.done(wanted).map((result) => result.objective);
  return values.length > 0 ? reduce(values) : Number.NaN;
}

/** Prints a row of percentages for each instance, and returns each column's figures without the missing ones. */
export function printPercentages(
  instances: readonly string[],
  columns: Readonly<Record<string, (instance: string) => number>>,
): number[][] {
  const rows = instances.map((instance) => Object.values(columns).map((column) => column(instance)));
  const figures = Object.keys(columns).map((_, k) => rows.map((row) => row[k]).filter(Number.isFinite));
  const line = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  const text = (value: number): string => (Number.isFinite(value) ? `${value.toFixed(2)}%` : '');
  line(['Instance', ...Object.keys(columns)]);
  line(['---', ...figures.map(() => '--:')]);
  for (const [k, row] of rows.entries()) line([instances[k], ...row.map(text)]);
  line(['Mean', ...figures.map((column) => text(column.reduce((a, b) => a + b, 0) / column.length))]);
  return figures;
}

/** How many figures are at least `least`, such as "58 of 60 (lowest -0.12%)". */
export function tally(figures: readonly number[], least: number): { count: number; text: string } {
  const count = figures.filter((figure) => figure >= least).length;
  if (figures.length === 0) return { count, text: 'not run' };
  return { count, text: `${count} of ${figures.length} (lowest ${Math.min(...figures).toFixed(2)}%)` };
}

import type { Evaluation } from '../../problem/objective.js';

const FIGURES = ['objective', 'profit', 'weight', 'time', 'length'] as const;

/** One solution's evaluation as it is. Several have no objective in common, so they stand in a list. */
export function evaluationJson(evaluations: Evaluation[]): object {
  if (evaluations.length === 1) return evaluations[0];
  const fault = evaluations.find((evaluation) => !evaluation.valid);
  return { ...(fault ?? { valid: true }), solutions: evaluations };
}

export function evaluationText(evaluations: Evaluation[]): string {
  if (evaluations.length > 1) return tableOf(evaluations);
  const [only] = evaluations;
  if (!only.valid) return `Invalid: ${only.reason}`;
  return ['Valid.', ...FIGURES.map((name) => `${name.padEnd(10)} ${figure(only[name])}`)].join('\n');
}

function tableOf(evaluations: Evaluation[]): string {
  const heading = ['solution', ...FIGURES];
  const rows = evaluations.map((evaluation, position) => [
    String(position + 1),
    ...(evaluation.valid ? FIGURES.map((name) => figure(evaluation[name])) : []),
  ]);
  const widths = heading.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), title.length),
  );
  const aligned = (row: string[]): string =>
    row.map((cell, column) => cell.padStart(widths[column])).join('  ');
  const invalid = evaluations.filter(({ valid }) => !valid).length;
  return [
    invalid === 0
      ? `Valid: all ${evaluations.length} solutions.`
      : `Invalid: ${invalid} of ${evaluations.length} solutions.`,
    aligned(heading),
    ...evaluations.map(
      (evaluation, position) =>
        aligned(rows[position]) + (evaluation.valid ? '' : `  invalid: ${evaluation.reason}`),
    ),
  ].join('\n');
}

function figure(value: number): string {
  return String(Number(value.toFixed(6)));
}

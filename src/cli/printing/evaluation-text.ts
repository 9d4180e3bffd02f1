import type { Evaluated, FrontEvaluation } from '../../library/evaluate-file.js';
import type { Evaluation } from '../../problem/problem.js';
import { EXIT, warn } from './exit.js';
import { type FactLine, factsText, frontFacts, partFacts, rounded } from './facts.js';

const FIGURES = ['objective', 'profit', 'weight', 'time', 'length'] as const;

export function printEvaluated(evaluated: Evaluated, json: boolean | undefined): void {
  for (const warning of evaluated.warnings) warn(warning);
  const hasFronts = 'fronts' in evaluated;
  const all = hasFronts ? evaluated.fronts : evaluated.evaluations;
  if (json) console.log(JSON.stringify(evaluationJson(all, hasFronts ? 'fronts' : 'solutions')));
  else console.log(hasFronts ? frontsText(evaluated.fronts) : evaluationText(evaluated.evaluations));
  if (all.some(({ valid }) => !valid)) process.exitCode = EXIT.failed;
}

function frontsText(fronts: readonly FrontEvaluation[]): string {
  if (fronts.length === 1) return frontText(fronts[0]);
  return fronts.map((front, k) => `Set ${k + 1} of ${fronts.length}. ${frontText(front)}`).join('\n\n');
}

function frontText(evaluation: FrontEvaluation): string {
  if (!evaluation.valid) return `Invalid: ${evaluation.reason}`;
  const { verified, objective, front, terms } = evaluation;
  return `${verified ? 'Valid.' : 'As claimed, not checked.'}\n${factsText(frontFacts(objective, front, terms))}`;
}

/** A single evaluation as it is. Several have no objective in common, so they are listed under `key`. */
function evaluationJson(evaluations: readonly { valid: boolean }[], key: string): object {
  if (evaluations.length === 1) return evaluations[0];
  const invalid = evaluations.find(({ valid }) => !valid);
  return { ...(invalid ?? { valid: true }), [key]: evaluations };
}

function evaluationText(evaluations: Evaluation[]): string {
  if (evaluations.length > 1) return tableOf(evaluations);
  const [only] = evaluations;
  if (!only.valid) return `Invalid: ${only.reason}`;
  return `Valid.\n${factsText([...FIGURES.map((name): FactLine => [name, rounded(only[name])]), ...partFacts(only)])}`;
}

function tableOf(evaluations: Evaluation[]): string {
  const heading = ['solution', ...FIGURES];
  const rows = evaluations.map((evaluation, position) => [
    String(position + 1),
    ...(evaluation.valid ? FIGURES.map((name) => rounded(evaluation[name])) : []),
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

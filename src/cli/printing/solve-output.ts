import type { Solved } from '../../experiment/solve-once.js';
import { formatSolution } from '../../formats/solution-file.js';
import type { Score } from '../../problem/definition.js';
import { definitionOf } from '../../problem/problems.js';
import { numberedFromOne } from '../../problem/solution.js';
import { EXIT } from './exit.js';
import { emit } from './output.js';

export function printSolved(solved: Solved, json: boolean | undefined, out: string | undefined): void {
  const { instance, algorithm, seed, outcome, elapsedSeconds, evaluations, evaluation } = solved;
  if (!evaluation.valid) {
    console.error(`thieflab: ${algorithm.name} returned an invalid solution: ${evaluation.reason}.`);
    process.exitCode = EXIT.failed;
    return;
  }
  const { objective } = evaluation;
  const head = {
    instance: instance.name,
    algorithm: algorithm.name,
    seed,
    objective,
    elapsedSeconds,
    evaluations,
  };
  console.log(
    json
      ? JSON.stringify({ ...head, bound: outcome.bound, ...numberedFromOne(outcome) })
      : summary(solved, evaluation),
  );
  if (out) emit(formatSolution(outcome), out);
}

function summary(
  { instance, algorithm, seed, outcome, elapsedSeconds, evaluations }: Solved,
  score: Score,
): string {
  const { problem } = algorithm;
  const { hasTour, hasPacking } = definitionOf(problem);
  const picked = outcome.picked.reduce((sum, flag) => sum + flag, 0);
  const rows = [
    ['instance', instance.name],
    ['algorithm', `${algorithm.name} (${problem}), seed ${seed}`],
    ['objective', rounded(score.objective)],
    outcome.bound !== undefined && ['bound', boundText(outcome.bound, score.objective, algorithm.needsTour)],
    hasTour && hasPacking && ['profit', rounded(score.profit)],
    hasPacking && [
      'weight',
      `${rounded(score.weight)} of ${instance.capacity}, in ${picked} of ${instance.items.count} items`,
    ],
    hasTour && hasPacking && ['travel', `length ${rounded(score.length)}, time ${rounded(score.time)}`],
    ['effort', `${elapsedSeconds.toFixed(3)} s, ${evaluations} evaluations`],
  ];
  return rows.flatMap((row) => (row ? `${row[0].padEnd(10)} ${row[1]}` : [])).join('\n');
}

function boundText(bound: number, objective: number, onThisTour: boolean | undefined): string {
  const gap = Math.abs(bound - objective);
  const percent = bound === 0 ? '' : `, or ${rounded((100 * gap) / Math.abs(bound))}%`;
  return `${rounded(bound)}${onThisTour ? ' on this tour' : ''} (gap ${rounded(gap)}${percent})`;
}

function rounded(value: number): string {
  return String(Number(value.toFixed(6)));
}

import { findAlgorithm } from '../../algorithms/registry.js';
import { writeFront } from '../../formats/front-file.js';
import { formatSolution } from '../../formats/solution-file.js';
import type { SolveResult } from '../../library/solve.js';
import type { Instance } from '../../problem/instance.js';
import { findProblem } from '../../problem/problems.js';
import { numberedFromOne } from '../../problem/solution.js';
import { ttp } from '../../problem/ttp.js';
import { printable } from '../../report/wording.js';
import { EXIT } from './exit.js';
import { type FactLine, factsText, frontFacts, partFacts, rounded } from './facts.js';
import { emit } from './output.js';

export function printSolved(result: SolveResult, instance: Instance, json?: boolean, out?: string): void {
  // The file comes first, so that a closed pipe cannot cost the solution.
  if (out !== undefined && result.front) writeFront(out, result.front);
  else if (out !== undefined) emit(formatSolution(result.solution, { name: result.problem }), out);
  console.log(json ? JSON.stringify(solvedJson(result, instance)) : factsText(solvedFacts(result, instance)));
  if (!result.interrupted) return;
  console.error('Interrupted. This is the best solution so far.');
  process.exitCode = EXIT.interrupted;
}

function solvedJson(result: SolveResult, { name }: Instance): object {
  const { algorithm, seed, objective, elapsedSeconds, evaluations, metrics, front, terms, bound } = result;
  const head = { instance: name, algorithm, seed, objective, elapsedSeconds, evaluations };
  const body = front
    ? {
        terms,
        front: front.map((point) => ({ time: point.time, profit: point.profit, ...numberedFromOne(point) })),
      }
    : { bound, parts: result.parts, ...numberedFromOne(result.solution) };
  return { ...head, ...(Object.keys(metrics).length > 0 && { metrics }), ...body };
}

function solvedFacts(result: SolveResult, instance: Instance): FactLine[] {
  const { algorithm, problem, seed, objective, front, terms, elapsedSeconds, evaluations } = result;
  return [
    ['instance', printable(instance.name)],
    ['algorithm', `${printable(algorithm)} (${problem}), seed ${seed}`],
    ...(front && terms ? frontFacts(objective, front, terms) : solutionFacts(result, instance)),
    ['effort', `${elapsedSeconds.toFixed(3)} s, ${evaluations} evaluations`],
    ...Object.entries(result.metrics).map(([name, value]): FactLine => [printable(name), rounded(value)]),
  ];
}

function solutionFacts(result: SolveResult, { capacity, items, maxTime }: Instance): FactLine[] {
  const { objective, profit, weight, length, time, bound, solution } = result;
  const { hasTour, hasPacking } = findProblem(result.problem) ?? ttp;
  const onThisTour = findAlgorithm(result.algorithm, result.problem)?.needsTour;
  const count = solution.picked.reduce((sum, flag) => sum + flag, 0);
  const facts: (FactLine | false)[] = [
    ['objective', rounded(objective)],
    bound !== undefined && ['bound', boundText(bound, objective, onThisTour)],
    hasTour && hasPacking && ['profit', rounded(profit)],
    hasPacking && ['weight', `${rounded(weight)} of ${capacity}, in ${count} of ${items.count} items`],
    hasTour &&
      hasPacking && [
        'travel',
        `length ${rounded(length)}, time ${rounded(time)}${maxTime === undefined ? '' : ` of ${maxTime}`}`,
      ],
  ];
  return [...facts.filter((fact) => fact !== false), ...partFacts(result)];
}

function boundText(bound: number, objective: number, onThisTour: boolean | undefined): string {
  const gap = Math.abs(bound - objective);
  const percent = bound === 0 ? '' : `, or ${rounded((100 * gap) / Math.abs(bound))}%`;
  return `${rounded(bound)}${onThisTour ? ' on this tour' : ''} (gap ${rounded(gap)}${percent})`;
}

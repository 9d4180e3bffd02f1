import { type Outcome, solutionsOf } from '../../algorithms/algorithm.js';
import type { Solved } from '../../experiment/solve-once.js';
import { writeFront } from '../../formats/front-file.js';
import { formatSolution } from '../../formats/solution-file.js';
import { frontTermsOf } from '../../problem/bttp/bttp.js';
import type { Score } from '../../problem/problem.js';
import { problemNamed } from '../../problem/problems.js';
import { numberedFromOne } from '../../problem/solution.js';
import { EXIT } from './exit.js';
import { type Fact, factsText, frontFacts, rounded } from './facts.js';
import { emit } from './output.js';

export function printSolved(solved: Solved, json: boolean | undefined, out: string | undefined): void {
  const { instance, algorithm, seed, outcome, elapsedSeconds, evaluations, assessment } = solved;
  if (!assessment.valid) {
    console.error(`thieflab: ${algorithm.name} returned an invalid solution: ${assessment.reason}.`);
    process.exitCode = EXIT.failed;
    return;
  }
  const { objective, scores } = assessment;
  const points = solutionsOf(outcome).map((solution, k) => ({
    ...solution,
    time: scores[k].time,
    profit: scores[k].profit,
  }));
  if (json) {
    const head = {
      instance: instance.name,
      algorithm: algorithm.name,
      seed,
      objective,
      elapsedSeconds,
      evaluations,
    };
    const body =
      'front' in outcome
        ? {
            terms: instance.frontTerms,
            front: points.map((point) => ({
              time: point.time,
              profit: point.profit,
              ...numberedFromOne(point),
            })),
          }
        : { bound: outcome.bound, ...numberedFromOne(outcome) };
    console.log(JSON.stringify({ ...head, ...body }));
  } else {
    console.log(
      factsText([
        ['instance', instance.name],
        ['algorithm', `${algorithm.name} (${algorithm.problem}), seed ${seed}`],
        ...('front' in outcome
          ? frontFacts(objective, scores, frontTermsOf(instance))
          : solutionFacts(solved, outcome, scores[0])),
        ['effort', `${elapsedSeconds.toFixed(3)} s, ${evaluations} evaluations`],
      ]),
    );
  }
  if (out === undefined) return;
  if ('front' in outcome) writeFront(out, points);
  else emit(formatSolution(outcome), out);
}

function solutionFacts({ instance, algorithm }: Solved, { picked, bound }: Outcome, score: Score): Fact[] {
  const { hasTour, hasPacking } = problemNamed(algorithm.problem);
  const count = picked.reduce((sum, flag) => sum + flag, 0);
  const facts: (Fact | false)[] = [
    ['objective', rounded(score.objective)],
    bound !== undefined && ['bound', boundText(bound, score.objective, algorithm.needsTour)],
    hasTour && hasPacking && ['profit', rounded(score.profit)],
    hasPacking && [
      'weight',
      `${rounded(score.weight)} of ${instance.capacity}, in ${count} of ${instance.items.count} items`,
    ],
    hasTour && hasPacking && ['travel', `length ${rounded(score.length)}, time ${rounded(score.time)}`],
  ];
  return facts.filter((fact) => fact !== false);
}

function boundText(bound: number, objective: number, onThisTour: boolean | undefined): string {
  const gap = Math.abs(bound - objective);
  const percent = bound === 0 ? '' : `, or ${rounded((100 * gap) / Math.abs(bound))}%`;
  return `${rounded(bound)}${onThisTour ? ' on this tour' : ''} (gap ${rounded(gap)}${percent})`;
}

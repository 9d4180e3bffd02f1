import type { Score } from './definition.js';
import type { Instance } from './instance.js';
import { evaluate } from './objective.js';
import { definitionOf, type Problem } from './problems.js';
import type { Solution } from './solution.js';

export type Assessment =
  | { readonly valid: true; readonly objective: number; readonly scores: readonly Score[] }
  | { readonly valid: false; readonly reason: string };

/** Checks and scores all that a run returns: one solution, or for a bi-objective problem a front of them. */
export function assess(instance: Instance, solutions: readonly Solution[], problem: Problem): Assessment {
  const { front } = definitionOf(problem);
  const reason = sizeFault(solutions.length, front?.termsOf(instance) ?? { maxSolutions: 1 });
  if (reason) return { valid: false, reason };
  const scores: Score[] = [];
  for (const [index, solution] of solutions.entries()) {
    const evaluation = evaluate(instance, solution, problem);
    if (!evaluation.valid)
      return { valid: false, reason: `${front ? `in solution ${index + 1}, ` : ''}${evaluation.reason}` };
    scores.push(evaluation);
  }
  const objective = front ? front.objective(scores, front.termsOf(instance)) : scores[0].objective;
  return Number.isFinite(objective)
    ? { valid: true, objective, scores }
    : { valid: false, reason: `its objective is ${objective}` };
}

/** Why a front cannot have this many solutions, or null if it can. */
export function sizeFault(count: number, { maxSolutions }: { maxSolutions: number }): string | null {
  if (count === 0) return 'the front has no solution';
  return count > maxSolutions ? `the front has ${count} solutions, over the limit of ${maxSolutions}` : null;
}

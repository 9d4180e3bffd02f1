import type { Instance } from './instance.js';
import type { Evaluation, Invalid, Problem, Score } from './problem.js';
import { type ProblemName, problemNamed } from './problems.js';
import type { Solution } from './solution.js';

/** The value of all that a run returns, with the score of each solution. */
export type Assessment =
  { readonly valid: true; readonly objective: number; readonly scores: readonly Score[] } | Invalid;

/** Checks a solution and scores it, in O(n + m). The part that the problem lacks is ignored. */
export function evaluate(
  instance: Instance,
  solution: Solution,
  problem: Problem | ProblemName = instance.kind,
): Evaluation {
  return rulesOf(problem).evaluate(instance, solution);
}

/** Scores a solution that is known to be valid. */
export function score(
  instance: Instance,
  solution: Solution,
  problem: Problem | ProblemName = instance.kind,
): Score {
  return rulesOf(problem).score(instance, solution);
}

/** Checks and scores all that a run returns: one solution, or for a bi-objective problem a front of them. */
export function assess(instance: Instance, solutions: readonly Solution[], problem: Problem): Assessment {
  const { front } = problem;
  const reason = frontSizeError(solutions.length, front?.termsOf(instance) ?? { maxSolutions: 1 });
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
export function frontSizeError(count: number, { maxSolutions }: { maxSolutions: number }): string | null {
  if (count === 0) return 'the front has no solution';
  return count > maxSolutions ? `the front has ${count} solutions, over the limit of ${maxSolutions}` : null;
}

function rulesOf(problem: Problem | ProblemName): Problem {
  return typeof problem === 'string' ? problemNamed(problem) : problem;
}

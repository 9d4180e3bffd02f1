import { bttp } from './bttp/bttp.js';
import type { ProblemDefinition } from './definition.js';
import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import { kp } from './kp/kp.js';
import { tsp } from './tsp/tsp.js';
import { ttp } from './ttp/ttp.js';

const DEFINITIONS = { ttp, tsp, kp, bttp } satisfies Record<string, ProblemDefinition>;

/** A problem's name, as configs and flags give it. */
export type Problem = keyof typeof DEFINITIONS;

export const PROBLEMS = Object.keys(DEFINITIONS) as Problem[];

export const DEFAULT_PROBLEM: Problem = 'ttp';

export function definitionOf(problem: Problem): ProblemDefinition {
  return DEFINITIONS[problem];
}

export function isMinimised(problem: Problem): boolean {
  return definitionOf(problem).better === 'lower';
}

/** An objective times this is a score, of which more is better in every problem. */
export function scoreSign(problem: Problem): number {
  return isMinimised(problem) ? -1 : 1;
}

/** Why an instance cannot pose a problem, or null if it has every part that the problem needs. */
export function problemFault({ kind }: Instance, problem: Problem): string | null {
  const [has, needs] = [definitionOf(kind), definitionOf(problem)];
  if (needs.hasPacking && !has.hasPacking) return 'is a TSP file, without items';
  return needs.hasTour && !has.hasTour ? 'is a knapsack file, without cities' : null;
}

/** Refuses an instance that lacks a part of the problem. `source` names it in the message. */
export function checkProblem(instance: Instance, problem: Problem, source: string): void {
  const fault = problemFault(instance, problem);
  if (fault === null) return;
  throw new InputError(
    `${source} ${fault}. Set the problem to ${instance.kind}, or use a .ttp file for ${problem}.`,
  );
}

import { InvalidSolution } from '../formats/listed-solution.js';
import { parseSolutions } from '../formats/solution-file.js';
import { readText } from '../formats/text/text-file.js';
import { type Evaluation, score } from '../problem/objective.js';
import { checkProblem, type ProblemName, problemNamed } from '../problem/problems.js';
import type { OnFetch } from '../suite/cache.js';
import { evaluateFront, type FrontEvaluation } from './evaluate-front.js';
import { type FrontOptions, poseInstance } from './instances/front-scale.js';
import { openInstance } from './instances/open.js';

interface Request extends FrontOptions {
  /** A path, or a `suite:` name. */
  readonly instance: string;
  readonly solution: string;
  readonly problem?: ProblemName;
}

export type Evaluated = { readonly warnings: readonly string[] } & (
  | { readonly evaluations: Evaluation[] }
  | { readonly front: FrontEvaluation }
);

/** Checks and scores each solution of a file, or all of them as one front where the problem has fronts. */
export async function evaluateFile(request: Request, onFetch: OnFetch): Promise<Evaluated> {
  const { instance: opened, warnings } = await openInstance(request.instance, onFetch);
  const path = request.solution;
  const problem = problemNamed(request.problem ?? opened.kind);
  checkProblem(opened, problem, request.instance);
  const instance = poseInstance(opened, problem, request);
  const rules = problem.front;
  if (rules) return { front: evaluateFront(path, instance, problem, rules, warnings), warnings };
  const evaluations = parseSolutions(path, readText(path), instance, problem).map(
    (solution): Evaluation =>
      solution instanceof InvalidSolution
        ? { valid: false, reason: solution.message }
        : { valid: true, ...score(instance, solution, problem) },
  );
  return { evaluations, warnings };
}

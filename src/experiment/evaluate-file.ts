import { InvalidSolution } from '../formats/listed-solution.js';
import { parseSolutions } from '../formats/solution-file.js';
import { readText } from '../formats/text/text-file.js';
import { type Evaluation, score } from '../problem/objective.js';
import { checkProblem, type Problem } from '../problem/problems.js';
import type { OnFetch } from '../suite/cache.js';
import { openInstance } from './open-instance.js';

interface Request {
  /** A path, or a `suite:` name. */
  readonly instance: string;
  readonly solution: string;
  readonly problem?: Problem;
}

/** Checks and scores each solution of a file. The warnings are about the instance. */
export async function evaluateFile(
  request: Request,
  onFetch: OnFetch,
): Promise<{ evaluations: Evaluation[]; warnings: readonly string[] }> {
  const { instance, warnings } = await openInstance(request.instance, onFetch);
  const { solution: path, problem = instance.kind } = request;
  checkProblem(instance, problem, request.instance);
  const evaluations = parseSolutions(path, readText(path), instance, problem).map(
    (solution): Evaluation =>
      solution instanceof InvalidSolution
        ? { valid: false, reason: solution.message }
        : { valid: true, ...score(instance, solution, problem) },
  );
  return { evaluations, warnings };
}

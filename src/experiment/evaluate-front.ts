import { pointsPathOf, readFront, readFrontPoints } from '../formats/front-file.js';
import { InvalidSolution } from '../formats/listed-solution.js';
import { isFile } from '../formats/text/file-bytes.js';
import type { FrontPoint, FrontTerms } from '../problem/front.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { assess, frontSizeError } from '../problem/objective.js';
import type { FrontRules, Problem } from '../problem/problem.js';

export type FrontEvaluation =
  | {
      readonly valid: true;
      readonly objective: number;
      readonly terms: FrontTerms;
      /** False for an `.f` file, whose points have no solutions to confirm them. */
      readonly verified: boolean;
      readonly front: readonly FrontPoint[];
    }
  | { readonly valid: false; readonly reason: string };

/** The competition's checker allows this difference between a claimed and a true value. */
const TOLERANCE = 1e-4;

/** Checks and scores the front in a file of solutions, or scores the claims of an `.f` file. */
export function evaluateFront(
  path: string,
  instance: Instance,
  problem: Problem,
  rules: FrontRules,
  warnings: string[],
): FrontEvaluation {
  const terms = rules.termsOf(instance);
  if (/\.f(\.gz)?$/i.test(path)) {
    const front = readFrontPoints(path);
    const reason = frontSizeError(front.length, terms);
    if (reason) return { valid: false, reason };
    warnings.push(`${path} holds no solutions, so its times and profits are taken as they stand.`);
    return { valid: true, objective: rules.objective(front, terms), terms, verified: false, front };
  }
  try {
    const assessment = assess(instance, readFront(path, instance), problem);
    if (!assessment.valid) return assessment;
    const front = assessment.scores.map(({ time, profit }) => ({ time, profit }));
    const mismatch = /\.x$/i.test(path) && claimsFault(pointsPathOf(path), front);
    if (mismatch) warnings.push(`${mismatch} The values here are those of the solutions.`);
    return { valid: true, objective: assessment.objective, terms, verified: true, front };
  } catch (error) {
    if (error instanceof InvalidSolution) return { valid: false, reason: error.message };
    throw error;
  }
}

/** How the `.f` file beside the solutions differs from their true values, or null if it does not, or is not there. */
function claimsFault(path: string, front: readonly FrontPoint[]): string | null {
  if (!isFile(path)) return null;
  try {
    const claims = readFrontPoints(path);
    if (claims.length !== front.length)
      return `${path} has ${claims.length} points for ${front.length} solutions.`;
    const k = claims.findIndex(
      ({ time, profit }, index) =>
        Math.max(Math.abs(time - front[index].time), Math.abs(profit - front[index].profit)) > TOLERANCE,
    );
    return k < 0
      ? null
      : `${path} claims time ${claims[k].time} and profit ${claims[k].profit} for solution ${k + 1}, which is not so.`;
  } catch (error) {
    if (error instanceof InputError) return `${error.message}.`;
    throw error;
  }
}

import type { FrontOptions } from '../experiment/instances/front-scale.js';
import {
  holdsPoints,
  parseFront,
  parsePointSets,
  pointsPathOf,
  readFrontPoints,
} from '../formats/front-file.js';
import { parseSolutions } from '../formats/solution-file.js';
import { InvalidSolution } from '../formats/solutions/listed-solution.js';
import { isFile } from '../formats/text/file-bytes.js';
import { readText } from '../formats/text/text-file.js';
import type { FrontPoint, FrontTerms } from '../problem/front.js';
import { InputError } from '../problem/input-error.js';
import type { Instance } from '../problem/instance.js';
import { assess, frontSizeError, score } from '../problem/objective.js';
import type { Evaluation, FrontRules, Problem } from '../problem/problem.js';
import type { ProblemOptions } from './load.js';
import { loadPosed } from './load.js';

/** The competition's checker allows this difference between a claimed and a true value. */
const TOLERANCE = 1e-4;

/** Claimed values are often rounded, so they may pass a bound by this share. */
const ROUNDING = 1e-3;

export type FrontEvaluation =
  | {
      readonly valid: true;
      readonly objective: number;
      readonly terms: FrontTerms;
      /** False for points that have no solutions to confirm them. */
      readonly verified: boolean;
      readonly front: readonly FrontPoint[];
    }
  | { readonly valid: false; readonly reason: string };

export type Evaluated = { readonly warnings: readonly string[] } & (
  | { readonly evaluations: Evaluation[] }
  | { readonly fronts: FrontEvaluation[] }
);

/** Checks and scores each solution of a file, or all of them as one front where the problem has fronts. */
export async function evaluateFile(
  name: string,
  path: string,
  options: ProblemOptions & FrontOptions,
): Promise<Evaluated> {
  const { instance, problem } = await loadPosed(name, options);
  const warnings: string[] = [];
  const rules = problem.front;
  const text = readText(path);
  if (rules && holdsPoints(path, text, instance))
    return { fronts: evaluateClaims(path, parsePointSets(path, text), instance, rules, warnings), warnings };
  if (rules) return { fronts: [evaluateFront(path, text, instance, problem, rules, warnings)], warnings };
  const evaluations = parseSolutions(path, text, instance, problem).map(
    (solution): Evaluation =>
      solution instanceof InvalidSolution
        ? { valid: false, reason: solution.message }
        : { valid: true, ...score(instance, solution, problem) },
  );
  return { evaluations, warnings };
}

/** Scores each set of points as it is claimed, unless no solutions of the instance can have them. */
function evaluateClaims(
  path: string,
  sets: readonly FrontPoint[][],
  instance: Instance,
  rules: FrontRules,
  warnings: string[],
): FrontEvaluation[] {
  const terms = rules.termsOf(instance);
  const bound = rules.bound(instance);
  warnings.push(`${path} holds no solutions, so its times and profits are taken as they stand.`);
  const isDoubleSpaced = sets.length > 1 && sets.every((set) => set.length === 1);
  if (isDoubleSpaced)
    warnings.push(`${path} has an empty line after every point. They are pooled as one front.`);
  return (isDoubleSpaced ? [sets.flat()] : sets).map((front) => {
    const rich = front.find(({ profit }) => profit > bound.profit * (1 + ROUNDING));
    const quick = front.find(({ time }) => time < bound.time * (1 - ROUNDING));
    const impossible = rich
      ? `a profit of ${rich.profit}, but no packing of ${instance.name} is worth more than ${Math.ceil(bound.profit)}`
      : quick &&
        `a time of ${quick.time}, but no tour of ${instance.name} takes less than ${Math.floor(bound.time)}`;
    const reason = impossible
      ? `${path} claims ${impossible}. The file is probably for another instance, or has its columns swapped`
      : frontSizeError(front.length, terms);
    if (reason) return { valid: false, reason };
    return { valid: true, objective: rules.objective(front, terms), terms, verified: false, front };
  });
}

function evaluateFront(
  path: string,
  text: string,
  instance: Instance,
  problem: Problem,
  rules: FrontRules,
  warnings: string[],
): FrontEvaluation {
  const terms = rules.termsOf(instance);
  try {
    const assessment = assess(instance, parseFront(path, text, instance), problem);
    if (!assessment.valid) return assessment;
    const front = assessment.scores.map(({ time, profit }) => ({ time, profit }));
    const mismatch = /\.x$/i.test(path) && falseClaim(pointsPathOf(path), front);
    if (mismatch) warnings.push(`${mismatch} The values here are those of the solutions.`);
    return { valid: true, objective: assessment.objective, terms, verified: true, front };
  } catch (error) {
    if (error instanceof InvalidSolution) return { valid: false, reason: error.message };
    throw error;
  }
}

/** How the `.f` file beside the solutions differs from their true values, or null if it does not, or is not there. */
function falseClaim(path: string, front: readonly FrontPoint[]): string | null {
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

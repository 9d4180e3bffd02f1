import { bttp } from './bttp/bttp.js';
import { InputError } from './input-error.js';
import type { Instance } from './instance.js';
import { didYouMean } from './nearest-name.js';
import type { Problem, ProblemInfo } from './problem.js';
import { thop } from './thop.js';
import { kp, tsp, ttp } from './ttp.js';

const BUILT_IN = { ttp, tsp, kp, bttp, thop } satisfies Record<string, Problem>;

/** A built-in problem's name, as configs and flags give it. */
export type ProblemName = keyof typeof BUILT_IN;

export const PROBLEMS = Object.keys(BUILT_IN) as ProblemName[];

export const DEFAULT_PROBLEM: ProblemName = 'ttp';

export function findProblem(name: string): Problem | undefined {
  return Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name as ProblemName] : undefined;
}

export function problemNamed(name: string): Problem {
  const problem = findProblem(name);
  if (!problem) throw new InputError(`there is no problem "${name}". ${didYouMean(name, PROBLEMS)}`);
  return problem;
}

/** A stored problem without loading any module. Of a user's, all but the objective is that of the TTP. */
export function withoutCode(info: ProblemInfo): Problem {
  return info.module ? { ...ttp, ...info } : problemNamed(info.name);
}

/** The part that a problem needs and an instance lacks, as the end of a sentence, or null if it lacks none. */
export function missingPart({ kind }: Pick<Instance, 'kind'>, needs: ProblemInfo): string | null {
  const has = problemNamed(kind);
  if (needs.hasPacking && !has.hasPacking) return 'is a TSP file, without items';
  if (needs.hasTour && !has.hasTour) return 'is a knapsack file, without cities';
  const header = needs.module ? undefined : findProblem(needs.name)?.header;
  return header && header.key !== has.header?.key
    ? `is an instance of ${has.words.title}, without a ${header.key}`
    : null;
}

/** Refuses an instance that lacks a part of the problem. `source` names it in the message. */
export function checkKind(instance: Pick<Instance, 'kind'>, problem: ProblemInfo, source: string): void {
  const missing = missingPart(instance, problem);
  if (missing === null) return;
  const ending = findProblem(problem.name)?.header === thop.header ? 'thop' : 'ttp';
  throw new InputError(
    `${source} ${missing}. Set the problem to ${instance.kind}, or use a .${ending} file for ${problem.name}.`,
  );
}

/** As `checkKind`, and refuses an instance that has no valid solution. */
export function checkProblem(instance: Instance, problem: ProblemInfo, source: string): void {
  checkKind(instance, problem, source);
  const reason = withoutCode(problem).whyInfeasible?.(instance);
  if (reason) throw new InputError(`${source} has no feasible solution: ${reason}.`);
}

/** The instance as a user's problem gets it: a header line that the TTP lacks is in `extra`. */
export function asVariant(instance: Instance): Instance {
  const { header } = problemNamed(instance.kind);
  const value = header && header !== ttp.header ? instance[header.field] : undefined;
  return header && value !== undefined
    ? { ...instance, extra: { [header.key]: value, ...instance.extra } }
    : instance;
}

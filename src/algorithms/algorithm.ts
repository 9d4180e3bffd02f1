import type { Instance } from '../problem/instance.js';
import type { Evaluation, ProblemInfo } from '../problem/problem.js';
import { scoreSign } from '../problem/problem.js';
import { type ProblemName, problemNamed } from '../problem/problems.js';
import type { Solution } from '../problem/solution.js';
import type { Budget } from './budget.js';
import type { Parameters, Params, ParamsOf } from './parameters.js';
import type { Random } from './random.js';

/** Everything that an algorithm gets for one run. */
export interface Run<P = Params> {
  readonly instance: Instance;
  /** The tour to pack, from city 0, for an algorithm that declares `needsTour`; otherwise empty. */
  readonly tour: Int32Array;
  /** A valid solution to improve, for an algorithm that declares `takesStart`. */
  readonly start?: Solution;
  readonly params: P;
  readonly random: Random;
  readonly budget: Budget;
  /** The problem that the harness will judge the result by, and its verdict on a solution. By default the algorithm's own. */
  readonly problem?: ProblemInfo;
  readonly score?: (solution: Solution) => Evaluation;
}

export interface Outcome extends Solution {
  /** The algorithm's own value. The harness never stores it: it scores the solution itself. */
  readonly objective?: number;
  /** A proved upper bound: on the given tour for a packing algorithm, else on the instance. */
  readonly bound?: number;
}

export interface ScoredSolution extends Outcome {
  readonly objective: number;
}

/** What an algorithm for a bi-objective problem returns. Its solutions may share their arrays. */
export interface FrontOutcome {
  readonly front: readonly Solution[];
  /** The algorithm's own value of the hypervolume. */
  readonly objective?: number;
}

export function solutionsOf(outcome: Outcome | FrontOutcome): readonly Solution[] {
  return 'front' in outcome ? outcome.front : [outcome];
}

export interface Algorithm<P = Params, Result = Outcome> {
  readonly name: string;
  readonly problem: ProblemName;
  /** Part of a run's key. Raise it with any change that can change a result. */
  readonly revision: number;
  /** What it does, in one sentence. */
  readonly summary: string;
  /** What it counts as one evaluation, such as "a flip". Evaluation budgets compare only where these words agree. */
  readonly evaluation: string;
  /** Rebuilt from the thesis's outline, since its text is unavailable. */
  readonly reconstruction?: boolean;
  /** It packs a fixed tour, which the harness supplies. */
  readonly needsTour?: boolean;
  /** It searches from a given solution, and returns none that is worse. With `needsTour`, it keeps the start's tour. */
  readonly takesStart?: boolean;
  /** It searches under `run.score`, and so solves a user's variant of its problem too. */
  readonly blackBox?: boolean;
  /** It draws no random numbers. */
  readonly deterministic?: boolean;
  /** It normally ends before the budget does, so the time limit is only an upper estimate of its time. */
  readonly stopsEarly?: boolean;
  readonly parameters: Parameters;
  /**
   * Parameters that were added after this revision was released, with defaults that change nothing. At its default
   * such a parameter is no part of a run's key, so the runs stored without it are still found.
   */
  readonly laterParameters?: readonly string[];
  /** Why it cannot take an instance of this size, or null. Asked before any run starts. */
  refuses?(size: { readonly cities: number; readonly items: number }): string | null;
  /** Returns a valid solution however small the budget, and soon after it is spent. */
  solve(run: Run<P>): Result;
}

/** An algorithm for whatever problem. */
export type AnyAlgorithm = Algorithm<Params, Outcome | FrontOutcome>;

/** Types `params` inside `solve` from the declared parameters, and keeps the promise of `takesStart`. */
export function defineAlgorithm<const P extends Parameters, Result extends Outcome | FrontOutcome>(
  algorithm: Algorithm<ParamsOf<P>, Result> & { readonly parameters: P },
): Algorithm<Params, Result> {
  const defined = algorithm as unknown as Algorithm<Params, Result>;
  if (!defined.takesStart) return defined;
  return {
    ...defined,
    solve: (run) => (run.start ? solveFrom(run.start, defined, run) : defined.solve(run)),
  };
}

/** A search accepts ties within rounding error, so its result is compared with the start by the plain objective. */
function solveFrom<Result extends Outcome | FrontOutcome>(
  start: Solution,
  algorithm: Algorithm<Params, Result>,
  run: Run,
): Result {
  const problem = problemNamed(algorithm.problem);
  const outcome = algorithm.solve(algorithm.needsTour ? { ...run, tour: start.tour } : run);
  const [before, after] = [start, ...solutionsOf(outcome)].map(
    (solution) => problem.score(run.instance, solution).objective,
  );
  if (scoreSign(problem) * (after - before) >= 0) return outcome;
  run.budget.improved(before);
  return { ...outcome, tour: start.tour, picked: start.picked, objective: before };
}

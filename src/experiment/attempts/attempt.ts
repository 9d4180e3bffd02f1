import type { Algorithm, FrontOutcome, Outcome, Run } from '../../algorithms/algorithm.js';
import type { Limits } from '../../algorithms/budget.js';
import { Budget } from '../../algorithms/budget.js';
import type { Params } from '../../algorithms/parameters.js';
import { Random } from '../../algorithms/random.js';
import type { Evaluation, ProblemInfo } from '../../problem/problem.js';
import type { Solution } from '../../problem/solution.js';
import type { RunEnding } from '../../store/store.js';
import { problemFrom } from '../problems/load.js';
import type { Interference } from './disturbance.js';
import { NO_INTERFERENCE, watchThread } from './disturbance.js';
import type { TracePoint } from './trace.js';
import { TraceRecorder } from './trace.js';

/** What a run gives its solver. */
export interface Inputs extends Pick<Run, 'instance' | 'tour' | 'start'> {
  readonly problem: ProblemInfo;
  readonly seed: number;
  readonly limits: Limits;
}

/** What an algorithm returned, not yet checked, and what that took. */
export interface Attempt {
  readonly outcome: Outcome | FrontOutcome;
  readonly elapsedSeconds: number;
  readonly evaluations: number;
  readonly improvements: readonly TracePoint[];
  readonly interference: Interference;
  /** What a user's solver reported beside its solution, and what is amiss with that. */
  readonly remarks?: Pick<RunEnding, 'metrics' | 'warnings'>;
}

/** Hears of a run while it goes on. */
export interface Listener {
  /** Its count of evaluations, whenever it reads the clock. */
  pulse?(evaluations: number): void;
  improved?(objective: number, seconds: number, evaluations: number): void;
  /** True ends the run as if its time were up. */
  stopped?(): boolean;
  /** Its one value is odd while a problem module is scoring. */
  readonly problemCalls?: Float64Array;
}

/** Runs an algorithm in this thread, on the clock. */
export async function attempt(
  algorithm: Partial<Pick<Algorithm, 'problem' | 'blackBox'>> & {
    solve(run: Run): Attempt['outcome'] | Promise<Attempt['outcome']>;
  },
  params: Params,
  { instance, problem: info, tour, start, seed, limits }: Inputs,
  listener: Listener = {},
): Promise<Attempt> {
  const problem = await problemFrom(info);
  // A solver of the TTP that is run on a variant reports values and bounds of the TTP, which mean nothing here.
  const solvesOther = info.module !== undefined && algorithm.problem === 'ttp' && !algorithm.blackBox;
  const scorer = problem.openScorer?.(instance, listener.problemCalls);
  const score = (solution: Solution): Evaluation =>
    scorer?.evaluate(solution) ?? problem.evaluate(instance, solution);
  const trace = new TraceRecorder();
  const random = new Random(seed);
  const interference = limits.timeLimitSeconds ? watchThread() : () => NO_INTERFERENCE;
  const silence = { since: 0, longest: 0 };
  const pulse = (seconds: number, evaluations: number): void => {
    silence.longest = Math.max(silence.longest, seconds - silence.since);
    silence.since = seconds;
    listener.pulse?.(evaluations);
  };
  const improved = (objective: number, seconds: number, evaluations: number): void => {
    if (solvesOther) return;
    trace.add(objective, seconds, evaluations);
    listener.improved?.(objective, seconds, evaluations);
  };
  const budget = new Budget(limits, { improved, pulse, stopped: listener.stopped });
  try {
    const outcome = await algorithm.solve({
      instance,
      problem: info,
      tour,
      start,
      params,
      random,
      budget,
      score,
    });
    const { elapsedSeconds, evaluations } = budget;
    pulse(elapsedSeconds, evaluations);
    return {
      outcome: solvesOther ? { ...outcome, bound: undefined } : outcome,
      elapsedSeconds,
      evaluations,
      improvements: trace.points,
      interference: interference(elapsedSeconds, silence.longest),
    };
  } finally {
    scorer?.close();
  }
}

/** A copy that a solver may spoil, since its result is scored on the original. */
export function copyOfInputs({ instance, tour, start, ...rest }: Inputs): Inputs {
  return { ...rest, ...structuredClone({ instance, tour, start }) };
}

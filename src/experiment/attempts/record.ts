import { solutionsOf } from '../../algorithms/algorithm.js';
import { formatSolution } from '../../formats/solution-file.js';
import { InputError } from '../../problem/input-error.js';
import { assess } from '../../problem/objective.js';
import { type Problem, scoreSign } from '../../problem/problem.js';
import { reversed } from '../../problem/solution.js';
import { encodeFront, encodePoints } from '../../store/encoding.js';
import type { RunEnding } from '../../store/store.js';
import { heapMegabytes } from '../limits.js';
import type { Attempt, Inputs } from './attempt.js';
import { disturbanceOf } from './disturbance.js';
import { finishTrace } from './trace.js';

const MAX_ERROR_LENGTH = 6000;
/** Room for a solution of the suite's largest instance. */
export const MAX_REFUSED_LENGTH: number = 8 * 2 ** 20;

/** Scores a solution with the plain objective. What the algorithm claimed for it is not used. */
export function judge(
  attempt: Attempt,
  { instance, tour, start, limits }: Pick<Inputs, 'instance' | 'tour' | 'start' | 'limits'>,
  problem: Problem,
): RunEnding {
  const { outcome, elapsedSeconds, evaluations, interference, remarks } = attempt;
  const solutions = solutionsOf(outcome);
  const refuse = (reason: string): RunEnding => ({
    ...failure('failed', `invalid solution: ${reason}`, elapsedSeconds, evaluations),
    ...remarks,
    refused: refusedText(solutions.map((each) => formatSolution(each)).join('\n')),
  });
  const assessment = assess(instance, solutions, problem);
  if (!assessment.valid) return refuse(assessment.reason);
  const { objective, scores } = assessment;
  const isWorse = start && scoreSign(problem) * (objective - problem.score(instance, start).objective) < 0;
  if (isWorse && !problem.hasFront)
    return judge({ ...attempt, outcome: start }, { instance, tour, limits }, problem);
  const { hasTour, hasPacking, hasFront: front } = problem;
  const departure =
    hasTour &&
    hasPacking &&
    tour.length > 0 &&
    solutions.map((each) => departureFrom(tour, each.tour)).find(Boolean);
  if (departure) return refuse(`a packing algorithm must keep the tour that it is given, but ${departure}`);
  return {
    ...remarks,
    status: 'done',
    objective,
    bound: ('bound' in outcome ? outcome.bound : null) ?? null,
    parts: scores[0].parts,
    elapsedSeconds,
    evaluations,
    error: null,
    disturbance: disturbanceOf(interference, elapsedSeconds, limits.timeLimitSeconds ?? null),
    lostSeconds: interference.lostSeconds,
    trace: finishTrace(attempt.improvements, [elapsedSeconds, evaluations, objective], problem),
    ...(front
      ? { solution: null, front: { points: encodePoints(scores), solutions: encodeFront(solutions) } }
      : {
          solution: {
            tour: hasTour ? solutions[0].tour : new Int32Array(0),
            picked: hasPacking ? solutions[0].picked : new Uint8Array(0),
          },
        }),
  };
}

export function refusedText(text: string): string {
  return text.slice(0, MAX_REFUSED_LENGTH);
}

/** How a valid tour differs from the given one, or null if it does not. */
function departureFrom(given: Int32Array, returned: Int32Array): string | null {
  const position = given.findIndex((city, k) => city !== returned[k]);
  if (position < 0) return null;
  if (reversed(given).every((city, k) => city === returned[k])) return 'this one returned it reversed';
  return `this one has city ${returned[position] + 1} at position ${position + 1}, in place of city ${given[position] + 1}`;
}

/** The first line of `error` says what happened. A stack or the program's output may follow. */
export function failure(
  status: 'failed' | 'timeout',
  error: string,
  elapsedSeconds = 0,
  evaluations = 0,
): RunEnding {
  return {
    status,
    objective: null,
    elapsedSeconds,
    evaluations,
    error: error.slice(0, MAX_ERROR_LENGTH),
    disturbance: null,
    lostSeconds: 0,
    trace: new Float64Array(0),
    solution: null,
  };
}

/** The record of a run that an error has ended. An error of the machine or of a problem module is no solver's failure, and is thrown on. */
export function failureFrom(error: unknown, elapsedSeconds = 0, evaluations = 0): RunEnding {
  const { message, code } = plainError(error);
  if (code === 'MACHINE_ERROR' || code === 'PROBLEM_ERROR') throw new InputError(message, code);
  const record = failure('failed', message, elapsedSeconds, evaluations);
  return code === 'INPUT_CHANGED' ? { ...record, errorCode: code } : record;
}

/** An error as data. One that is thrown in a worker thread would arrive without its class and its code. */
export interface PlainError {
  readonly message: string;
  readonly code?: string;
}

/** What the machine lacks, by the code of the error that this causes. */
const SHORTAGES: Readonly<Record<string, string>> = {
  ENOMEM: 'memory',
  EAGAIN: 'processes or memory',
  EMFILE: 'file handles',
  ENFILE: 'file handles',
  ERR_WORKER_INIT_FAILED: 'threads, memory or file handles',
};

export function plainError(error: unknown): PlainError {
  const { message = String(error), code } = Object(error) as Partial<PlainError>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return { message: outOfMemory() };
  if (code === undefined || !Object.hasOwn(SHORTAGES, code)) return { message, code };
  return {
    message: `this machine has run out of ${SHORTAGES[code]} (${message}). Finished runs are stored: free some or use fewer workers, then start again.`,
    code: 'MACHINE_ERROR',
  };
}

export function outOfMemory(): string {
  return `ran out of memory: the heap is limited to ${heapMegabytes()} MB (THIEFLAB_HEAP_MB)`;
}

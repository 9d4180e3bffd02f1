import { solutionsOf } from '../../algorithms/algorithm.js';
import type { Instance } from '../../problem/instance.js';
import { assess } from '../../problem/objective.js';
import { problemNamed } from '../../problem/problems.js';
import { reversed } from '../../problem/solution.js';
import { encodeFront, encodePoints } from '../../store/front-encoding.js';
import type { RunRecord } from '../../store/store.js';
import type { Attempt } from './attempt.js';
import { disturbanceOf } from './disturbance.js';
import type { Job } from './job.js';
import { finishTrace } from './trace.js';
import { heapMegabytes } from './tunables.js';

const MAX_ERROR_LENGTH = 6000;

/** Scores a solution with the plain objective. What the algorithm claimed for it is not used. */
export function judge(attempt: Attempt, instance: Instance, { problem, tour, budget }: Job): RunRecord {
  const { outcome, elapsedSeconds, evaluations, interference } = attempt;
  const refuse = (reason: string): RunRecord =>
    failure('failed', `invalid solution: ${reason}`, elapsedSeconds, evaluations);
  const solutions = solutionsOf(outcome);
  const assessment = assess(instance, solutions, problemNamed(problem.name));
  if (!assessment.valid) return refuse(assessment.reason);
  const { objective, scores } = assessment;
  const { hasTour, hasPacking, hasFront: front } = problem;
  const departure =
    hasTour && hasPacking && tour && solutions.map((each) => departureFrom(tour, each.tour)).find(Boolean);
  if (departure) return refuse(`a packing algorithm must keep the tour that it is given, but ${departure}`);
  return {
    status: 'done',
    objective,
    bound: ('bound' in outcome ? outcome.bound : null) ?? null,
    elapsedSeconds,
    evaluations,
    error: null,
    disturbance: disturbanceOf(interference, elapsedSeconds, budget.timeLimitSeconds),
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

/** How a valid tour differs from the given one, or null if it does not. */
function departureFrom(given: Int32Array, returned: Int32Array): string | null {
  const position = given.findIndex((city, k) => city !== returned[k]);
  if (position < 0) return null;
  if (reversed(given).every((city, k) => city === returned[k])) return 'this one returned it reversed';
  return `this one has city ${returned[position] + 1} at position ${position + 1}, in place of city ${given[position] + 1}`;
}

/** The first line of `error` is the cause by which `status` groups failures. */
export function failure(
  status: 'failed' | 'timeout',
  error: string,
  elapsedSeconds = 0,
  evaluations = 0,
): RunRecord {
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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function outOfMemory(): string {
  return `ran out of memory: the heap is limited to ${heapMegabytes()} MB (THIEFLAB_HEAP_MB)`;
}

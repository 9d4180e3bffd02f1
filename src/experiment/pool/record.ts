import type { Instance } from '../../problem/instance.js';
import { evaluate } from '../../problem/objective.js';
import type { Problem } from '../../problem/problems.js';
import type { RunRecord } from '../../store/store.js';
import type { Attempt } from './attempt.js';
import { disturbanceOf } from './disturbance.js';
import { finishTrace } from './trace.js';
import { heapMegabytes } from './tunables.js';

const MAX_ERROR_LENGTH = 6000;

/** Scores a solution with the plain objective. What the algorithm claimed for it is not used. */
export function judge(
  attempt: Attempt,
  run: { instance: Instance; problem: Problem; tour: Int32Array; timeLimitSeconds: number | null },
): RunRecord {
  const { outcome, elapsedSeconds, evaluations, interference } = attempt;
  const { instance, problem } = run;
  const evaluation = evaluate(instance, outcome, problem);
  if (!evaluation.valid || !Number.isFinite(evaluation.objective)) {
    const reason = evaluation.valid ? `its objective is ${evaluation.objective}` : evaluation.reason;
    return failure('failed', `invalid solution: ${reason}`, elapsedSeconds, evaluations);
  }
  const { objective } = evaluation;
  const keptTour = run.tour.length > 0 && run.tour.every((city, k) => city === outcome.tour[k]);
  return {
    status: 'done',
    objective,
    elapsedSeconds,
    evaluations,
    error: null,
    disturbance: disturbanceOf(interference, elapsedSeconds, run.timeLimitSeconds),
    lostSeconds: interference.lostSeconds,
    trace: finishTrace(attempt.improvements, [elapsedSeconds, evaluations, objective], problem),
    solution: {
      tour: problem === 'kp' || keptTour ? new Int32Array(0) : outcome.tour,
      picked: problem === 'tsp' ? new Uint8Array(0) : outcome.picked,
    },
  };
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

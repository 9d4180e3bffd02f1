import type { MessagePort } from 'node:worker_threads';
import { buildTour } from '../../algorithms/tour/builder.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/problem.js';
import { contentHash } from '../../store/content-hash.js';
import type { StoredInstance } from '../../store/plan.js';
import { judgedHash } from '../../store/run-spec.js';
import type { RunEnding } from '../../store/store.js';
import { Monitor } from '../attempts/monitor.js';
import { judge, type PlainError, plainError } from '../attempts/record.js';
import { changedInput, loadPlannedInstance, loadTour } from '../instances/planned.js';
import { problemFrom } from '../problems/load.js';
import { runBuiltIn } from '../solvers/built-in.js';
import type { Job } from '../solvers/job.js';

interface Kept {
  readonly hash: string;
  readonly instance: Instance;
  posed?: Kept;
}

/** The last instance used. No algorithm ever sees this copy, so none can spoil it for the next run. */
let kept: Kept | undefined;

interface RunInput {
  readonly job: Job;
  readonly memory: SharedArrayBuffer;
  /** Where to send the output of a user's solver. */
  readonly output?: MessagePort;
}

/** What a worker answers. */
export type Reply<T> = { readonly value: T } | { readonly error: PlainError };

export const runTask: (input: RunInput) => Promise<Reply<RunEnding>> = replying(doRun);
export const tourTask: (input: Parameters<typeof makeTour>[0]) => Promise<Reply<Int32Array>> =
  replying(makeTour);

function replying<Input, T>(work: (input: Input) => T | Promise<T>): (input: Input) => Promise<Reply<T>> {
  return async (input) => {
    try {
      return { value: await work(input) };
    } catch (error) {
      return { error: plainError(error) };
    }
  };
}

async function doRun({ job, memory, output }: RunInput): Promise<RunEnding> {
  const { solver, seed, start, budget } = job;
  const monitor = new Monitor(memory, output && ((text) => output.postMessage(text)));
  const problem = await problemFrom(job.problem);
  const instance = 'source' in job.instance ? posed(job.instance, problem) : job.instance;
  const inputs = {
    instance,
    problem: job.problem,
    tour: job.tour ?? new Int32Array(0),
    start,
    seed,
    limits: budget,
  };
  const result =
    solver.kind === 'built-in'
      ? await runBuiltIn(solver, job, inputs, monitor)
      : solver.kind === 'module'
        ? await (await import('../solvers/module.js')).runModule(solver, job, inputs, monitor)
        : await (await import('../solvers/command-run.js')).runProgram(solver, job, inputs, monitor);
  if ('status' in result) return result;
  monitor.phase = 'scoring';
  return judge(result, inputs, problem);
}

function makeTour({ instance, seed }: Pick<Job, 'instance' | 'seed'>): Int32Array {
  if (!('source' in instance)) return buildTour(instance.cities, seed);
  if (instance.tourPath === null) return buildTour(load(instance).instance.cities, seed);
  const given = loadTour(instance.tourPath, load(instance).instance);
  if (contentHash(given) === instance.tourHash) return given;
  throw changedInput(instance.tourPath);
}

/** Posing may take a while, as the default scale of a front does. */
function posed(planned: StoredInstance, problem: Problem): Instance {
  const entry = load(planned);
  const hash = judgedHash(planned);
  if (entry.posed?.hash !== hash)
    entry.posed = { hash, instance: problem.pose(entry.instance, planned.frontTerms) };
  return entry.posed.instance;
}

function load(planned: StoredInstance): Kept {
  if (kept?.hash !== planned.hash) {
    kept = undefined;
    kept = { hash: planned.hash, instance: loadPlannedInstance(planned) };
  }
  return kept;
}

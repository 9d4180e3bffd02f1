import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import { defaultParams } from '../../algorithms/parameters.js';
import { requireAlgorithm } from '../../algorithms/registry.js';
import { buildTour } from '../../algorithms/tour/builder.js';
import type { Instance } from '../../problem/instance.js';
import { problemNamed } from '../../problem/problems.js';
import { contentHash } from '../../store/content-hash.js';
import type { StoredInstance } from '../../store/plan.js';
import { judgedHash } from '../../store/run-spec.js';
import type { RunRecord } from '../../store/store.js';
import { changedInput, loadPlannedInstance, loadTour } from '../instances/planned.js';
import { type Attempt, attempt, type Inputs } from './attempt.js';
import { copyOf } from './instance-copies.js';
import type { Job } from './job.js';
import { Monitor } from './monitor.js';
import { judge, type PlainError, plainError } from './record.js';
import { warmUp } from './warm-up.js';

/** The last instance used. No algorithm ever sees this copy, so none can spoil it for the next run. */
let kept: { hash: string; instance: Instance; judged?: { hash: string; instance: Instance } } | undefined;

/** What a worker answers. */
export type Reply<T> = { readonly value: T } | { readonly error: PlainError };

export const run: (input: Parameters<typeof doRun>[0]) => Promise<Reply<RunRecord>> = replying(doRun);
export const tour: (input: Parameters<typeof makeTour>[0]) => Promise<Reply<Int32Array>> = replying(makeTour);

function replying<Input, T>(work: (input: Input) => T | Promise<T>): (input: Input) => Promise<Reply<T>> {
  return async (input) => {
    try {
      return { value: await work(input) };
    } catch (error) {
      return { error: plainError(error) };
    }
  };
}

async function doRun({ job, memory }: { job: Job; memory: SharedArrayBuffer }): Promise<RunRecord> {
  const { solver, seed, budget } = job;
  const monitor = new Monitor(memory);
  const instance = posed(job);
  const tour = job.tour ?? new Int32Array(0);
  const inputs = { instance, tour, params: job.setting.params, seed, limits: budget };
  const result =
    solver.kind === 'built-in'
      ? await runBuiltIn(requireAlgorithm(solver.name, job.problem), inputs, monitor)
      : solver.kind === 'module'
        ? await (await import('../plugins/module-run.js')).runModule(solver, inputs, monitor)
        : await (await import('../plugins/command-run.js')).runCommand(solver, job, inputs, monitor);
  if ('status' in result) return result;
  monitor.phase = 'scoring';
  return judge(result, instance, job);
}

function makeTour({ instance, seed }: { instance: StoredInstance; seed: number }): Int32Array {
  if (instance.tourPath === null) return buildTour(load(instance).cities, seed);
  const given = loadTour(instance.tourPath, load(instance));
  if (contentHash(given) === instance.tourHash) return given;
  throw changedInput(instance.tourPath);
}

async function runBuiltIn(algorithm: AnyAlgorithm, given: Inputs, monitor: Monitor): Promise<Attempt> {
  const inputs = { ...given, params: { ...defaultParams(algorithm.parameters), ...given.params } };
  const listener = {
    pulse(evaluations: number): void {
      monitor.evaluations = evaluations;
    },
    improved(objective: number): void {
      monitor.best = objective;
    },
  };
  monitor.phase = 'warming up';
  if (inputs.limits.timeLimitSeconds) await warmUp(algorithm, inputs, listener);
  const copies = { ...inputs, instance: copyOf(inputs.instance), tour: inputs.tour.slice() };
  monitor.reset();
  monitor.phase = 'solving';
  return attempt(algorithm, copies, listener);
}

/** A job's instance, with the terms of its front if it has one. */
function posed({ instance: planned, problem }: Job): Instance {
  const instance = load(planned);
  if (!planned.frontTerms || !kept) return instance;
  const hash = judgedHash(planned);
  if (kept.judged?.hash !== hash)
    kept.judged = { hash, instance: problemNamed(problem.name).pose(instance, planned.frontTerms) };
  return kept.judged.instance;
}

function load(planned: StoredInstance): Instance {
  if (kept?.hash !== planned.hash) {
    kept = undefined;
    kept = { hash: planned.hash, instance: loadPlannedInstance(planned) };
  }
  return kept.instance;
}

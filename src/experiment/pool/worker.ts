import { buildTour } from '../../algorithms/tour/builder.js';
import { readTour } from '../../formats/tour-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/problems.js';
import { contentHash } from '../../store/content-hash.js';
import type { StoredInstance } from '../../store/plan.js';
import type { RunSpec } from '../../store/run-spec.js';
import type { RunRecord } from '../../store/store.js';
import { loadPlannedInstance } from '../instance-source.js';
import { requireAlgorithm } from '../plan/algorithm-names.js';
import type { Solver } from '../plan/solvers.js';
import { runCommand } from '../plugins/command-run.js';
import { runModule } from '../plugins/module-run.js';
import { type Attempt, attempt, type Inputs } from './attempt.js';
import { Monitor } from './monitor.js';
import { judge } from './record.js';

export interface Job extends RunSpec {
  readonly problem: Problem;
  readonly solver: Solver;
  /** Empty unless the setting needs one. */
  readonly tour: Int32Array;
}

/** The last instance used. No algorithm ever sees this copy, so none can spoil it for the next run. */
let kept: { hash: string; instance: Instance } | undefined;

export async function run({ job, memory }: { job: Job; memory: SharedArrayBuffer }): Promise<RunRecord> {
  const { problem, solver, tour, seed, budget } = job;
  const monitor = new Monitor(memory);
  const instance = load(job.instance);
  const inputs = { instance, tour, params: job.setting.params, seed, limits: budget };
  const result =
    solver.kind === 'built-in'
      ? await runBuiltIn(solver.name, problem, inputs, monitor)
      : solver.kind === 'module'
        ? await runModule(solver, inputs, monitor)
        : await runCommand(solver, job, inputs, monitor);
  if ('status' in result) return result;
  monitor.phase = 'scoring';
  return judge(result, { instance, problem, tour, timeLimitSeconds: budget.timeLimitSeconds });
}

export function tour({ instance, seed }: { instance: StoredInstance; seed: number }): Int32Array {
  if (instance.tourPath === null) return buildTour(load(instance).cities, seed);
  const given = readTour(instance.tourPath, load(instance));
  if (contentHash(given) === instance.tourHash) return given;
  throw new InputError(`${instance.tourPath} has changed since the experiment was started.`);
}

function runBuiltIn(name: string, problem: Problem, inputs: Inputs, monitor: Monitor): Promise<Attempt> {
  const copies = { ...inputs, instance: copyOf(inputs.instance), tour: inputs.tour.slice() };
  monitor.phase = 'solving';
  return attempt(requireAlgorithm(name, problem), copies, (evaluations) => {
    monitor.evaluations = evaluations;
  });
}

function load(planned: StoredInstance): Instance {
  if (kept?.hash !== planned.hash) {
    kept = undefined;
    kept = { hash: planned.hash, instance: loadPlannedInstance(planned) };
  }
  return kept.instance;
}

function copyOf(instance: Instance): Instance {
  const { cities, items } = instance;
  return {
    ...instance,
    cities: { ...cities, x: cities.x.slice(), y: cities.y.slice(), matrix: cities.matrix?.slice() ?? null },
    items: { ...items, profit: items.profit.slice(), weight: items.weight.slice(), city: items.city.slice() },
  };
}

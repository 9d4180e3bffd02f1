import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import { defaultParams } from '../../algorithms/parameters.js';
import { requireAlgorithm } from '../../algorithms/registry.js';
import { type Attempt, attempt, copyOfInputs, type Inputs } from '../attempts/attempt.js';
import type { Monitor } from '../attempts/monitor.js';
import { warmUp } from '../attempts/warm-up.js';
import type { BuiltInSolver, Job, ResolvedSolver } from './job.js';

export function resolveBuiltIn(algorithm: AnyAlgorithm): ResolvedSolver {
  const { name, revision, parameters, laterParameters } = algorithm;
  const { needsTour = false, takesStart = false, deterministic = false, stopsEarly = false } = algorithm;
  return {
    name,
    identity: [name, revision],
    parameters,
    laterParameters,
    needsTour,
    takesStart,
    deterministic,
    stopsEarly,
    evaluationUnit: algorithm.evaluation,
    bind: (params) => ({ solver: { kind: 'built-in', name, params }, contents: [] }),
    refusals: async (sizes) => sizes.map((size) => algorithm.refuses?.(size) ?? null),
  };
}

export async function runBuiltIn(
  solver: BuiltInSolver,
  job: Job,
  inputs: Inputs,
  monitor: Monitor,
): Promise<Attempt> {
  const algorithm = requireAlgorithm(solver.name, job.problem);
  const params = { ...defaultParams(algorithm.parameters), ...solver.params };
  if (inputs.limits.timeLimitSeconds && !job.cold) {
    monitor.phase = 'warming up';
    await warmUp(algorithm, params, inputs, monitor.listener);
    monitor.clearProgress();
  }
  const copies = copyOfInputs(inputs);
  monitor.phase = 'solving';
  return attempt(algorithm, params, copies, monitor.listener);
}

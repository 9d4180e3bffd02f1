import { Budget, type Limits } from '../../src/algorithms/budget.js';
import { defaultParams } from '../../src/algorithms/parameters.js';
import { Random } from '../../src/algorithms/random.js';
import { findAlgorithm } from '../../src/algorithms/registry.js';
import type { Instance } from '../../src/problem/instance.js';
import { evaluate } from '../../src/problem/objective.js';
import { timed } from './measure.js';

export interface Task {
  readonly instance: Instance;
  readonly tour?: Int32Array;
}

interface Trial {
  /** The plain objective. */
  readonly value: number;
  readonly bound: number | undefined;
  readonly seconds: number;
  readonly evaluations: number;
}

/** One run of a TTP algorithm in this thread, with its default parameters. */
export function trial(
  name: string,
  { instance, tour = new Int32Array(0) }: Task,
  limits: Limits = {},
  seed = 1,
): Trial {
  const algorithm = findAlgorithm(name, 'ttp');
  if (algorithm === undefined) throw new Error(`There is no algorithm "${name}".`);
  const params = defaultParams(algorithm.parameters);
  const budget = new Budget(limits);
  const { value: outcome, seconds } = timed(() =>
    algorithm.solve({ instance, tour, params, random: new Random(seed), budget }),
  );
  const result = evaluate(instance, outcome);
  if (!result.valid) throw new Error(`${name} on ${instance.name}: ${result.reason}`);
  return { value: result.objective, bound: outcome.bound, seconds, evaluations: budget.evaluations };
}

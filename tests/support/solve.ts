import {
  type Algorithm,
  type FrontOutcome,
  type Outcome,
  solutionsOf,
} from '../../src/algorithms/algorithm.js';
import { Budget, type BudgetObserver, type Limits } from '../../src/algorithms/budget.js';
import { defaultParams, type Params } from '../../src/algorithms/parameters.js';
import { Random } from '../../src/algorithms/random.js';
import { Distances } from '../../src/problem/distances.js';
import type { Instance } from '../../src/problem/instance.js';
import { assess } from '../../src/problem/objective.js';
import { problemNamed } from '../../src/problem/problems.js';
import type { Solution } from '../../src/problem/solution.js';

type Options = Limits & {
  seed?: number;
  params?: Params;
  tour?: Int32Array;
  start?: Solution;
  observer?: BudgetObserver;
};

/** An instance that was made for the TTP gets a time limit that binds, but leaves a feasible path. */
function withTimeLimit(instance: Instance): Instance {
  const { cities, maxSpeed } = instance;
  const distances = new Distances(cities);
  const around = distances.around(Int32Array.from(cities.x.keys()));
  return {
    maxTime: (distances.between(0, cities.count - 1) + around / Math.sqrt(cities.count)) / maxSpeed,
    ...instance,
  };
}

/** Runs an algorithm in this thread. Throws if its solution or its front is invalid; `value` is the plain objective. */
export function solveWith<Result extends Outcome | FrontOutcome>(
  algorithm: Algorithm<Params, Result>,
  given: Instance,
  options: Options = {},
) {
  const instance = algorithm.problem === 'thop' ? withTimeLimit(given) : given;
  const budget = new Budget(options, options.observer);
  const inOrder = Int32Array.from({ length: algorithm.needsTour ? instance.cities.count : 0 }, (_, k) => k);
  const outcome = algorithm.solve({
    instance,
    tour: options.tour ?? inOrder,
    start: options.start,
    params: { ...defaultParams(algorithm.parameters), ...options.params },
    random: new Random(options.seed ?? 1),
    budget,
  });
  const evaluation = assess(instance, solutionsOf(outcome), problemNamed(algorithm.problem));
  if (!evaluation.valid) throw new Error(`${algorithm.name}: ${evaluation.reason}`);
  return { ...outcome, value: evaluation.objective, evaluations: budget.evaluations };
}

import { Budget } from '../../../src/algorithms/budget.js';
import { defaultParams } from '../../../src/algorithms/parameters.js';
import { Random } from '../../../src/algorithms/random.js';
import { requireAlgorithm } from '../../../src/algorithms/registry.js';
import { readSource } from '../../../src/experiment/instances/planned.js';
import { Distances } from '../../../src/problem/distances.js';
import type { Instance } from '../../../src/problem/instance.js';
import { score } from '../../../src/problem/objective.js';
import { scoreSign } from '../../../src/problem/problem.js';
import type { ProblemName } from '../../../src/problem/problems.js';
import { problemNamed } from '../../../src/problem/problems.js';
import type { Solution } from '../../../src/problem/solution.js';
import type { Dimension, InactiveWhen, Space, Values } from '../../../src/space/space.js';
import { dataPath } from '../measure.js';
import { localSearch } from './local-search.js';

/** A solver to be tuned. Its instances are given by name, each with the objective that gaps are measured to. */
export interface Scenario {
  readonly space: Space;
  readonly defaults: Values;
  readonly training: Readonly<Record<string, number>>;
  readonly test: Readonly<Record<string, number>>;
  /** Changes with the solver's results, so that a tuning kept on disk is not used for another solver. */
  readonly revision: number;
  /** The gap of one run, in percent. */
  gap(values: Values, instance: string, reference: number, seed: number): number;
}

/** TSPLIB's optimal lengths. */
const CITIES = {
  training: { kroA100: 21282, eil101: 629, lin105: 14379, ch130: 6110 },
  test: { rd100: 7910, ch150: 6528, kroB150: 26130, kroB200: 29437 },
};

/** What one short run of price-annealing reached. They set the scale of the gaps, and are no records. */
export const SUITE = {
  training: {
    'suite:eil51_n150_uncorr_05': 9715,
    'suite:berlin52_n153_bounded-strongly-corr_03': 24295,
    'suite:st70_n207_uncorr-similar-weights_07': 20692,
    'suite:eil76_n225_uncorr_08': 22091,
  },
  test: {
    'suite:pr76_n225_uncorr_05': 21336,
    'suite:rat99_n294_bounded-strongly-corr_03': 43640,
    'suite:kroA100_n297_uncorr-similar-weights_07': 33528,
    'suite:eil101_n300_uncorr_08': 31676,
  },
};

function range(
  name: string,
  from: number,
  to: number,
  kind: string = '',
  idleWhen?: InactiveWhen,
): Dimension {
  return { name, from, to, log: kind.includes('log'), integer: kind.includes('whole'), idleWhen };
}

const COLONY = [
  range('alpha', 0, 5),
  range('ants', 2, 60, 'whole'),
  range('beta', 0, 10),
  { name: 'deposit', values: ['all', 'iteration-best', 'global-best'] },
  range('nearest', 3, 30, 'whole'),
  range('rho', 0.01, 1, 'log'),
];

const instanceNamed = remembered((name) =>
  readSource({ path: name.startsWith('suite:') ? name : dataPath('suite', `${name}.tsp`) }),
);

const tablesOf = remembered((name) => {
  const { cities }: Instance = instanceNamed(name);
  const metric = new Distances(cities);
  const all = Array.from({ length: cities.count }, (_, city) => city);
  const distances = all.map((a) => Float64Array.from(all, (b) => metric.between(a, b)));
  const nearest = all.map((a) =>
    all.filter((b) => b !== a).sort((b, c) => distances[a][b] - distances[a][c]),
  );
  return { distances, nearest };
});

function antsWithoutLocalSearch(
  name: string,
  problem: ProblemName,
  ants: number,
  space: Space,
): Omit<Scenario, 'training' | 'test'> {
  const algorithm = requireAlgorithm(name, problemNamed(problem));
  const defaults: Values = defaultParams(algorithm.parameters);
  return {
    space,
    defaults: Object.fromEntries(space.map((dimension) => [dimension.name, defaults[dimension.name]])),
    revision: algorithm.revision,
    gap(values, instanceName, reference, seed) {
      const instance = instanceNamed(instanceName);
      const params = { ...defaults, localSearch: 'none', ...values };
      const budget = new Budget({ maxEvaluations: ants });
      const solution = algorithm.solve({
        instance,
        params,
        budget,
        random: new Random(seed),
        tour: new Int32Array(0),
      });
      return (
        (100 *
          scoreSign(problemNamed(problem)) *
          (reference - score(instance, solution as Solution, problem).objective)) /
        reference
      );
    },
  };
}

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  aco: { ...antsWithoutLocalSearch('aco', 'tsp', 400, COLONY), ...CITIES },
  'aco-ttp': {
    ...antsWithoutLocalSearch('aco-ttp', 'ttp', 20, [
      ...COLONY.map((each) => (each.name === 'ants' ? range('ants', 1, 6, 'whole') : each)),
      range('guidance', 0, 5),
    ]),
    ...SUITE,
  },
  'local-search': {
    ...CITIES,
    space: [
      range('cooling', 0.001, 1, 'log', { rule: ['late', 'record'] }),
      range('deviation', 0.0001, 0.1, 'log', { rule: ['annealing', 'late'] }),
      range('history', 1, 2000, 'whole log', { rule: ['annealing', 'record'] }),
      range('neighbours', 2, 40, 'whole'),
      { name: 'rule', values: ['annealing', 'late', 'record'] },
      range('temperature', 0.01, 100, 'log', { rule: ['late', 'record'] }),
      range('wide', 0, 1),
    ],
    defaults: {
      cooling: 0.1,
      deviation: 0.01,
      history: 10,
      neighbours: 10,
      rule: 'late',
      temperature: 10,
      wide: 0.1,
    },
    revision: 1,
    gap(values, instance, reference, seed) {
      const { distances, nearest } = tablesOf(instance);
      return (
        (100 * (localSearch(distances, nearest, values, new Random(seed), 30_000) - reference)) / reference
      );
    },
  },
};

function remembered<T>(make: (name: string) => T): (name: string) => T {
  const made = new Map<string, T>();
  return (name) => made.get(name) ?? (made.set(name, make(name)).get(name) as T);
}

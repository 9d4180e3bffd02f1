import { Distances } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import { defineAlgorithm, type Outcome, type Run } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { defaultParams, type ParamsOf } from '../parameters.js';
import { curveTour } from './curve-tour.js';
import { findNeighbours } from './neighbours.js';
import { MAX_BREADTH, MAX_DEPTH, type SearchShape } from './sequential-exchange.js';
import { startTours } from './start-tours.js';
import { TourSearch } from './tour-search.js';

/** The parameters that the tour algorithms share. */
export const startParameters = {
  start: {
    type: 'choice',
    choices: ['random', 'nearest-neighbour', 'greedy', 'quick-boruvka', 'christofides'],
    default: 'greedy',
    meaning: 'The start tour; Christofides uses a greedy matching',
  },
  neighbours: {
    type: 'choice',
    choices: ['delaunay', 'nearest'],
    default: 'delaunay',
    meaning: 'The candidate edges: the nearest cities with the Delaunay neighbours, or the nearest alone',
  },
  nearest: {
    type: 'integer',
    min: 1,
    max: 50,
    default: 4,
    meaning: 'How many nearest cities are candidates',
  },
} as const;

const exchangeParameters = {
  breadth: {
    type: 'text',
    pattern: /^([1-9]|1\d|20)(,([1-9]|1\d|20))*$/,
    default: '3,2',
    meaning:
      'Backtracking: the choices of t3 (1 to 20) in each of the first exchanges, such as "5,5" or "4,3,3,2"',
  },
  depth: { type: 'integer', min: 1, max: MAX_DEPTH, default: 30, meaning: 'The most exchanges in one move' },
  alternate: {
    type: 'boolean',
    default: true,
    meaning: 'Whether the first exchange also tries the other t4',
    idleWhen: { depth: [1] },
  },
  disjoint: {
    type: 'boolean',
    default: true,
    meaning: "Whether a move's added and removed edges must not overlap",
    idleWhen: { depth: [1] },
  },
} as const;

function searchShape(params: ParamsOf<typeof exchangeParameters>): SearchShape {
  const { breadth, depth, alternate, disjoint } = params;
  return { breadth: breadth.split(',').map(Number), depth, alternate, disjoint };
}

export const LIN_KERNIGHAN: SearchShape = searchShape(defaultParams(exchangeParameters));

/** A 2-opt move is a sequential exchange of depth one. */
export const TWO_OPT: SearchShape = { breadth: [MAX_BREADTH], depth: 1, alternate: false, disjoint: false };

export const twoOpt = defineAlgorithm({
  name: 'two-opt',
  problem: 'tsp',
  takesStart: true,
  revision: 1,
  summary: 'Applies improving 2-opt moves over the candidate edges until there is none (thesis 2.2.1).',
  evaluation: 'a city from which a move is sought',
  stopsEarly: true,
  parameters: startParameters,
  solve: (run) => searchFromStart(run, TWO_OPT, (search) => search.optimise(run.budget)),
});

export const lk = defineAlgorithm({
  name: 'lk',
  problem: 'tsp',
  takesStart: true,
  revision: 1,
  summary: 'Lin-Kernighan, from one start tour to a local optimum (thesis, Algorithm 5).',
  evaluation: 'a city from which a move is sought',
  stopsEarly: true,
  parameters: { ...startParameters, ...exchangeParameters },
  solve: (run) => searchFromStart(run, searchShape(run.params), (search) => search.optimise(run.budget)),
});

export const CHAINED_DEFAULTS = { nearest: 7, kickSteps: 40 } as const;

export const chainedLk = defineAlgorithm({
  name: 'chained-lk',
  problem: 'tsp',
  takesStart: true,
  revision: 2,
  summary: 'Lin-Kernighan again after each local double-bridge kick, keeping tours that are no longer.',
  evaluation: 'a kick',
  parameters: {
    ...startParameters,
    nearest: { ...startParameters.nearest, default: CHAINED_DEFAULTS.nearest },
    ...exchangeParameters,
    kickSteps: {
      type: 'integer',
      min: 1,
      max: 10_000,
      default: CHAINED_DEFAULTS.kickSteps,
      meaning: 'The mean steps of the random walk from one cut of a kick to the next',
    },
  },
  solve: (run) =>
    searchFromStart(run, searchShape(run.params), (search) =>
      search.chain(run.budget, run.params.kickSteps, true),
    ),
});

/** Lets `improve` work on the run's start, or else on the start tour that the parameters name. */
function searchFromStart(
  { instance, start, params, random, budget }: Run<ParamsOf<typeof startParameters>>,
  shape: SearchShape,
  improve: (search: TourSearch) => void,
): Outcome {
  const neighbours = findNeighbours(instance.cities, params.neighbours, params.nearest, budget);
  if (!neighbours) return fallbackTour(instance.cities, budget, start?.tour);
  const search = new TourSearch(neighbours, shape, random);
  search.load(start?.tour ?? startTours[params.start](neighbours, random));
  budget.improved(search.length);
  improve(search);
  return { tour: search.tour.toArray(), picked: new Uint8Array(0), objective: search.length };
}

/** The answer of a tour algorithm whose time ran out during its preparation. */
export function fallbackTour(cities: Cities, budget: Budget, tour: Int32Array = curveTour(cities)): Outcome {
  const objective = new Distances(cities).around(tour);
  budget.improved(objective);
  return { tour, picked: new Uint8Array(0), objective };
}

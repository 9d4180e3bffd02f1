import { defaultParams, type ParamsOf } from '../parameters.js';
import { MAX_DEPTH, type SearchShape } from './sequential-exchange.js';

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

export const exchangeParameters = {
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

export function searchShape(params: ParamsOf<typeof exchangeParameters>): SearchShape {
  const { breadth, depth, alternate, disjoint } = params;
  return { breadth: breadth.split(',').map(Number), depth, alternate, disjoint };
}

export const LIN_KERNIGHAN: SearchShape = searchShape(defaultParams(exchangeParameters));

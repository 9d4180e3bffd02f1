import type { Budget } from '../budget.js';
import type { ParamsOf } from '../parameters.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { Ant } from './ant.js';
import { Pheromone } from './pheromone.js';

export const colonyParameters = {
  alpha: {
    type: 'number',
    min: 0,
    max: 20,
    default: 1,
    meaning: 'The weight of the pheromone in an ant’s choice',
  },
  beta: {
    type: 'number',
    min: 0,
    max: 20,
    default: 2,
    meaning: 'The weight of closeness in an ant’s choice',
  },
  rho: {
    type: 'number',
    above: 0,
    max: 1,
    default: 0.5,
    meaning: 'The share of pheromone that evaporates in an iteration',
  },
  ants: { type: 'integer', min: 1, max: 1000, default: 5, meaning: 'The tours built in an iteration' },
  deposit: {
    type: 'choice',
    choices: ['all', 'iteration-best', 'global-best'],
    default: 'global-best',
    meaning: 'Which tours lay pheromone',
  },
  localSearch: {
    type: 'choice',
    choices: ['none', 'two-opt', 'lk'],
    default: 'lk',
    meaning: 'What improves each ant’s tour',
  },
  nearest: {
    type: 'integer',
    min: 1,
    max: 50,
    default: 5,
    meaning: 'How many nearest cities are candidates, beside the Delaunay neighbours',
  },
} as const;

export type ColonyParams = ParamsOf<typeof colonyParameters>;

/** An ant's tour after local search. Its cost is positive, or zero at best; the deposit goes as 1/cost. */
export interface AntTour {
  readonly tour: Int32Array;
  readonly cost: number;
}

/** What a problem adds to the colony. */
export interface AntStrategy {
  /** A trip's deposit against its own direction, as a share of that along it. */
  readonly against: number;
  /** Lets the ant build a tour, then improves and judges it. `best` is the best trip so far. */
  send(ant: Ant, best: AntTour | null): AntTour;
}

/** τmin/τmax is this over the number of cities, so that a converged ant strays a few times on any tour. */
const STRAYS = { alone: 0.5, withLocalSearch: 4 };

/** Algorithm 8 of the thesis, with MAX-MIN bounds. One evaluation is one ant; the first is always sent. */
export function runColony(
  neighbours: Neighbours,
  params: ColonyParams,
  strategy: AntStrategy,
  random: Random,
  budget: Budget,
): AntTour {
  const strays = params.localSearch === 'none' ? STRAYS.alone : STRAYS.withLocalSearch;
  const pheromone = new Pheromone(neighbours, Math.min(0.1, strays / neighbours.count));
  const ant = new Ant(neighbours, params.alpha, params.beta, random);
  budget.spend();
  let best = strategy.send(ant, null);
  for (let trips = [best]; ; trips = []) {
    while (trips.length < params.ants) {
      if (budget.exhausted() || !budget.spend()) return best;
      const trip = strategy.send(ant, best);
      trips.push(trip);
      if (trip.cost <= best.cost) best = trip;
    }
    const iterationBest = trips.reduce((a, b) => (b.cost < a.cost ? b : a));
    const rewarded = { all: trips, 'iteration-best': [iterationBest], 'global-best': [best] }[params.deposit];
    pheromone.evaporate(params.rho);
    for (const { tour, cost } of rewarded) {
      // 1/cost, in units of τmax = (tours rewarded)/(ρ · best cost).
      const amount = (params.rho / rewarded.length) * (cost > 0 ? best.cost / cost : 1);
      pheromone.deposit(tour, amount, strategy.against * amount);
    }
    ant.sense(pheromone.level);
  }
}

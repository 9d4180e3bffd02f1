import type { Budget } from '../budget.js';
import type { ParamsOf } from '../parameters.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { Ant, Pheromone } from './ant.js';

/** Ants that ignore the pheromone are not affected by how, or how often, it is updated. */
const PHEROMONE_IGNORED = { alpha: [0] };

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
    idleWhen: PHEROMONE_IGNORED,
  },
  ants: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 5,
    meaning: 'The tours built in an iteration',
    idleWhen: PHEROMONE_IGNORED,
  },
  deposit: {
    type: 'choice',
    choices: ['all', 'iteration-best', 'global-best'],
    default: 'global-best',
    meaning: 'Which tours lay pheromone',
    idleWhen: PHEROMONE_IGNORED,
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

/** How the colony's ants improve and judge their tours, which differs between the TSP and the TTP. */
export interface AntStrategy {
  /** A tour's deposit against its own direction, as a share of that along it. */
  readonly reverseDeposit: number;
  /** Lets the ant build a tour, then improves and judges it. `best` is the best tour so far. */
  send(ant: Ant, best: AntTour | null): AntTour;
}

/** τmin/τmax is this over the number of cities, so that an ant leaves a converged trail a few times on any tour. */
const DEVIATIONS = { withoutLocalSearch: 0.5, withLocalSearch: 4 };

/** Algorithm 8 of the thesis, with MAX-MIN bounds. One evaluation is one ant; the first is always sent. */
export function runColony(
  neighbours: Neighbours,
  params: ColonyParams,
  strategy: AntStrategy,
  random: Random,
  budget: Budget,
): AntTour {
  const deviations =
    params.localSearch === 'none' ? DEVIATIONS.withoutLocalSearch : DEVIATIONS.withLocalSearch;
  const pheromone = new Pheromone(neighbours, Math.min(0.1, deviations / neighbours.count));
  const ant = new Ant(neighbours, params.alpha, params.beta, random);
  budget.spend();
  let best = strategy.send(ant, null);
  for (let tours = [best]; ; tours = []) {
    while (tours.length < params.ants) {
      if (budget.exhausted() || !budget.spend()) return best;
      const built = strategy.send(ant, best);
      tours.push(built);
      if (built.cost <= best.cost) best = built;
    }
    const iterationBest = tours.reduce((a, b) => (b.cost < a.cost ? b : a));
    const rewarded = { all: tours, 'iteration-best': [iterationBest], 'global-best': [best] }[params.deposit];
    pheromone.evaporate(params.rho);
    for (const { tour, cost } of rewarded) {
      // 1/cost, in units of τmax = (tours rewarded)/(ρ · best cost).
      const amount = (params.rho / rewarded.length) * (cost > 0 ? best.cost / cost : 1);
      pheromone.deposit(tour, amount, strategy.reverseDeposit * amount);
    }
    ant.readPheromone(pheromone.level);
  }
}

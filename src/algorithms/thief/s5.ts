// S5 and C5 of Faulkner, Polyakovskiy, Schultz and Wagner (2015), which restart from one fresh tour after another.
import type { Instance } from '../../problem/instance.js';
import { reversed } from '../../problem/solution.js';
import { type Algorithm, defineAlgorithm, type Run, type ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { BETTER, IncrementalPacking } from '../packing/incremental-packing.js';
import { packIterative } from '../packing/pack-iterative.js';
import type { ParamsOf } from '../parameters.js';
import { itemsAlong } from '../pricing/item-table.js';
import { routeAlong } from '../pricing/route.js';
import type { Random } from '../random.js';
import { chainedTour, defaultNeighbours } from '../tour/builder.js';
import { LIN_KERNIGHAN } from '../tour/lin-kernighan.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { SearchShape } from '../tour/sequential-exchange.js';
import { startTours, sweptBoruvkaTour } from '../tour/start-tours.js';
import { TourSearch } from '../tour/tour-search.js';
import { Incumbent } from './incumbent.js';
import { insertionPass } from './insertion.js';

/** One tour may take at most this share of the time left, so that there is time to pack it. */
const TOUR_SHARE = 0.8;

const NO_BACKTRACKING: SearchShape = { ...LIN_KERNIGHAN, breadth: [1], alternate: false };

const parameters = {
  kicksPerCity: {
    type: 'number',
    min: 0,
    max: 1000,
    default: 1,
    meaning: 'The kicks spent on each Chained Lin-Kernighan tour, per city',
  },
  unkickedTours: {
    type: 'integer',
    min: 0,
    default: 20,
    meaning: 'The tours without kicks that follow each Chained Lin-Kernighan tour',
  },
} as const;

type TourParams = ParamsOf<typeof parameters>;

export const s5: Algorithm = defineAlgorithm({
  name: 's5',
  problem: 'ttp',
  revision: 2,
  summary: 'Packs one fresh Lin-Kernighan tour after another with pack-iterative (Faulkner et al. 2015).',
  evaluation: 'a tour',
  parameters,
  solve: (run) => restart(run, () => {}),
});

export const c5: Algorithm = defineAlgorithm({
  name: 'c5',
  problem: 'ttp',
  revision: 1,
  summary:
    'As s5, but improves each packed tour by passes of item flips and city insertions (Faulkner et al. 2015).',
  evaluation: 'a tour',
  parameters,
  solve(run) {
    const { instance, budget } = run;
    return restart(run, (packed, incumbent) => {
      for (let current = packed, before = Number.NEGATIVE_INFINITY; current.objective > before; ) {
        before = current.objective;
        if (budget.outOfTime()) return;
        const picked = bitFlipPass(instance, current, budget.subBudget());
        const tour = insertionPass(instance, { tour: current.tour, picked }, budget.subBudget());
        current = incumbent.offer({ tour, picked });
      }
    });
  },
});

/** Packs fresh tours until the budget is spent, and lets `improve` work on each. */
function restart(
  { instance, params, random, budget }: Run<TourParams>,
  improve: (packed: ScoredSolution, incumbent: Incumbent) => void,
): ScoredSolution {
  const incumbent = new Incumbent(instance, budget);
  const neighbours = defaultNeighbours(instance.cities, budget.subBudget({ timeShare: 1 / 2 }));
  if (!neighbours) return incumbent.packBest(packIterative, random);
  budget.spend();
  for (const tour of freshTours(neighbours, params, random, budget)) {
    improve(incumbent.pack(packIterative, random.below(2) ? reversed(tour) : tour, random), incumbent);
    if (budget.exhausted() || !budget.spend()) break;
  }
  return incumbent.best;
}

/**
 * Kicks make a tour short, which counts most on large instances. But they lead every start on a small instance to the
 * same few tours, so most tours get none. Even then our Lin-Kernighan ends in fewer different tours than Concorde's,
 * which the authors call, so every second one comes from a rougher start and a search without backtracking.
 */
function* freshTours(
  neighbours: Neighbours,
  { kicksPerCity, unkickedTours }: TourParams,
  random: Random,
  budget: Budget,
): Generator<Int32Array> {
  const maxEvaluations = Math.ceil(kicksPerCity * neighbours.count);
  const unkicked = [
    { start: sweptBoruvkaTour, search: new TourSearch(neighbours, LIN_KERNIGHAN, random) },
    { start: startTours['quick-boruvka'], search: new TourSearch(neighbours, NO_BACKTRACKING, random) },
  ];
  for (;;) {
    const kicks = budget.subBudget({ maxEvaluations, timeShare: TOUR_SHARE });
    yield chainedTour(neighbours, random, kicks, sweptBoruvkaTour(neighbours, random));
    for (let k = 0; k < unkickedTours; k++) {
      const { start, search } = unkicked[k % 2];
      search.load(start(neighbours, random));
      search.optimise(budget.subBudget({ timeShare: TOUR_SHARE }), random.permutation(neighbours.count));
      yield search.tour.toArray();
    }
  }
}

/** One pass of BitFlip: from the end of the tour to its start, flips each item whose flip improves the objective. */
function bitFlipPass(instance: Instance, { tour, picked }: ScoredSolution, budget: Budget): Uint8Array {
  const packing = new IncrementalPacking(routeAlong(instance, tour));
  packing.flipAll(picked);
  const { item } = itemsAlong(packing.route);
  for (let slot = item.length - 1; slot >= 0 && budget.spend(); slot--)
    if (packing.judgeOne(item[slot]) === BETTER) packing.flip(item[slot]);
  return packing.picked;
}

import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { chainedTour, usualNeighbours } from '../tour/builder.js';
import { annealJointly } from './annealing/joint-annealing.js';
import { Packer } from './annealing/packer.js';
import { Stage } from './annealing/schedule.js';
import { annealTours } from './annealing/successive-halving.js';
import { TourAnnealer } from './annealing/tour-annealer.js';
import { Incumbent } from './incumbent.js';

/**
 * Prices mislead where one item is a large share of the load. Up to TINY cities the whole budget therefore goes to
 * annealing tour and packing jointly under the exact objective, and up to SMALL cities half of it does.
 */
const TINY = 20;
const SMALL = 50;

/** Setting up the priced search takes about as long as this many packings. With less time left, it is skipped. */
const LEAST_PACKINGS = 3;

export const priceAnnealing = defineAlgorithm({
  name: 'price-annealing',
  problem: 'ttp',
  revision: 1,
  summary:
    'Anneals Lin-Kernighan kicks that are judged at the prices of weight and distance, then packs exactly.',
  evaluation: `a kick, or a move of the exact annealing on up to ${SMALL} cities`,
  parameters: {},
  solve({ instance, random, budget }) {
    const { count } = instance.cities;
    const incumbent = new Incumbent(instance, budget);
    const packer = new Packer(instance, incumbent, budget);

    // The first tour gets at most half the time, so that it can be packed however short the limit is.
    const neighbours = count > TINY ? usualNeighbours(instance.cities, budget.inner(null, 1 / 2)) : null;
    const first = neighbours ? chainedTour(neighbours, random, budget.inner(0, 1 / 2)) : incumbent.best.tour;
    const before = budget.elapsedSeconds;
    packer.pack(first);
    const packingSeconds = budget.elapsedSeconds - before;
    const search = new Stage(budget, 1 - finishShare(budget, packingSeconds));

    if (neighbours && budget.secondsLeft > LEAST_PACKINGS * packingSeconds) {
      const annealer = new TourAnnealer(instance, neighbours, packer, random);
      packer.finish(annealTours(annealer, first, search.part(count > SMALL ? 1 : 1 / 2)).tour);
    } else if (neighbours) {
      packer.pack(reversed(first));
    }
    if (count <= SMALL) {
      annealJointly(instance, incumbent, packer, random, search);
      packer.finish(incumbent.best.tour);
    }
    return incumbent.best;
  },
});

/** The share of the time that is kept for the last pricing and packing. */
function finishShare(budget: Budget, packingSeconds: number): number {
  if (Number.isFinite(budget.maxEvaluations)) return 0;
  return Math.min(0.25, 0.005 + (1.5 * packingSeconds) / budget.timeLimitSeconds);
}

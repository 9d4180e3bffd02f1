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

/** Up to the first number of cities only real packings are annealed; up to the second, they get half the budget. */
const TINY = 20;
const SMALL = 50;

/** Setting up the prices takes about as long as this many packings. */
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

    // A first real solution, with time to pack it however short the limit.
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

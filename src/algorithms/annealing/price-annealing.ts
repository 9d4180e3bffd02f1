import type { Instance } from '../../problem/instance.js';
import { reversed } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import type { Budget } from '../budget.js';
import { Stage } from '../schedule.js';
import { exact } from '../thief/exact.js';
import { Incumbent } from '../thief/incumbent.js';
import { defaultNeighbours, quickTour } from '../tour/builder.js';
import { annealJointly } from './joint-annealing.js';
import { Packer, packingSeconds } from './packer.js';
import { annealTours } from './population.js';
import { annealingParameters, TourAnnealer } from './tour-annealer.js';

/**
 * Prices mislead where one item is a large share of the load. Up to TINY cities the whole budget therefore goes to
 * annealing tour and packing jointly under the exact objective, and up to SMALL cities half of it does.
 */
const TINY = 20;
const SMALL = 50;
/** Up to this many cities `exact` is tried first, since it mostly ends within milliseconds. */
const PROVABLE = 12;

/** Setting up the priced search takes about as long as this many packings. With less time left, it is skipped. */
const MIN_PACKINGS = 4;

export const priceAnnealing = defineAlgorithm({
  name: 'price-annealing',
  problem: 'ttp',
  revision: 2,
  summary: 'Anneals and crosses tours, and judges every move at the prices of weight and distance.',
  evaluation: `a kick, a cycle of a crossover, some moves of segments, or a move of the exact annealing on up to ${SMALL} cities`,
  takesStart: true,
  parameters: annealingParameters,
  solve(run) {
    const { instance, start, params, random, budget } = run;
    const { count } = instance.cities;
    const incumbent = new Incumbent(instance, budget);
    if (start) incumbent.offer({ tour: start.tour, picked: start.picked });
    const packer = new Packer(instance, incumbent, budget);
    // Without rent every tour is as good as any other, and what is left is a knapsack problem.
    if (instance.rentingRatio === 0) {
      packer.finish(incumbent.best.tour, Number.POSITIVE_INFINITY);
      return incumbent.best;
    }

    if (count <= PROVABLE) {
      const proof = exact.solve({
        ...run,
        params: {},
        budget: budget.subBudget({ maxEvaluations: budget.maxEvaluations, timeShare: 1 / 2 }),
      });
      incumbent.offer(proof);
      if (proof.bound !== undefined) return proof;
    }

    const neighbours =
      count > TINY ? defaultNeighbours(instance.cities, budget.subBudget({ timeShare: 1 / 2 })) : null;
    const first = neighbours
      ? quickTour(
          neighbours,
          random,
          budget.subBudget({ timeShare: firstTourShare(instance, budget) }),
          start?.tour,
        )
      : (start ?? incumbent.best).tour;
    const search = new Stage(budget, 1 - finishShare(instance, budget));

    if (neighbours && budget.secondsLeft > MIN_PACKINGS * packingSeconds(instance)) {
      const annealer = new TourAnnealer(instance, neighbours, packer, random, params);
      packer.finish(
        annealTours(annealer, first, random, search.part(count > SMALL ? 1 : 1 / 2), start?.tour).tour,
      );
    } else {
      packer.pack(first);
      if (neighbours) packer.pack(start?.tour ?? reversed(first));
    }
    if (count <= SMALL) {
      annealJointly(instance, incumbent, packer, random, search);
      packer.finish(incumbent.best.tour);
    }
    return incumbent.best;
  },
});

/** The first tour's search gains fastest, so it gets all the time but that for packing the tour in both directions. */
function firstTourShare(instance: Instance, budget: Budget): number {
  const share = 1 - (2 * packingSeconds(instance)) / budget.secondsLeft;
  return Math.min(0.8, Math.max(0.5, share));
}

/** The share of the time that is kept for the last pricing, and for an exact packing if that takes little of it. */
function finishShare(instance: Instance, budget: Budget): number {
  if (Number.isFinite(budget.maxEvaluations)) return 0;
  const packing = packingSeconds(instance) / budget.timeLimitSeconds;
  return 0.005 + (packing < 0.02 ? 1.25 * packing : Math.min(0.2, packing / 5));
}

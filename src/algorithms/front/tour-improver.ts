import type { Instance } from '../../problem/instance.js';
import type { Random } from '../random.js';
import { USUAL_ANNEALING } from '../thief/annealing/annealing-parameters.js';
import { annealTours } from '../thief/annealing/population.js';
import type { Stage } from '../thief/annealing/schedule.js';
import { TourAnnealer } from '../thief/annealing/tour-annealer.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { Estimate } from './ratio-packer.js';

/**
 * A tour that is good at a nearby ratio gets a share of its stage to find a better shape, and is then warmed. Both are
 * slight while the knapsack has room. Once it is full, only another order of the cities can gain profit.
 */
const SHAPE_SHARE = { loose: 0.05, tight: 0.35 };
const WARMTH = { loose: 0.08, tight: 0.6 };
const COLD = 0.04;

/** The annealing of `price-annealing`, at any renting ratio. */
export class TourImprover {
  private readonly instance: Instance & { rentingRatio: number };
  private readonly annealer: TourAnnealer;

  /** `heat` is the parameter of `price-annealing`, for the searches. */
  constructor(
    instance: Instance,
    neighbours: Neighbours,
    heat: number,
    private readonly random: Random,
  ) {
    this.instance = { ...instance };
    this.annealer = new TourAnnealer(this.instance, neighbours, { consider: () => {} }, random, {
      ...USUAL_ANNEALING,
      heat,
    });
  }

  /** Searches for the best tour at a ratio, whatever its shape. */
  search({ tour, ratio }: Estimate, stage: Stage): Int32Array {
    this.instance.rentingRatio = ratio;
    return annealTours(this.annealer, tour, this.random, stage).tour;
  }

  /** Adapts a good tour to a ratio. */
  adapt({ tour, ratio, time, profit, tightness }: Estimate, stage: Stage): Int32Array {
    const pick = ({ loose, tight }: typeof WARMTH): number => loose + tightness * (tight - loose);
    this.instance.rentingRatio = ratio;
    const shaped = this.annealer.reshape(
      { tour, value: profit - ratio * time },
      stage.part(pick(SHAPE_SHARE)),
    );
    return this.annealer.anneal(shaped, { from: pick(WARMTH), to: COLD }, stage.part(1)).tour;
  }
}

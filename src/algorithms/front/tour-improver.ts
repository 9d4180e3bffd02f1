import type { Instance } from '../../problem/instance.js';
import type { Random } from '../random.js';
import type { Cooling, Stage } from '../thief/annealing/schedule.js';
import { annealTours } from '../thief/annealing/successive-halving.js';
import { TourAnnealer } from '../thief/annealing/tour-annealer.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { PackingTask } from './ratio-packer.js';

/** A tour that is good at a nearby ratio is only warmed, so that it keeps its shape. */
const ADAPTING: Cooling = { from: 0.5, to: 0.05 };

/** The annealing of `price-annealing`, at any renting ratio. */
export class TourImprover {
  private readonly instance: Instance & { rentingRatio: number };
  private readonly annealer: TourAnnealer;

  constructor(instance: Instance, neighbours: Neighbours, random: Random) {
    this.instance = { ...instance };
    this.annealer = new TourAnnealer(this.instance, neighbours, { consider: () => {} }, random);
  }

  /** Searches for the best tour at a ratio, whatever its shape. */
  search({ tour, ratio }: PackingTask, stage: Stage): Int32Array {
    this.instance.rentingRatio = ratio;
    return annealTours(this.annealer, tour, stage).tour;
  }

  /** Adapts a good tour to a ratio. */
  adapt({ tour, ratio }: PackingTask, stage: Stage): Int32Array {
    this.instance.rentingRatio = ratio;
    return this.annealer.anneal({ tour, value: Number.NEGATIVE_INFINITY }, ADAPTING, stage).tour;
  }
}

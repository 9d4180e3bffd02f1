import type { Instance } from '../../../problem/instance.js';
import type { Solution } from '../../../problem/solution.js';
import type { Random } from '../../random.js';
import type { Incumbent } from '../incumbent.js';
import { JointSearch } from './joint-search.js';
import type { Packer } from './packer.js';
import { geometric, type Stage } from './schedule.js';

/** Each annealing starts at a temperature drawn from this range, evenly on a log scale. */
const START = { from: 0.15, to: 3 };
const COLD = 0.02;
/** One annealing makes SWEEPS · n · (n + m/4) moves, for n cities and m items. */
const SWEEPS = 15;
const MOVES_PER_TEMPERATURE = 100;

/** Anneals tour and packing together, again and again from the best solution. One evaluation is one move. */
export function annealJointly(
  instance: Instance,
  incumbent: Incumbent,
  packer: Packer,
  random: Random,
  stage: Stage,
): void {
  const search = new JointSearch(instance, random);
  const moves = SWEEPS * instance.cities.count * (instance.cities.count + instance.items.count / 4);
  while (stage.passed() < 1) {
    search.load(incumbent.best);
    const unit = search.edgeCost();
    const cooling = { from: geometric(START, random.float()), to: COLD };
    let best: Solution | null = null;
    let toBeat = incumbent.best.objective;
    for (let done = 0; done < moves && stage.passed() < 1; done += MOVES_PER_TEMPERATURE) {
      // If the first half has not beaten the start, the second half's best is kept: repacking it may yet put it ahead.
      if (!best && 2 * done >= moves) toBeat = Number.NEGATIVE_INFINITY;
      const heat = unit * geometric(cooling, done / moves);
      for (let move = 0; move < MOVES_PER_TEMPERATURE && stage.budget.spend(); move++) {
        search.step(-heat * Math.log(1 - random.float()));
        if (search.objective <= toBeat) continue;
        toBeat = search.objective;
        best = search.solution();
      }
    }
    if (!best) continue;
    incumbent.offer(best);
    packer.pack(best.tour);
  }
}

import { reversed } from '../../problem/solution.js';
import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { cargoAlong, roundingNoise } from '../packing/cargo.js';
import { Grace } from '../packing/grace.js';
import { boundOfOptimum } from '../packing/price-packing.js';
import { cheapestWalk } from '../packing/price-walk.js';
import { routeAlong } from '../packing/route.js';
import { BestPackedTour, fileOrder } from './best-packed-tour.js';
import { Prospects } from './prospects.js';
import { refusesManyCities, SubsetPaths } from './subset-paths.js';
import { TourProgram } from './tour-program.js';

/** Narrow passes find good tours early, and the better the tour to beat, the more the last pass prunes. */
const WIDTHS = [4, 32, 256, Number.POSITIVE_INFINITY];

export const exact: Algorithm = defineAlgorithm({
  name: 'exact',
  problem: 'ttp',
  revision: 1,
  summary: 'The proved optimum, by dynamic programming over sets of cities. Small instances only.',
  evaluation: 'a set of cities, or a set with its last city',
  deterministic: true,
  stopsEarly: true,
  parameters: {},
  refuses: refusesManyCities,
  solve({ instance, budget }) {
    const paths = new SubsetPaths(instance);
    const best = new BestPackedTour(instance, budget);
    if (!paths.fill(new Uint8Array(instance.items.count), budget)) return best.solution();
    best.offer(paths.fastestTour());
    best.offer(reversed(paths.fastestTour()));
    if (budget.exhausted()) return best.solution();

    const byCity = cargoAlong(routeAlong(instance, fileOrder(instance)));
    const walk = cheapestWalk(cargoAlong(routeAlong(instance, best.solution().tour)), new Grace(budget));
    const prospects = new Prospects(byCity, paths, walk);
    if (!prospects.fill(budget)) return best.solution();

    const program = new TourProgram(byCity, paths, prospects, budget);
    for (const width of WIDTHS) {
      const { objective } = best.solution();
      const pass = program.pass(objective + roundingNoise(byCity, objective), width);
      if (pass === null) break;
      // The program keeps only the tour, so its plan is found again.
      if (pass.better !== null && !best.offer(pass.better).optimal) break;
      if (pass.complete) {
        const optimum = best.solution();
        return { ...optimum, bound: boundOfOptimum(instance, optimum) };
      }
    }
    return best.solution();
  },
});

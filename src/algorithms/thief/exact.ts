import { reversed } from '../../problem/solution.js';
import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { LenientBudget } from '../lenient-budget.js';
import { boundOfOptimum } from '../packing/price-packing.js';
import { bestWalk } from '../pricing/best-walk.js';
import { itemsAlong, roundingNoise } from '../pricing/item-table.js';
import { routeAlong } from '../route.js';
import { Incumbent } from './incumbent.js';
import { CompletionBounds } from './subsets/completion-bounds.js';
import { refusesManyCities, SubsetPaths } from './subsets/subset-paths.js';
import { TourProgram } from './subsets/tour-program.js';

/** How many sets of each size a pass follows. Narrow passes find good tours early, and the better the tour to beat, the more the last pass prunes. */
const WIDTHS = [4, 32, 256, Number.POSITIVE_INFINITY];

export const exact: Algorithm = defineAlgorithm({
  name: 'exact',
  problem: 'ttp',
  revision: 2,
  summary: 'The proved optimum, by dynamic programming over sets of cities. Small instances only.',
  evaluation: 'a set of cities, or a set with its last city',
  deterministic: true,
  stopsEarly: true,
  parameters: {},
  refuses: refusesManyCities,
  solve({ instance, budget }) {
    const paths = new SubsetPaths(instance);
    const incumbent = new Incumbent(instance, budget);
    if (!paths.fill(new Uint8Array(instance.items.count), budget)) {
      incumbent.packByPrice(incumbent.best.tour, 0);
      return incumbent.best;
    }
    incumbent.packByPrice(paths.fastestTour());
    incumbent.packByPrice(reversed(paths.fastestTour()));
    if (budget.exhausted()) return incumbent.best;

    const fileOrder = Int32Array.from({ length: paths.cities }, (_, city) => city);
    const byCity = itemsAlong(routeAlong(instance, fileOrder));
    const walk = bestWalk(itemsAlong(routeAlong(instance, incumbent.best.tour)), new LenientBudget(budget));
    const bounds = new CompletionBounds(byCity, paths, walk);
    if (!bounds.fill(budget)) return incumbent.best;

    const program = new TourProgram(byCity, paths, bounds, budget);
    for (const width of WIDTHS) {
      const { objective } = incumbent.best;
      const pass = program.pass(objective + roundingNoise(byCity, objective), width);
      if (pass === null) break;
      // The program keeps only the tour, so its packing is found again.
      if (pass.better !== null && !incumbent.packByPrice(pass.better).optimal) break;
      if (pass.complete) return { ...incumbent.best, bound: boundOfOptimum(instance, incumbent.best) };
    }
    return incumbent.best;
  },
});

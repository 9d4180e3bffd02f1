import { reversed } from '../../problem/solution.js';
import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { boundOfOptimum } from '../packing/price-packing.js';
import { itemsAlong, roundingNoise } from '../pricing/item-table.js';
import { bestWalk } from '../pricing/price-walk.js';
import { routeAlong } from '../pricing/route.js';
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
    const walk = bestWalk(itemsAlong(routeAlong(instance, incumbent.best.tour)), budget);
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

/** CoSolver of Bonyadi, Michalewicz, Przybyłek and Wierzbicki (2014), as the thesis outlines it. */
export const cosolver: Algorithm = defineAlgorithm({
  name: 'cosolver',
  problem: 'ttp',
  revision: 2,
  summary:
    'Alternates the best tour for the packing and the best packing for the tour, until neither improves. Small instances only.',
  evaluation: 'a set of cities in the search for a tour',
  deterministic: true,
  stopsEarly: true,
  parameters: {},
  refuses: refusesManyCities,
  solve({ instance, budget }) {
    const paths = new SubsetPaths(instance);
    const incumbent = new Incumbent(instance, budget);
    let picked: Uint8Array = new Uint8Array(instance.items.count);
    let value = Number.NEGATIVE_INFINITY;
    while (paths.fill(picked, budget)) {
      const packing = incumbent.packByPrice(paths.fastestTour());
      if (packing.objective <= value) break;
      picked = packing.picked;
      value = packing.objective;
    }
    // Cut short before its first tour, it packs the one that it started with.
    if (value === Number.NEGATIVE_INFINITY) incumbent.packByPrice(incumbent.best.tour, 0);
    return incumbent.best;
  },
});

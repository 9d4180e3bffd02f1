import { type Algorithm, defineAlgorithm } from '../algorithm.js';
import { Incumbent } from './incumbent.js';
import { refusesManyCities, SubsetPaths } from './subsets/subset-paths.js';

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

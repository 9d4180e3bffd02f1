import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import { TourSearch } from '../tour/tour-search.js';
import type { AntStrategy, AntTour, ColonyParams } from './colony.js';
import { citiesToSearch, localSearchShape, SEARCH_SHARE } from './local-search.js';

/** Tours that are built, improved and rewarded by length alone. `found` is called with each of them. */
export function lengthStrategy(
  neighbours: Neighbours,
  params: ColonyParams,
  random: Random,
  budget: Budget,
  found: (built: AntTour, isBest: boolean) => void,
): AntStrategy {
  const search = new TourSearch(neighbours, localSearchShape(params), random);
  return {
    reverseDeposit: 1,
    send(ant, best) {
      const walked = ant.walk(random.below(neighbours.count));
      search.load(walked);
      search.optimise(budget.inner(null, SEARCH_SHARE), citiesToSearch(walked, best, params));
      const built = { tour: search.tour.toArray(), cost: search.length };
      found(built, !best || built.cost < best.cost);
      return built;
    },
  };
}

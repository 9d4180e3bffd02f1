import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';
import type { AntStrategy, AntTour } from './colony.js';
import type { LocalSearch } from './local-search.js';

/**
 * Tours that are built and rewarded by length alone. `found` is called with each of them, and returns it in
 * either direction.
 */
export function lengthStrategy(
  { count, distances }: Neighbours,
  improve: LocalSearch,
  random: Random,
  found: (built: AntTour, isBest: boolean) => Int32Array,
): AntStrategy {
  return {
    reverseDeposit: 1,
    send(ant, best) {
      const tour = improve(ant.walk(random.below(count)), best);
      const cost = distances.around(tour);
      return { tour: found({ tour, cost }, !best || cost < best.cost), cost };
    },
  };
}

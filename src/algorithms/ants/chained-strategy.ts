import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import type { Scored } from '../thief/incumbent.js';
import { PricedSearch } from '../thief/priced-search/priced-search.js';
import type { Neighbours } from '../tour/neighbours.js';
import { TourSearch } from '../tour/tour-search.js';
import type { AntStrategy, ColonyParams } from './colony.js';
import { citiesToSearch, localSearchShape, SEARCH_SHARE } from './local-search.js';

/** An ant that has left the pheromone trail often meets it again in the other direction, and should still follow it. */
const REVERSE_DEPOSIT = 0.5;

/** An ant's tour that differs from the best at more than this share of the cities is first improved by length. */
const MOST_CHANGES = 0.2;

/**
 * Tours that are guided by the packing. The last packing makes its heavy cities unwelcome early on; the local
 * search judges its moves at the prices of the best tour, so that it keeps this guidance; and the deposit is
 * directed and rewarded by the objective.
 */
export function chainedStrategy(
  instance: Instance,
  neighbours: Neighbours,
  params: ColonyParams & { readonly guidance: number },
  random: Random,
  budget: Budget,
  pack: (tour: Int32Array) => Scored,
): AntStrategy {
  const { items } = instance;
  const shape = localSearchShape(params);
  const allProfit = items.profit.reduce((sum, profit) => sum + Math.max(0, profit), 0);
  const byLength = new TourSearch(neighbours, shape, random);
  let byValue: PricedSearch | null = null;
  let pricedFor: Int32Array | null = null;

  const improve = (walked: Int32Array, cities: Int32Array, best: Int32Array | undefined): Int32Array => {
    // The first ant has no packing to be guided by.
    if (!best || cities.length === 0) return improveByLength(walked, cities);
    if (cities.length <= MOST_CHANGES * walked.length) return improveByValue(walked, cities, best);
    const shortened = improveByLength(walked, cities);
    return budget.outOfTime() ? shortened : improveByValue(shortened, cities, best);
  };
  const improveByLength = (tour: Int32Array, cities: Int32Array): Int32Array => {
    byLength.load(tour);
    byLength.optimise(budget.inner(null, SEARCH_SHARE), cities);
    return byLength.tour.toArray();
  };
  const improveByValue = (tour: Int32Array, cities: Int32Array, best: Int32Array): Int32Array => {
    byValue ??= new PricedSearch(instance, neighbours, shape);
    if (pricedFor !== best) {
      byValue.load(best);
      byValue.reprice(budget);
      pricedFor = best;
    }
    byValue.load(tour);
    byValue.optimise(budget.inner(null, SEARCH_SHARE), cities);
    return byValue.tour.toArray();
  };

  return {
    reverseDeposit: REVERSE_DEPOSIT,
    send(ant, best) {
      const walked = ant.walk(0);
      const { tour, picked, objective } = pack(
        improve(walked, citiesToSearch(walked, best, params), best?.tour),
      );
      setReluctance(instance, picked, params.guidance, ant.reluctance);
      // The cost is the objective's distance from the profit of all items, which is positive even where the objective is not.
      return { tour, cost: Math.max(0, allProfit - objective) };
    },
  };
}

/** A city's reluctance rises from 0 towards `guidance` with the weight picked there; half-way at the mean. */
function setReluctance(
  { items }: Instance,
  picked: Uint8Array,
  guidance: number,
  reluctance: Float64Array,
): void {
  let mean = 0;
  reluctance.fill(0);
  for (let item = 0; item < items.count; item++) {
    if (!picked[item]) continue;
    reluctance[items.city[item]] += items.weight[item];
    mean += items.weight[item] / reluctance.length;
  }
  for (let city = 0; city < reluctance.length; city++) {
    if (reluctance[city] > 0) reluctance[city] *= guidance / (reluctance[city] + mean);
  }
}

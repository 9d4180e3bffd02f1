import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import type { Scored } from '../thief/incumbent.js';
import { PricedSearch } from '../thief/priced-search/priced-search.js';
import type { Neighbours } from '../tour/neighbours.js';
import { TourSearch } from '../tour/tour-search.js';
import type { AntStrategy, ColonyParams } from './colony.js';
import { citiesToSearch, localSearchShape, SEARCH_SHARE } from './local-search.js';

/** An ant that has strayed often meets the trail going the other way, and should still follow it. */
const DEPOSIT_AGAINST = 0.5;

/** With more of the cities to search than this share, a walk is too raw for prices to judge. */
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
    against: DEPOSIT_AGAINST,
    send(ant, best) {
      const walked = ant.walk(0);
      const { tour, picked, objective } = pack(
        improve(walked, citiesToSearch(walked, best, params), best?.tour),
      );
      weighCities(instance, picked, params.guidance, ant.reluctance);
      // What the thief misses of all the profit there is: positive even where the objective is not.
      return { tour, cost: Math.max(0, allProfit - objective) };
    },
  };
}

/** A city's reluctance rises from 0 towards `guidance` with the weight picked there; half-way at the mean. */
function weighCities(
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

import type { Instance } from '../../problem/instance.js';
import type { Scored } from '../thief/incumbent.js';
import type { AntStrategy } from './colony.js';
import type { LocalSearch } from './local-search.js';

/** An ant that has left the pheromone trail often meets it again in the other direction, and should still follow it. */
const REVERSE_DEPOSIT = 0.5;

/**
 * The thesis's chaining. The last packing makes its heavy cities unwelcome early on, and the deposit is directed and
 * rewarded by the objective.
 */
export function chainedStrategy(
  instance: Instance,
  improve: LocalSearch,
  guidance: number,
  pack: (tour: Int32Array) => Scored,
): AntStrategy {
  const allProfit = instance.items.profit.reduce((sum, profit) => sum + Math.max(0, profit), 0);
  return {
    reverseDeposit: REVERSE_DEPOSIT,
    send(ant, best) {
      const { tour, picked, objective } = pack(improve(ant.walk(0), best));
      setReluctance(instance, picked, guidance, ant.reluctance);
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

import type { FrontPoint, FrontTerms } from '../front.js';
import { InputError } from '../input-error.js';
import type { Instance } from '../instance.js';
import { spanningTreeLength } from '../spanning-tree.js';

export const DEFAULT_MAX_SOLUTIONS = 100;

/**
 * Fills in the ideal, nadir and size limit that are not given, from the instance alone. Stored hypervolumes depend on these
 * rules, so they must never change.
 */
export function completeTerms(instance: Instance, given: Partial<FrontTerms>): FrontTerms {
  // The fallbacks of 1 give a scale to an instance whose cities coincide or whose items are worthless.
  const idealTime = given.idealTime ?? (spanningTreeLength(instance.cities) || 1) / instance.maxSpeed;
  const idealProfit = given.idealProfit ?? (fractionalProfit(instance) || 1);
  // A shortest tour is up to twice as long as the tree, so a nearer nadir could leave no solution in the box.
  const nadirTime = given.nadirTime ?? idealTime * Math.max(2.5, evenFillingFactor(instance));
  if (!(nadirTime > idealTime))
    throw new InputError(`the nadir time, ${nadirTime}, must be above the ideal time, ${idealTime}.`);
  return { idealTime, idealProfit, nadirTime, maxSolutions: given.maxSolutions ?? DEFAULT_MAX_SOLUTIONS };
}

/** No tour is shorter than a minimum spanning tree, and no packing is worth more than Dantzig's bound. */
export function boundingPoint(instance: Instance): FrontPoint {
  return {
    time: spanningTreeLength(instance.cities) / instance.maxSpeed,
    profit: fractionalProfit(instance),
  };
}

/** The time of a tour along which the knapsack fills evenly, divided by its time with an empty knapsack. */
function evenFillingFactor({ minSpeed, maxSpeed }: Instance): number {
  return maxSpeed > minSpeed ? (maxSpeed * Math.log(maxSpeed / minSpeed)) / (maxSpeed - minSpeed) : 1;
}

/** Dantzig's bound on the profit: the items by falling profit per weight, and a share of the first that does not fit. */
function fractionalProfit({ items: { count, profit, weight }, capacity }: Instance): number {
  const useful = Array.from({ length: count }, (_, item) => item).filter(
    (item) => profit[item] > 0 && weight[item] <= capacity,
  );
  let room = capacity;
  let total = 0;
  for (const item of useful.sort((a, b) => profit[b] * weight[a] - profit[a] * weight[b])) {
    if (weight[item] > room) return total + (profit[item] * room) / weight[item];
    room -= weight[item];
    total += profit[item];
  }
  return total;
}

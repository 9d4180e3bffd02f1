import type { Score } from './definition.js';
import type { Instance } from './instance.js';
import { definitionOf, type Problem } from './problems.js';
import type { Solution } from './solution.js';

export type Evaluation =
  ({ readonly valid: true } & Score) | { readonly valid: false; readonly reason: string };

/** Sums of fractional weights depend on their order, so a load may pass the capacity by this share. */
const CAPACITY_TOLERANCE = 1e-12;

/**
 * Checks a solution and scores it, in O(n + m). The part that the problem lacks is ignored. Users' programs
 * may pass plain arrays, so no value is taken to be whole.
 */
export function evaluate(
  instance: Instance,
  solution: Solution,
  problem: Problem = instance.kind,
): Evaluation {
  const { hasTour, hasPacking } = definitionOf(problem);
  const reason =
    (hasTour ? tourFault(solution.tour, instance.cities.count) : null) ??
    (hasPacking ? packingFault(solution.picked, instance.items.count) : null);
  if (reason !== null) return { valid: false, reason };
  const result = score(instance, solution, problem);
  if (result.weight > instance.capacity * (1 + CAPACITY_TOLERANCE)) {
    return {
      valid: false,
      reason: `the items weigh ${result.weight}, which is over the capacity of ${instance.capacity}`,
    };
  }
  return { valid: true, ...result };
}

/** Scores a solution that is known to be valid. */
export function score(instance: Instance, solution: Solution, problem: Problem = instance.kind): Score {
  return definitionOf(problem).score(instance, solution);
}

/** Why this is not a tour of `count` cities from the first, or null if it is one. */
export function tourFault(tour: Int32Array, count: number): string | null {
  if (tour.length !== count) return `the tour has ${tour.length} cities, but the instance has ${count}`;
  const seen = new Uint8Array(count);
  let repeated = -1;
  for (const city of tour) {
    if (!(Number.isInteger(city) && city >= 0 && city < count))
      return `the tour visits city ${city + 1}, but the cities are 1 to ${count}`;
    if (seen[city] && repeated < 0) repeated = city;
    seen[city] = 1;
  }
  if (repeated >= 0)
    return `the tour visits city ${repeated + 1} twice and never city ${seen.indexOf(0) + 1}`;
  return tour[0] === 0 ? null : `the tour starts at city ${tour[0] + 1}, but must start at city 1`;
}

function packingFault(picked: Uint8Array, count: number): string | null {
  if (picked.length !== count)
    return `the plan has ${picked.length} flags, but the instance has ${count} items`;
  for (let item = 0; item < count; item++) {
    const flag = Number(picked[item]);
    if (flag !== 0 && flag !== 1) return `the flag of item ${item + 1} is ${picked[item]}, not 0 or 1`;
  }
  return null;
}

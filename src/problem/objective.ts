import { Distances } from './distances.js';
import { type Instance, type Problem, slowdown } from './instance.js';
import type { Solution } from './solution.js';

export interface Score {
  readonly objective: number;
  readonly profit: number;
  readonly weight: number;
  readonly time: number;
  readonly length: number;
}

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
  const reason =
    (problem === 'kp' ? null : tourFault(solution.tour, instance.cities.count)) ??
    (problem === 'tsp' ? null : planFault(solution.picked, instance.items.count));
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

/** Equation 3.4 of the thesis, with the loads of equation 3.5, for a solution known to be valid. */
export function score(
  instance: Instance,
  { tour, picked }: Solution,
  problem: Problem = instance.kind,
): Score {
  const distances = new Distances(instance.cities);
  if (problem === 'tsp') {
    const length = distances.around(tour);
    return { objective: length, profit: 0, weight: 0, time: length / instance.maxSpeed, length };
  }
  const { items } = instance;
  const weightAt = new Float64Array(instance.cities.count);
  let profit = 0;
  let weight = 0;
  for (let item = 0; item < items.count; item++) {
    if (!picked[item]) continue;
    profit += items.profit[item];
    weight += items.weight[item];
    weightAt[items.city[item]] += items.weight[item];
  }
  if (problem === 'kp') return { objective: profit, profit, weight, time: 0, length: 0 };

  const nu = slowdown(instance);
  let load = 0;
  let time = 0;
  let length = 0;
  for (let k = 0; k < tour.length; k++) {
    const edge = distances.between(tour[k], tour[k + 1 < tour.length ? k + 1 : 0]);
    load += weightAt[tour[k]];
    time += edge / (instance.maxSpeed - nu * load);
    length += edge;
  }
  return { objective: profit - instance.rentingRatio * time, profit, weight, time, length };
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

function planFault(picked: Uint8Array, count: number): string | null {
  if (picked.length !== count)
    return `the plan has ${picked.length} flags, but the instance has ${count} items`;
  for (let item = 0; item < count; item++) {
    const flag = Number(picked[item]);
    if (flag !== 0 && flag !== 1) return `the flag of item ${item + 1} is ${picked[item]}, not 0 or 1`;
  }
  return null;
}

import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';
import { emptyPath, maxTimeOf } from '../../problem/thop.js';
import { defineAlgorithm, type ScoredSolution } from '../algorithm.js';
import type { Budget } from '../budget.js';

export const greedyPath = defineAlgorithm({
  name: 'greedy-path',
  problem: 'thop',
  revision: 1,
  summary:
    'Takes the items in order of profit per weight, and inserts each city where it costs the least time.',
  evaluation: 'an item considered',
  deterministic: true,
  stopsEarly: true,
  parameters: {},
  solve: ({ instance, budget }) => insertGreedily(instance, budget),
});

function insertGreedily(instance: Instance, budget: Budget): ScoredSolution {
  const { items, cities, capacity } = instance;
  const distances = new Distances(cities);
  const path = [...emptyPath(instance).tour];
  const weightAt = new Float64Array(cities.count);
  const picked = new Uint8Array(items.count);
  const ratio = items.profit.map((profit, item) => profit / items.weight[item]);
  const order = [...picked.keys()]
    .filter((item) => ratio[item] > 0)
    .sort((a, b) => ratio[b] - ratio[a] || a - b);
  let objective = 0;
  let load = 0;
  for (const item of order) {
    if (!budget.spend()) break;
    const [city, weight] = [items.city[item], items.weight[item]];
    if (load + weight > capacity) continue;
    const { position, time } = quickestPlace(instance, distances, path, weightAt, city, weight);
    if (time > maxTimeOf(instance)) continue;
    if (path[position] !== city) path.splice(position, 0, city);
    picked[item] = 1;
    weightAt[city] += weight;
    load += weight;
    objective += items.profit[item];
    budget.improved(objective);
  }
  return { tour: Int32Array.from(path), picked, objective };
}

/** The city's position on the path, or else the best one for it, and the path's time with more weight from there on. */
function quickestPlace(
  instance: Instance,
  distances: Distances,
  path: readonly number[],
  weightAt: Float64Array,
  city: number,
  weight: number,
): { position: number; time: number } {
  const nu = slowdown(instance);
  const visited = path.indexOf(city);
  // The time with the weight carried from position k on is `laden + saved`, once `laden` is summed over all edges.
  let [speed, laden, saved] = [instance.maxSpeed, 0, 0];
  let best = { position: visited, change: visited < 0 ? Number.POSITIVE_INFINITY : 0 };
  for (let k = 0; k + 1 < path.length; k++) {
    speed -= nu * weightAt[path[k]];
    const slower = speed - nu * weight;
    const edge = distances.between(path[k], path[k + 1]);
    const detour = distances.between(path[k], city) / speed + distances.between(city, path[k + 1]) / slower;
    const change = saved + detour - edge / slower;
    if (visited < 0 && change < best.change) best = { position: k + 1, change };
    laden += edge / slower;
    saved += edge / speed - edge / slower;
    if (k + 1 === visited) best.change = saved;
  }
  return { position: best.position, time: laden + best.change };
}

import type { Random } from '../../../src/algorithms/random.js';
import type { Values } from '../../../src/space/space.js';

/**
 * A solver to be tuned, whose `rule` makes most of its other parameters inactive: random 2-opt moves from a random
 * tour, accepted by simulated annealing, by late acceptance or by record-to-record travel. Returns the shortest
 * length met. `distances` is the full matrix, and `nearest` has the other cities of each, the nearest first.
 */
export function localSearch(
  distances: readonly Float64Array[],
  nearest: readonly number[][],
  params: Values,
  random: Random,
  moves: number,
): number {
  const { temperature, cooling, history, deviation, neighbours, wide } = params as Record<string, number>;
  const count = distances.length;
  const tour = random.permutation(count);
  const position = new Int32Array(count);
  for (const [k, city] of tour.entries()) position[city] = k;
  let length = tour.reduce((sum, city, k) => sum + distances[city][tour[(k + 1) % count]], 0);
  let best = length;
  const edge = nearest.reduce((sum, others, city) => sum + distances[city][others[0]], 0) / count;
  const past = new Float64Array(history).fill(length);
  const decay = cooling ** (1 / moves);
  const { rule } = params;
  for (let move = 0, heat = temperature * edge; move < moves; move++, heat *= decay) {
    const a = random.below(count);
    const c = nearest[a][random.below(random.float() < wide ? count - 1 : neighbours)];
    const step = move % 2 === 0 ? 1 : count - 1;
    const b = tour[(position[a] + step) % count];
    const d = tour[(position[c] + step) % count];
    const change = distances[a][c] + distances[b][d] - distances[a][b] - distances[c][d];
    const allowed =
      rule === 'annealing'
        ? -heat * Math.log(1 - random.float())
        : rule === 'late'
          ? past[move % history] - length
          : best * (1 + deviation) - length;
    if (change < Math.max(0, allowed)) {
      const [first, last] = step === 1 ? [position[a], position[c]] : [position[b], position[d]];
      for (let i = Math.min(first, last) + 1, j = Math.max(first, last); i < j; i++, j--) {
        const city = tour[i];
        tour[i] = tour[j];
        tour[j] = city;
        position[tour[i]] = i;
        position[city] = j;
      }
      length += change;
      best = Math.min(best, length);
    }
    past[move % history] = length;
  }
  return best;
}

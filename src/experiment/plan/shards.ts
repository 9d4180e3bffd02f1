import TinyQueue from 'tinyqueue';
import type { Matrix } from '../../store/matrix.js';

/**
 * The shard, from 1 to `count`, of every run. It depends on the plan alone, so hosts agree on it without
 * meeting. Dearest first, each run goes to the shard that has least so far, which leaves no two shards
 * further apart than one run. A run costs its time limit, or else its instance's size. Runs of equal
 * cost are dealt setting by setting, so that fast and slow algorithms are spread evenly too.
 */
export function assignShards(matrix: Matrix, count: number): Int32Array {
  const { instances, seeds } = matrix.plan;
  const series = Array.from({ length: matrix.size / seeds.length }, (_, index) => {
    const first = index * seeds.length;
    const { instance, setting } = matrix.position(first);
    const size = instances[instance].cities + instances[instance].items;
    return { first, setting, size, cost: matrix.run(first).budget.timeLimitSeconds ?? size };
  }).sort((a, b) => b.cost - a.cost || a.setting - b.setting || b.size - a.size);

  const loads = new Float64Array(Math.min(count, matrix.size));
  const lightest = new TinyQueue([...loads.keys()], (a, b) => loads[a] - loads[b] || a - b);
  const shards = new Int32Array(matrix.size);
  for (const { first, cost } of series) {
    for (let index = first; index < first + seeds.length; index++) {
      const shard = lightest.pop() as number;
      shards[index] = shard + 1;
      loads[shard] += cost;
      lightest.push(shard);
    }
  }
  return shards;
}

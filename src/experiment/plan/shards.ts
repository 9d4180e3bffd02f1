import type { Matrix } from '../../store/matrix.js';

/**
 * The shard, from 1 to `count`, of every run. It depends on the plan alone, so hosts agree on it without
 * meeting. Dearest first, each run goes to the shard that has least so far, which leaves no two shards
 * further apart than one run. A run costs its time limit, or else its instance's size. Runs of equal
 * cost are dealt setting by setting, so that fast and slow algorithms are spread evenly too.
 */
export function assignShards(matrix: Matrix, count: number): Int32Array {
  const { instances, budgets, seeds } = matrix.plan;
  const series = Array.from({ length: matrix.size / seeds.length }, (_, index) => {
    const first = index * seeds.length;
    const { instance, setting, budget } = matrix.position(first);
    const size = instances[instance].cities + instances[instance].items;
    return { first, setting, size, cost: budgets[budget].timeLimitSeconds ?? size };
  }).sort((a, b) => b.cost - a.cost || a.setting - b.setting || b.size - a.size);

  const heap = Array.from({ length: Math.min(count, matrix.size) }, (_, index) => ({
    shard: index + 1,
    load: 0,
  }));
  const shards = new Int32Array(matrix.size);
  for (const { first, cost } of series) {
    for (let index = first; index < first + seeds.length; index++) {
      shards[index] = heap[0].shard;
      heap[0].load += cost;
      sinkTop(heap);
    }
  }
  return shards;
}

function sinkTop(heap: { shard: number; load: number }[]): void {
  const before = (a: number, b: number): boolean =>
    a < heap.length && (heap[a].load - heap[b].load || heap[a].shard - heap[b].shard) < 0;
  for (let node = 0; ; ) {
    const left = 2 * node + 1;
    const child = before(left + 1, left) ? left + 1 : left;
    if (!before(child, node)) return;
    [heap[node], heap[child]] = [heap[child], heap[node]];
    node = child;
  }
}

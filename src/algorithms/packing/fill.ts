import type { Budget } from '../budget.js';
import { BETTER, type IncrementalPacking } from './incremental-packing.js';
import type { TraceReporter } from './trace-reporter.js';

/** Adds items to a packing in the given order, and never leaves it worse than it was. */
export type Fill = (
  packing: IncrementalPacking,
  order: Int32Array,
  budget: Budget,
  trace: TraceReporter,
) => void;

/** Takes each item that fits and improves the objective. */
export function fillByGain(
  packing: IncrementalPacking,
  order: Int32Array,
  budget: Budget,
  trace: TraceReporter,
): void {
  for (let k = 0; k < order.length && budget.spend(); k++) {
    const item = order[k];
    if (packing.fits(item) && packing.judgeOne(item) === BETTER) packing.flip(item);
    trace.tick();
  }
  trace.report();
}

/**
 * Takes each item that fits and is worth its price at the start of its batch. Prices rise within
 * a batch, so a batch can do harm: it is then undone, and its items are judged one by one.
 */
export function fillByPrice(batches: number): Fill {
  return (packing, order, budget, trace) => {
    const size = Math.max(1, Math.floor(order.length / batches));
    const taken = new Int32Array(size);
    for (let start = 0; start < order.length && !budget.exhausted(); start += size) {
      const before = packing.value();
      const count = takeAtStoredPrices(packing, order.subarray(start, start + size), budget, taken);
      if (packing.value() < before) {
        for (let k = 0; k < count; k++) packing.flip(taken[k]);
        fillByGain(packing, taken.subarray(0, count), budget, trace);
      }
      trace.report();
    }
  };
}

function takeAtStoredPrices(
  packing: IncrementalPacking,
  batch: Int32Array,
  budget: Budget,
  taken: Int32Array,
): number {
  const { instance, position } = packing.route;
  const { profit, weight } = instance.items;
  let count = 0;
  for (let k = 0; k < batch.length && budget.spend(); k++) {
    const item = batch[k];
    if (profit[item] > weight[item] * packing.price[position[item]] && packing.fits(item)) {
      packing.flip(item);
      taken[count++] = item;
    }
  }
  return count;
}

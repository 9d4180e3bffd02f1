import type { Budget } from '../budget.js';
import { BETTER, type Plan } from './plan.js';
import type { Progress } from './progress.js';

/** Adds items to a plan in the given order, and never leaves it worse than it was. */
export type Fill = (plan: Plan, order: Int32Array, budget: Budget, progress: Progress) => void;

/** Takes each item that fits and improves the objective. */
export function fillByGain(plan: Plan, order: Int32Array, budget: Budget, progress: Progress): void {
  for (let k = 0; k < order.length && budget.spend(); k++) {
    const item = order[k];
    if (plan.fits(item) && plan.judgeOne(item) === BETTER) plan.flip(item);
    progress.tick();
  }
  progress.report();
}

/**
 * Takes each item that fits and is worth its price at the start of its batch. Prices rise within
 * a batch, so a batch can do harm: it is then undone, and its items are judged one by one.
 */
export function fillByPrice(batches: number): Fill {
  return (plan, order, budget, progress) => {
    const size = Math.max(1, Math.floor(order.length / batches));
    const taken = new Int32Array(size);
    for (let start = 0; start < order.length && !budget.exhausted(); start += size) {
      const before = plan.value();
      const count = takeAtStoredPrices(plan, order.subarray(start, start + size), budget, taken);
      if (plan.value() < before) {
        for (let k = 0; k < count; k++) plan.flip(taken[k]);
        fillByGain(plan, taken.subarray(0, count), budget, progress);
      }
      progress.report();
    }
  };
}

function takeAtStoredPrices(plan: Plan, batch: Int32Array, budget: Budget, taken: Int32Array): number {
  const { instance, position } = plan.route;
  const { profit, weight } = instance.items;
  let count = 0;
  for (let k = 0; k < batch.length && budget.spend(); k++) {
    const item = batch[k];
    if (profit[item] > weight[item] * plan.price[position[item]] && plan.fits(item)) {
      plan.flip(item);
      taken[count++] = item;
    }
  }
  return count;
}

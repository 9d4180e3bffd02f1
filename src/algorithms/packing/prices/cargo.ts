import type { Route } from '../route.js';

/** Sums of fractional weights depend on their order. This share of the capacity is within what `evaluate` allows. */
export const CAPACITY_SLACK = 1e-13;

/** The items that are open to choice, in tour order: each fits, and has a weight and a profit. */
export interface Cargo {
  readonly route: Route;
  /** The slots of position k are `first[k]` up to `first[k + 1]`. */
  readonly first: Int32Array;
  /** By slot. */
  readonly item: Int32Array;
  readonly weight: Float64Array;
  readonly profit: Float64Array;
  /** The profit of all slots together. */
  readonly totalProfit: number;
  /** The weightless items, which every plan takes: a flag by item, and their profit. */
  readonly free: Uint8Array;
  readonly freeProfit: number;
}

export function cargoAlong(route: Route): Cargo {
  const { items } = route.instance;
  const first = new Int32Array(route.rent.length + 1);
  countByPosition(route, first);
  for (let k = 1; k < first.length; k++) first[k] += first[k - 1];
  const count = first[first.length - 1];
  const cargo = {
    route,
    first,
    item: new Int32Array(count),
    weight: new Float64Array(count),
    profit: new Float64Array(count),
    totalProfit: 0,
    free: new Uint8Array(items.count),
    freeProfit: 0,
  };
  for (let item = items.weight.indexOf(0); item >= 0; item = items.weight.indexOf(0, item + 1)) {
    cargo.free[item] = 1;
    cargo.freeProfit += items.profit[item];
  }
  cargo.totalProfit = fillSlots(cargo);
  return cargo;
}

/** Turns a flag by slot into a flag by item. */
export function pickedItems({ item, free }: Cargo, taken: Uint8Array): Uint8Array {
  const picked = free.slice();
  for (let slot = 0; slot < taken.length; slot++) picked[item[slot]] = taken[slot];
  return picked;
}

/** Objectives near `value` that differ by less than this are the same but for rounding. */
export function roundingNoise({ freeProfit, totalProfit }: Cargo, value: number): number {
  return 1e-13 * (freeProfit + totalProfit + Math.abs(value));
}

function isOpen(profit: number, weight: number, capacity: number): boolean {
  return profit > 0 && weight > 0 && weight <= capacity;
}

function countByPosition({ instance, position }: Route, first: Int32Array): void {
  const { profit, weight } = instance.items;
  const { capacity } = instance;
  for (let item = 0; item < position.length; item++) {
    if (isOpen(profit[item], weight[item], capacity)) first[position[item] + 1]++;
  }
}

function fillSlots({ route, first, item: itemAt, weight: weightAt, profit: profitAt }: Cargo): number {
  const { position } = route;
  const { profit, weight } = route.instance.items;
  const { capacity } = route.instance;
  const next = first.slice();
  let total = 0;
  for (let item = 0; item < position.length; item++) {
    if (!isOpen(profit[item], weight[item], capacity)) continue;
    const slot = next[position[item]]++;
    itemAt[slot] = item;
    weightAt[slot] = weight[item];
    profitAt[slot] = profit[item];
    total += profit[item];
  }
  return total;
}

import type { Instance, Items } from '../../problem/instance.js';
import type { Route } from './route.js';

/** Sums of fractional weights depend on their order. This share of the capacity is within what `evaluate` allows. */
export const CAPACITY_SLACK = 1e-13;

/** A group with more items than this is sorted by the library. */
const INSERTION_SORT_LIMIT = 64;

/**
 * The items that have a profit and fit into the knapsack, in groups that are picked up together: by city, or by
 * position on a route. A slot is an item's index in this table.
 */
export interface ItemTable {
  /** The slots of group g are `first[g]` up to, but without, `first[g + 1]`. */
  readonly first: Int32Array;
  /** By slot: the item's number in the instance, its profit, its weight, and its profit per weight. */
  readonly item: Int32Array;
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  readonly ratio: Float64Array;
  /** Whether each group is in falling order of ratio, so that a walk can leave it at the first item to refuse. */
  readonly sorted: boolean;
}

/** The items of one route, by position. The weightless ones have no slot, since every packing takes them. */
export interface RouteItems extends ItemTable {
  readonly route: Route;
  /** The profit of all slots together. */
  readonly totalProfit: number;
  /** A flag by item for the weightless ones, and their profit. */
  readonly weightless: Uint8Array;
  readonly weightlessProfit: number;
}

/** For packing one tour. It is read too few times to repay a sort. */
export function itemsAlong(route: Route): RouteItems {
  const { items } = route.instance;
  const { first, item, profit, weight, ratio, sorted } = groupItems(
    route.instance,
    route.position,
    route.rent.length,
    Number.MIN_VALUE,
    false,
  );
  const weightless = new Uint8Array(items.count);
  let weightlessProfit = 0;
  for (let k = items.weight.indexOf(0); k >= 0; k = items.weight.indexOf(0, k + 1)) {
    weightless[k] = 1;
    weightlessProfit += items.profit[k];
  }
  // A spread would give the result no stable shape in V8, which makes the walk up to three times as slow.
  return {
    first,
    item,
    profit,
    weight,
    ratio,
    sorted,
    route,
    totalProfit: sum(profit),
    weightless,
    weightlessProfit,
  };
}

/** For pricing any number of tours. A weightless item has a slot here, with an infinite ratio. */
export function itemsByCity(instance: Instance): ItemTable {
  return groupItems(instance, instance.items.city, instance.cities.count, 0, true);
}

/** Turns a flag by slot into a flag by item. */
export function pickedItems({ item, weightless }: RouteItems, taken: Uint8Array): Uint8Array {
  const picked = weightless.slice();
  for (let slot = 0; slot < taken.length; slot++) picked[item[slot]] = taken[slot];
  return picked;
}

/** Objectives near `value` that differ by less than this are the same but for rounding. */
export function roundingNoise({ weightlessProfit, totalProfit }: RouteItems, value: number): number {
  return 1e-13 * (weightlessProfit + totalProfit + Math.abs(value));
}

function groupItems(
  instance: Instance,
  groupOf: Int32Array,
  groups: number,
  minWeight: number,
  sorted: boolean,
): ItemTable {
  const first = firstSlots(instance, groupOf, groups, minWeight);
  const column = (): Float64Array => new Float64Array(first[groups]);
  const item = new Int32Array(first[groups]);
  const table = { first, item, profit: column(), weight: column(), ratio: column(), sorted };
  fillSlots(table, instance, groupOf, minWeight);
  if (sorted) for (let group = 0; group < groups; group++) sortGroup(table, instance.items, group);
  return table;
}

function getsSlot(profit: number, weight: number, minWeight: number, capacity: number): boolean {
  return profit > 0 && weight >= minWeight && weight <= capacity;
}

function firstSlots(
  { items, capacity }: Instance,
  groupOf: Int32Array,
  groups: number,
  minWeight: number,
): Int32Array {
  const { count, profit, weight } = items;
  const first = new Int32Array(groups + 1);
  for (let item = 0; item < count; item++) {
    if (getsSlot(profit[item], weight[item], minWeight, capacity)) first[groupOf[item] + 1]++;
  }
  return accumulated(first);
}

function accumulated(counts: Int32Array): Int32Array {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
  return counts;
}

function fillSlots(
  table: ItemTable,
  { items, capacity }: Instance,
  groupOf: Int32Array,
  minWeight: number,
): void {
  const { count, profit, weight } = items;
  const { item: itemAt, profit: profitAt, weight: weightAt, ratio } = table;
  const next = table.first.slice();
  for (let item = 0; item < count; item++) {
    if (!getsSlot(profit[item], weight[item], minWeight, capacity)) continue;
    const slot = next[groupOf[item]]++;
    itemAt[slot] = item;
    profitAt[slot] = profit[item];
    weightAt[slot] = weight[item];
    ratio[slot] = profit[item] / weight[item];
  }
}

/** Items of equal ratio stay in the order of their numbers. */
function sortGroup(table: ItemTable, { profit, weight }: Items, group: number): void {
  const { first, item, ratio } = table;
  const start = first[group];
  const end = first[group + 1];
  if (end - start > INSERTION_SORT_LIMIT) {
    item.subarray(start, end).sort((a, b) => profit[b] / weight[b] - profit[a] / weight[a] || a - b);
  } else {
    for (let next = start + 1; next < end; next++) {
      const moved = item[next];
      const movedRatio = ratio[next];
      let slot = next;
      for (; slot > start && ratio[slot - 1] < movedRatio; slot--) {
        item[slot] = item[slot - 1];
        ratio[slot] = ratio[slot - 1];
      }
      item[slot] = moved;
      ratio[slot] = movedRatio;
    }
  }
  for (let slot = start; slot < end; slot++) {
    table.profit[slot] = profit[item[slot]];
    table.weight[slot] = weight[item[slot]];
    ratio[slot] = table.profit[slot] / table.weight[slot];
  }
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

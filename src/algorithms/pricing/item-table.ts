import type { Instance } from '../../problem/instance.js';
import type { Route } from '../route.js';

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
  const table = groupItems(route.instance, route.position, route.rent.length, Number.MIN_VALUE, false);
  const weightless = new Uint8Array(items.count);
  let weightlessProfit = 0;
  for (let item = items.weight.indexOf(0); item >= 0; item = items.weight.indexOf(0, item + 1)) {
    weightless[item] = 1;
    weightlessProfit += items.profit[item];
  }
  return { ...table, route, totalProfit: sum(table.profit), weightless, weightlessProfit };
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
  leastWeight: number,
  sorted: boolean,
): ItemTable {
  const first = new Int32Array(groups + 1);
  const listed = countListed(instance, groupOf, leastWeight, first);
  for (let group = 0; group < groups; group++) first[group + 1] += first[group];
  const column = (): Float64Array => new Float64Array(first[groups]);
  const item = new Int32Array(first[groups]);
  const table = { first, item, profit: column(), weight: column(), ratio: column(), sorted };
  fillSlots(table, instance, groupOf, listed);
  if (sorted) for (let group = 0; group < groups; group++) sortGroup(table, instance, group);
  return table;
}

/** Flags the items that get a slot, and counts those of group g in `counts[g + 1]`. */
function countListed(
  { items, capacity }: Instance,
  groupOf: Int32Array,
  leastWeight: number,
  counts: Int32Array,
): Uint8Array {
  const { count, profit, weight } = items;
  const listed = new Uint8Array(count);
  for (let item = 0; item < count; item++) {
    if (!(profit[item] > 0 && weight[item] >= leastWeight && weight[item] <= capacity)) continue;
    listed[item] = 1;
    counts[groupOf[item] + 1]++;
  }
  return listed;
}

function fillSlots(table: ItemTable, instance: Instance, groupOf: Int32Array, listed: Uint8Array): void {
  const next = table.first.slice();
  for (let item = 0; item < listed.length; item++) {
    if (listed[item]) setSlot(table, instance, next[groupOf[item]]++, item);
  }
}

function setSlot(table: ItemTable, { items }: Instance, slot: number, item: number): void {
  table.item[slot] = item;
  table.profit[slot] = items.profit[item];
  table.weight[slot] = items.weight[item];
  table.ratio[slot] = items.profit[item] / items.weight[item];
}

/** Items of equal ratio stay in the order of their numbers. */
function sortGroup(table: ItemTable, instance: Instance, group: number): void {
  const { first, item, ratio } = table;
  const start = first[group];
  const end = first[group + 1];
  if (end - start > INSERTION_SORT_LIMIT) {
    const { profit, weight } = instance.items;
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
  for (let slot = start; slot < end; slot++) setSlot(table, instance, slot, item[slot]);
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

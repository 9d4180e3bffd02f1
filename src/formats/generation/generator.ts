import Delaunator from 'delaunator';
import { InputError } from '../../problem/input-error.js';
import type { Cities, Instance, Items } from '../../problem/instance.js';
import { kruskalLength } from '../../problem/spanning-tree.js';
import { instanceName, readSpelledInstance } from '../instance-file.js';
import { formatInstance } from '../instance-text.js';
import { fileError } from '../text/file-error.js';
import { MAX_CITIES, MAX_ITEMS, MAX_MAGNITUDE } from '../text/limits.js';
import { KNAPSACK_KINDS, type KnapsackKind, lrand48, suiteCapacity, suiteItems } from './suite-items.js';

/** A recipe gives the same instance in every version: stored experiments find their instances by it. */
export interface Recipe {
  /** The path of a file whose cities are taken. Exactly one of this and `cities` is given. */
  readonly tsplib?: string;
  /** The number of uniformly random cities. */
  readonly cities?: number;
  readonly itemsPerCity: number;
  readonly knapsack: KnapsackKind;
  /** 1 to 10: the capacity in elevenths of the total weight. */
  readonly capacityCategory: number;
  readonly rentingRatio?: number;
  /** 0, the default, draws the suite's own items. */
  readonly seed?: number;
}

/** The instance, and its text as a `.ttp` file that is spelled as the suite's are. */
export function generateWithFile(recipe: Recipe): { instance: Instance; text: string } {
  const spellings: string[] = [];
  const instance = generateInstance(recipe, spellings);
  const wording = {
    title: `${citySetName(recipe)}-TTP`,
    knapsack: KNAPSACK_KINDS[recipe.knapsack],
    spellings,
  };
  return { instance, text: formatInstance(instance, wording) };
}

/** `spellings` is filled with the coordinates as a TSPLIB file spells them. */
export function generateInstance(recipe: Recipe, spellings?: string[]): Instance {
  checkRecipe(recipe);
  const { tsplib, knapsack, capacityCategory, seed = 0 } = recipe;
  const cities = tsplib === undefined ? randomCities(recipe.cities ?? 0, seed) : citiesOf(tsplib, spellings);
  const count = itemCount(recipe, cities.count);
  const items = suiteItems(knapsack, count, cities.count, lrand48(seed === 0 ? null : `items/${seed}`));
  const capacity = suiteCapacity(items, capacityCategory);
  const rentingRatio = recipe.rentingRatio ?? breakEvenRatio(cities, items, capacity);
  return {
    name: nameOf(recipe, count),
    kind: 'ttp',
    cities,
    items,
    capacity,
    minSpeed: 0.1,
    maxSpeed: 1,
    rentingRatio,
  };
}

function checkRecipe(recipe: Recipe): void {
  const { tsplib, cities, knapsack, rentingRatio = 0 } = recipe;
  if ((tsplib === undefined) === (cities === undefined))
    throw new InputError('a generated instance needs either a TSPLIB file or a number of cities, not both');
  if (!Object.hasOwn(KNAPSACK_KINDS, knapsack))
    throw new InputError(
      `the knapsack must be one of ${Object.keys(KNAPSACK_KINDS).join(', ')}, not ${knapsack}`,
    );
  if (!(rentingRatio >= 0 && rentingRatio <= MAX_MAGNITUDE))
    throw new InputError(
      `the renting ratio must be from 0 to ${MAX_MAGNITUDE.toExponential()}, not ${rentingRatio}`,
    );
  checkWhole('the number of items per city', recipe.itemsPerCity, 1, MAX_ITEMS);
  checkWhole('the capacity category', recipe.capacityCategory, 1, 10);
  checkWhole('the seed', recipe.seed ?? 0, 0, Number.MAX_SAFE_INTEGER);
  if (cities === undefined) return;
  checkWhole('the number of cities', cities, 2, MAX_CITIES);
  itemCount(recipe, cities);
}

function checkWhole(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(
    `${what} must be a whole number from ${least} to ${most.toLocaleString('en')}, not ${value}`,
  );
}

function itemCount({ itemsPerCity }: Recipe, cities: number): number {
  const count = itemsPerCity * (cities - 1);
  if (count <= MAX_ITEMS) return count;
  throw new InputError(
    `${cities} cities with ${itemsPerCity} items each make ${count} items, but the limit is ${MAX_ITEMS.toLocaleString('en')}`,
  );
}

/** Whole coordinates in a square that grows with the count, so that neighbours stay about 50 apart. */
function randomCities(count: number, seed: number): Cities {
  const draw = lrand48(`cities/${seed}`);
  const side = 100 * Math.ceil(Math.sqrt(count));
  const x = new Float64Array(count);
  const y = new Float64Array(count);
  for (let city = 0; city < count; city++) {
    x[city] = Math.floor((draw() / 2 ** 31) * side);
    y[city] = Math.floor((draw() / 2 ** 31) * side);
  }
  return { count, metric: 'CEIL_2D', x, y, matrix: null };
}

function citiesOf(path: string, spellings?: string[]): Cities {
  const { cities } = readSpelledInstance(path, spellings);
  if (cities.metric === 'GEO' || cities.metric === 'EXPLICIT')
    throw fileError(path, null, `the recipe needs cities in the plane, but these are ${cities.metric}`);
  if (cities.count < 2) throw fileError(path, null, 'the recipe needs at least 2 cities');
  return { ...cities, metric: 'CEIL_2D' };
}

function citySetName({ tsplib, cities, seed = 0 }: Recipe): string {
  return tsplib === undefined ? `rand${cities}s${seed}` : instanceName(tsplib);
}

/** The suite's `<cities>_n<items>_<kind>_<category>`, and then what else tells two recipes apart. */
function nameOf(recipe: Recipe, items: number): string {
  const { tsplib, knapsack, capacityCategory, rentingRatio, seed } = recipe;
  const name = `${citySetName(recipe)}_n${items}_${knapsack}_${String(capacityCategory).padStart(2, '0')}`;
  if (tsplib !== undefined) return seed ? `${name}_s${seed}` : name;
  return rentingRatio === undefined ? name : `${name}_r${rentingRatio}`;
}

/** A short tour in the plane is about this much longer than a minimum spanning tree. */
const TOUR_PER_TREE = 1.14;
/** The mean of 1/v while the load grows evenly and v falls from 1 to 0.1: ln(10) / 0.9. */
const MEAN_PACE = Math.LN10 / 0.9;

/**
 * The suite's rule: the ratio at which a best knapsack, carried along a short tour, earns about nothing.
 * It rests on a greedy packing and on the length of a spanning tree, which are unique, so that a
 * recipe gives the same instance however the solvers change.
 */
export function breakEvenRatio(cities: Cities, items: Items, capacity: number): number {
  const time = TOUR_PER_TREE * kruskalLength(cities, ...candidateEdges(cities)) * MEAN_PACE;
  return time > 0 ? Number((greedyProfit(items, capacity) / time).toPrecision(3)) : 1;
}

function greedyProfit({ count, profit, weight }: Items, capacity: number): number {
  const order = indices(count).sort((a, b) => profit[b] * weight[a] - profit[a] * weight[b] || a - b);
  let room = capacity;
  let total = 0;
  for (const item of order) {
    if (weight[item] > room) continue;
    room -= weight[item];
    total += profit[item];
  }
  return total;
}

/**
 * Pairs of cities that hold a minimum spanning tree: the Delaunay edges, and neighbours in (x, y) order
 * for the coincident and collinear cities that a triangulation leaves out. On nearly collinear cities `spanningTreeLength`
 * finds another tree, so using it here would change the instances of stored recipes.
 */
function candidateEdges({ count, x, y }: Cities): [from: number[], to: number[]] {
  const from: number[] = [];
  const to: number[] = [];
  const add = (a: number, b: number): void => {
    from.push(a);
    to.push(b);
  };
  const sorted = indices(count).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  for (let k = 1; k < count; k++) add(sorted[k - 1], sorted[k]);
  const points = Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 ? y : x)[k >> 1]);
  const { triangles, halfedges } = new Delaunator(points);
  for (let edge = 0; edge < triangles.length; edge++) {
    if (edge > halfedges[edge]) add(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]);
  }
  return [from, to];
}

function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

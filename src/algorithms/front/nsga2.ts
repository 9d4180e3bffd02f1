import type { FrontPoint } from '../../problem/front.js';
import type { Instance } from '../../problem/instance.js';
import { reversed, type Solution } from '../../problem/solution.js';
import { defineAlgorithm } from '../algorithm.js';
import { Mutation } from '../packing/mutation.js';
import type { Random } from '../random.js';
import { chainedTour, defaultNeighbours } from '../tour/builder.js';
import { FrontArchive, type FrontSolution } from './archive.js';

/** The start tour gets one kick per city, but at most this share of the time. */
const START_SHARE = 1 / 3;

export const nsga2 = defineAlgorithm({
  name: 'nsga2',
  problem: 'bttp',
  revision: 1,
  summary: 'NSGA-II on tours and packings, starting from a Lin-Kernighan tour with random packings.',
  evaluation: 'a solution scored',
  parameters: {
    population: {
      type: 'integer',
      min: 2,
      max: 10_000,
      default: 100,
      meaning: 'The solutions in a generation, and the children that it has',
    },
    crossover: {
      type: 'number',
      min: 0,
      max: 1,
      default: 0.9,
      meaning:
        'The chance that a child has two parents: by order crossover for the tour, and uniform crossover for the items',
    },
    inversion: {
      type: 'number',
      min: 0,
      max: 1,
      default: 0.1,
      meaning: "The chance that a random segment of a child's tour is reversed",
    },
  },
  solve({ instance, params, random, budget }) {
    const { cities, items, capacity } = instance;
    const archive = new FrontArchive(instance, budget);
    const neighbours = defaultNeighbours(cities, budget.subBudget({ timeShare: START_SHARE }));
    const start = neighbours
      ? chainedTour(
          neighbours,
          random,
          budget.subBudget({ maxEvaluations: cities.count, timeShare: START_SHARE }),
        )
      : archive.solutions[0].tour;
    const directions = [start, reversed(start)];
    const fittingShare = Math.min(1, capacity / items.weight.reduce((sum, weight) => sum + weight, 0)) || 1;
    const mutation = new Mutation(Math.max(2, items.count), random);

    /** The first packings range from an empty knapsack to a full one. */
    const initialSolution = (): Solution => {
      const chance = fittingShare * random.float();
      const picked = new Uint8Array(items.count);
      for (let item = 0; item < items.count; item++) picked[item] = +(random.float() < chance);
      return { tour: directions[random.below(2)], picked };
    };

    /** The parents are sorted best first, so the earlier of two wins a binary tournament. */
    const childOf = (parents: readonly Solution[]): Solution => {
      const tournament = (): Solution =>
        parents[Math.min(random.below(parents.length), random.below(parents.length))];
      const one = tournament();
      const other = random.float() < params.crossover ? tournament() : one;
      const tour = one.tour === other.tour ? one.tour : orderCrossover(one.tour, other.tour, random);
      const picked = uniformCrossover(one.picked, other.picked, random);
      for (const item of mutation.flips.subarray(0, mutation.draw()))
        if (item < items.count) picked[item] ^= 1;
      return { tour: random.float() < params.inversion ? inversion(tour, random) : tour, picked };
    };

    for (let parents: FrontSolution[] = []; !budget.exhausted(); archive.report()) {
      const children: FrontSolution[] = [];
      while (children.length < params.population && budget.spend()) {
        const child = parents.length > 0 ? childOf(parents) : initialSolution();
        dropToFit(instance, child.picked, random);
        children.push(archive.offer(child));
      }
      parents = survivors([...parents, ...children], params.population);
    }
    return archive.outcome();
  },
});

/** The positions from `from` up to, but without, `to`: a random segment of a tour that leaves out city 0. */
function drawSegment(count: number, random: Random): [from: number, to: number] {
  const one = 1 + random.below(count - 1);
  const other = 1 + random.below(count - 1);
  return [Math.min(one, other), Math.min(count, Math.max(one, other) + 1)];
}

/** Davis's order crossover: a segment of one parent stays in place, and the other cities follow in the other's order. */
export function orderCrossover(one: Int32Array, other: Int32Array, random: Random): Int32Array {
  const count = one.length;
  const [from, to] = drawSegment(count, random);
  const child = one.slice();
  const kept = new Uint8Array(count);
  for (let k = from; k < to; k++) kept[one[k]] = 1;
  const after = (position: number): number => (position + 1 < count ? position + 1 : 1);
  for (let left = count - 1, read = to - 1, write = to - 1; left > 0; left--) {
    read = after(read);
    if (kept[other[read]]) continue;
    write = after(write);
    child[write] = other[read];
  }
  return child;
}

/** The tour with a random segment reversed, which is a random 2-opt move. */
function inversion(tour: Int32Array, random: Random): Int32Array {
  const child = tour.slice();
  child.subarray(...drawSegment(tour.length, random)).reverse();
  return child;
}

/** Each flag is that of either parent, with equal chance. */
function uniformCrossover(one: Uint8Array, other: Uint8Array, random: Random): Uint8Array {
  const child = one.slice();
  for (let item = 0; item < child.length; item++) {
    if (one[item] !== other[item] && random.float() < 0.5) child[item] = other[item];
  }
  return child;
}

/** Drops random items until the rest fit. */
function dropToFit({ items, capacity }: Instance, picked: Uint8Array, random: Random): void {
  let weight = 0;
  for (let item = 0; item < items.count; item++) weight += picked[item] * items.weight[item];
  if (weight <= capacity) return;
  // Keeping a prefix of a random order, and not subtracting weights, leaves no rounding error above the capacity.
  weight = 0;
  for (const item of random.permutation(items.count)) {
    weight += picked[item] * items.weight[item];
    if (weight > capacity) picked[item] = 0;
  }
}

/** The points in layers: the nondominated ones, those that only these dominate, and so on. Each is by rising time. */
export function nondominatedLayers<Point extends FrontPoint>(points: readonly Point[]): Point[][] {
  const layers: Point[][] = [];
  for (const point of points.toSorted((a, b) => a.time - b.time || b.profit - a.profit)) {
    // No earlier point is slower, so if any point of a layer dominates this one, its last does.
    const layer = layers.find((others) => {
      const last = others[others.length - 1];
      return last.profit < point.profit || (last.profit === point.profit && last.time === point.time);
    });
    if (layer) layer.push(point);
    else layers.push([point]);
  }
  return layers;
}

/** For each point of a layer, the sides of the box between its two neighbours, as shares of the layer's ranges. */
export function crowdingDistances(layer: readonly FrontPoint[]): number[] {
  const last = layer.length - 1;
  const side = (k: number, objective: keyof FrontPoint): number =>
    (layer[k + 1][objective] - layer[k - 1][objective]) / (layer[last][objective] - layer[0][objective] || 1);
  return layer.map((_, k) =>
    k === 0 || k === last ? Number.POSITIVE_INFINITY : side(k, 'time') + side(k, 'profit'),
  );
}

/** The best `count` points, best first, by the crowded comparison: the earlier layer, and then the larger distance. */
export function survivors<Point extends FrontPoint>(points: readonly Point[], count: number): Point[] {
  return nondominatedLayers(points)
    .flatMap((layer) => {
      const distance = crowdingDistances(layer);
      return [...layer.keys()].sort((a, b) => distance[b] - distance[a] || 0).map((k) => layer[k]);
    })
    .slice(0, count);
}

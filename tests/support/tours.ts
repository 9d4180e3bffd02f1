import { Budget } from '../../src/algorithms/budget.js';
import { Random } from '../../src/algorithms/random.js';
import { findNeighbours, type NeighbourKind, type Neighbours } from '../../src/algorithms/tour/neighbours.js';
import type { Instance } from '../../src/problem/instance.js';
import { makeInstance } from './instances.js';

export const neighboursOf = (instance: Instance, kind: NeighbourKind = 'delaunay', nearest = 5) =>
  findNeighbours(instance.cities, kind, nearest, new Budget({})) as Neighbours;

export const candidatesOf = ({ first, to }: Neighbours, city: number) => [
  ...to.subarray(first[city], first[city + 1]),
];

/** Uniform cities, each but the first with `perCity` uncorrelated items. */
export function randomInstance(cities: number, perCity = 0, seed = 1, rest: Partial<Instance> = {}) {
  const random = new Random(seed);
  const points = Array.from({ length: cities }, () => [random.below(1000), random.below(1000)]);
  const items = Array.from({ length: perCity * (cities - 1) }, (_, item): [number, number, number] => [
    1 + random.below(1000),
    1 + random.below(1000),
    1 + (item % (cities - 1)),
  ]);
  return makeInstance(points, items, { rentingRatio: (perCity * Math.sqrt(cities)) / 5, ...rest });
}

// The algorithms as their sources state them: every decision by a full evaluation.
import fc from 'fast-check';
import { Mutation } from '../../../src/algorithms/packing/mutation.js';
import { Random } from '../../../src/algorithms/random.js';
import { Distances } from '../../../src/problem/distances.js';
import { type Instance, slowdown } from '../../../src/problem/instance.js';
import { evaluate } from '../../../src/problem/objective.js';
import { startAtFirstCity } from '../../../src/problem/solution.js';
import { awkwardInstances, makeInstance } from '../../support/instances.js';

export type Fixed = { instance: Instance; tour: Int32Array };

const TIE = 1e-9;

export const sequence = (count: number) => Array.from({ length: count }, (_, k) => k);

export function plainValue({ instance, tour }: Fixed, picked: Uint8Array, problem: 'kp' | 'ttp' = 'ttp') {
  const evaluation = evaluate(instance, { tour, picked }, problem);
  return evaluation.valid ? evaluation.objective : Number.NEGATIVE_INFINITY;
}

export function flipped(picked: Uint8Array, items: Iterable<number>) {
  const copy = picked.slice();
  for (const item of items) copy[item] ^= 1;
  return copy;
}

/** Fractional numbers, other speeds, and a rent that makes about half the items worth taking. */
export function ordinaryInstance(seed: number, cities: number, items: number): Instance {
  const random = new Random(seed);
  const points = sequence(cities).map(() => [random.below(100), random.below(100)]);
  const correlated = random.float() < 0.5;
  const list = sequence(items).map((): [number, number, number] => {
    const weight = 1 + 99 * random.float();
    return [correlated ? weight + 10 : 100 * random.float(), weight, random.below(cities)];
  });
  return makeInstance(points, list, {
    capacity: 50 * items * (0.05 + random.float()),
    minSpeed: [0.01, 0.1, 0.7][random.below(3)],
    maxSpeed: [1, 2.5][random.below(2)],
    rentingRatio: (random.float() * items) / cities / 2,
  });
}

export function mixedInstances(cities: number, items: number): fc.Arbitrary<Instance> {
  const sizes = fc.tuple(fc.nat(), fc.integer({ min: 2, max: cities }), fc.integer({ min: 1, max: items }));
  return fc.oneof(
    awkwardInstances(cities, items),
    sizes.map((size) => ordinaryInstance(...size)),
  );
}

export function fixedTours(cities = 30, items = 40): fc.Arbitrary<Fixed> {
  return fc.tuple(mixedInstances(cities, items), fc.nat()).map(([instance, seed]) => ({
    instance,
    tour: startAtFirstCity(new Random(seed).permutation(instance.cities.count)),
  }));
}

export function plainSearch(fixed: Fixed, name: string, problem: 'kp' | 'ttp', seed: number, most: number) {
  const { count } = fixed.instance.items;
  const random = new Random(seed);
  let picked = new Uint8Array(count);
  let evaluations = 0;
  const attempt = (items: Iterable<number>) => {
    evaluations++;
    const mutant = flipped(picked, items);
    const gain = plainValue(fixed, mutant, problem) - plainValue(fixed, picked, problem);
    if (gain >= -TIE) picked = mutant;
    return gain > TIE;
  };
  for (let idle = 0; name !== 'ea' && idle < 20 * count && evaluations < most; ) {
    idle = attempt([random.below(count)]) ? 0 : idle + 1;
  }
  const mutation = new Mutation(count, random);
  while (name !== 'rls' && count > 0 && evaluations < most) {
    attempt(mutation.flips.subarray(0, mutation.draw()));
    if (name === 'rls-ea' && evaluations < most) attempt([random.below(count)]);
  }
  return { picked, evaluations };
}

export const weightless = ({ instance }: Fixed) => Uint8Array.from(instance.items.weight, (w) => +(w === 0));

/** The items that have a weight, by falling score. */
export function ranked({ instance }: Fixed, score: (item: number) => number) {
  const scores = sequence(instance.items.count).map(score);
  return sequence(instance.items.count)
    .filter((item) => instance.items.weight[item] > 0)
    .sort((a, b) => scores[b] - scores[a] || a - b);
}

/** Σ term(d_k, k) over the edges from position `from` on. */
export function sumAhead({ instance, tour }: Fixed, from: number, term = (edge: number, _k: number) => edge) {
  const distances = new Distances(instance.cities);
  let sum = 0;
  for (let k = tour.length - 1; k >= from; k--) {
    sum += term(distances.between(tour[k], tour[(k + 1) % tour.length]), k);
  }
  return sum;
}

export const positionOf = ({ instance, tour }: Fixed, item: number) =>
  tour.indexOf(instance.items.city[item]);

export function priceOf(fixed: Fixed, item: number, loadAt: (k: number) => number) {
  const { maxSpeed, rentingRatio } = fixed.instance;
  const nu = slowdown(fixed.instance);
  const term = (edge: number, k: number) => (rentingRatio * edge) / (maxSpeed - nu * loadAt(k)) ** 2;
  return nu * sumAhead(fixed, positionOf(fixed, item), term);
}

export function takeWhatImproves(fixed: Fixed, order: number[], start = weightless(fixed)) {
  return order.reduce((picked, item) => {
    const more = flipped(picked, [item]);
    return plainValue(fixed, more) > plainValue(fixed, picked) + TIE ? more : picked;
  }, start);
}

export function bruteForcePacking(fixed: Fixed) {
  const { count } = fixed.instance.items;
  const packings = sequence(2 ** count).map((bits) =>
    Uint8Array.from(sequence(count), (k) => (bits >> k) & 1),
  );
  return Math.max(...packings.map((picked) => plainValue(fixed, picked)));
}

/** Every item in tour order, on lists pruned by dominance alone. */
export function plainBestPacking({ instance, tour }: Fixed) {
  const { items, capacity, maxSpeed, rentingRatio } = instance;
  const distances = new Distances(instance.cities);
  let states = [[0, 0]];
  for (const [k, city] of tour.entries()) {
    for (const item of sequence(items.count).filter((item) => items.city[item] === city)) {
      const taking = states.map(([load, value]) => [load + items.weight[item], value + items.profit[item]]);
      const all = [...states, ...taking].sort((a, b) => a[0] - b[0]);
      states = [];
      for (const state of all) {
        if (state[0] <= capacity && state[1] > (states.at(-1)?.[1] ?? -Infinity)) states.push(state);
      }
    }
    const rent = rentingRatio * distances.between(city, tour[(k + 1) % tour.length]);
    for (const state of states) state[1] -= rent / (maxSpeed - slowdown(instance) * state[0]);
  }
  return states.reduce((best, state) => Math.max(best, state[1]), -Infinity);
}

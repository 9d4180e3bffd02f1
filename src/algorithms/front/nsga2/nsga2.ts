import { reversed, type Solution } from '../../../problem/solution.js';
import { defineAlgorithm } from '../../algorithm.js';
import { Mutation } from '../../packing/mutation.js';
import { chainedTour, usualNeighbours } from '../../tour/builder.js';
import { FrontArchive, type FrontSolution } from '../archive.js';
import { dropToFit, inversion, orderCrossover, uniformCrossover } from './operators.js';
import { survivors } from './ranking.js';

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
      meaning: "The chance that a random stretch of a child's tour is reversed",
    },
  },
  solve({ instance, params, random, budget }) {
    const { cities, items, capacity } = instance;
    const archive = new FrontArchive(instance, budget);
    const neighbours = usualNeighbours(cities, budget.inner(null, START_SHARE));
    const start = neighbours
      ? chainedTour(neighbours, random, budget.inner(cities.count, START_SHARE))
      : archive.solutions[0].tour;
    const directions = [start, reversed(start)];
    const fittingShare = Math.min(1, capacity / items.weight.reduce((sum, weight) => sum + weight, 0)) || 1;
    const mutation = new Mutation(Math.max(2, items.count), random);

    /** The first packings range from an empty knapsack to a full one. */
    const founder = (): Solution => {
      const chance = fittingShare * random.float();
      const picked = new Uint8Array(items.count);
      for (let item = 0; item < items.count; item++) picked[item] = +(random.float() < chance);
      return { tour: directions[random.below(2)], picked };
    };

    /** The parents stand best first, so the earlier of two wins a binary tournament. */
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
        const child = parents.length > 0 ? childOf(parents) : founder();
        dropToFit(instance, child.picked, random);
        children.push(archive.offer(child));
      }
      parents = survivors([...parents, ...children], params.population);
    }
    return archive.outcome();
  },
});

import type { ProblemDefinition } from '../definition.js';
import { Distances } from '../distances.js';
import { slowdown } from '../instance.js';
import { loadOf } from '../load.js';

export const ttp: ProblemDefinition = {
  hasTour: true,
  hasPacking: true,
  better: 'higher',
  words: { title: 'the Traveling Thief Problem', objective: 'objective' },
  defaultAlgorithm: 'price-annealing',
  front: null,

  /** Equation 3.4 of the thesis, with the loads of equation 3.5: the profit less the rent for the time taken. */
  score(instance, { tour, picked }) {
    const distances = new Distances(instance.cities);
    const { profit, weight, weightAt } = loadOf(instance, picked);
    const nu = slowdown(instance);
    let load = 0;
    let time = 0;
    let length = 0;
    for (let k = 0; k < tour.length; k++) {
      const edge = distances.between(tour[k], tour[k + 1 < tour.length ? k + 1 : 0]);
      load += weightAt[tour[k]];
      time += edge / (instance.maxSpeed - nu * load);
      length += edge;
    }
    return { objective: profit - instance.rentingRatio * time, profit, weight, time, length };
  },
};

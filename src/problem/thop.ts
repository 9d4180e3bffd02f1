import { Distances } from './distances.js';
import type { Instance } from './instance.js';
import type { Problem } from './problem.js';
import { packingError, tourError, unvisitedError } from './solution.js';
import { travel, ttp } from './ttp.js';

/** The field's checker accepts a time that is this much over the limit, so published solutions may use it. */
const TIME_TOLERANCE = 0.001;

/** Santos and Chagas (2018): a path from the first city to the last, for the most profit within a time limit. */
export const thop: Problem = {
  ...ttp,
  name: 'thop',
  skipsCities: true,
  words: { title: 'the Thief Orienteering Problem', objective: 'profit' },
  defaultAlgorithm: 'price-path',
  header: { key: 'MAX TIME', field: 'maxTime' },
  constants: ({ capacity, minSpeed, maxSpeed, maxTime }) => [capacity, minSpeed, maxSpeed, maxTime],

  tourInFiles: {
    write: (tour) => tour.subarray(1, -1),
    read(listed, { cities }) {
      const last = cities.count - 1;
      if (listed[0] === 0 && listed.at(-1) === last) return listed;
      return Int32Array.from([0, ...listed, ...(last > 0 ? [last] : [])]);
    },
  },

  whyInfeasible(instance) {
    const { length } = emptyPath(instance);
    const time = length / instance.maxSpeed;
    if (time <= maxTimeOf(instance) + TIME_TOLERANCE) return null;
    return `even an empty thief needs a time of ${time} from city 1 to city ${instance.cities.count}, which is over the MAX TIME of ${instance.maxTime}`;
  },

  shapeError(instance, solution) {
    const { cities, items } = instance;
    const { tour, picked } = solution;
    if (tour.length === 0) return `the path is empty, but must lead from city 1 to city ${cities.count}`;
    const end = tour[tour.length - 1] + 1;
    return (
      tourError(tour, cities.count, true) ??
      (end === cities.count ? null : `the path ends at city ${end}, but must end at city ${cities.count}`) ??
      packingError(picked, items.count) ??
      unvisitedError(instance, solution)
    );
  },

  evaluate(instance, solution) {
    const evaluation = ttp.evaluate.call(this, instance, solution);
    if (!evaluation.valid || evaluation.time <= maxTimeOf(instance) + TIME_TOLERANCE) return evaluation;
    const time = Number(evaluation.time.toFixed(4));
    return {
      valid: false,
      reason: `the path takes ${time}, which is over the MAX TIME of ${instance.maxTime}`,
    };
  },

  score(instance, solution) {
    const figures = travel(instance, solution, solution.tour.length - 1);
    return { objective: figures.profit, ...figures };
  },
};

export function maxTimeOf({ maxTime = Number.POSITIVE_INFINITY }: Instance): number {
  return maxTime;
}

/**
 * A path that an empty thief can take in time if any can, or else the shortest. That is the direct edge, unless
 * rounding or a matrix makes a detour shorter, which Dijkstra's algorithm then finds.
 */
export function emptyPath(instance: Instance): { tour: Int32Array; length: number } {
  const { count, metric } = instance.cities;
  const last = count - 1;
  if (last === 0) return { tour: Int32Array.of(0), length: 0 };
  const distances = new Distances(instance.cities);
  const direct = distances.between(0, last);
  if (metric === 'CEIL_2D' || direct / instance.maxSpeed <= maxTimeOf(instance))
    return { tour: Int32Array.of(0, last), length: direct };

  const reached = new Float64Array(count).map((_, city) => distances.between(0, city));
  const before = new Int32Array(count);
  const settled = new Uint8Array(count);
  for (let city = 0; city !== last; ) {
    settled[city] = 1;
    let nearest = last;
    for (let other = last; other > 0; other--) {
      if (settled[other]) continue;
      const length = reached[city] + distances.between(city, other);
      if (length < reached[other]) [reached[other], before[other]] = [length, city];
      if (reached[other] < reached[nearest]) nearest = other;
    }
    city = nearest;
  }
  const backwards = [last];
  for (let city = last; city !== 0; city = before[city]) backwards.push(before[city]);
  return { tour: Int32Array.from(backwards.reverse()), length: reached[last] };
}

import { Distances } from '../../problem/distances.js';
import { type Instance, slowdown } from '../../problem/instance.js';

/** A fixed tour as the packing sees it. Arrays by position follow the tour from the first city. */
export interface Route {
  readonly instance: Instance;
  readonly tour: Int32Array;
  /** ν: the speed lost per unit of load. */
  readonly slowdown: number;
  /** By position, d: the length of the edge that leaves it. */
  readonly edge: Float64Array;
  /** By position, R·d: the edge that leaves it costs this much divided by the speed. */
  readonly rent: Float64Array;
  /** By position, D: the distance to the end of the tour. */
  readonly ahead: Float64Array;
  /** By item: the position of its city. */
  readonly position: Int32Array;
}

export function routeAlong(instance: Instance, tour: Int32Array): Route {
  const { items, rentingRatio } = instance;
  const distances = new Distances(instance.cities);
  const edge = new Float64Array(tour.length);
  const rent = new Float64Array(tour.length);
  const ahead = new Float64Array(tour.length);
  const positionOfCity = new Int32Array(tour.length);
  let distance = 0;
  for (let k = tour.length - 1; k >= 0; k--) {
    edge[k] = distances.between(tour[k], tour[k + 1 < tour.length ? k + 1 : 0]);
    distance += edge[k];
    rent[k] = rentingRatio * edge[k];
    ahead[k] = distance;
    positionOfCity[tour[k]] = k;
  }
  const position = lookUp(positionOfCity, items.city);
  return { instance, tour, slowdown: slowdown(instance), edge, rent, ahead, position };
}

/** A route of one position and no travel: packing it is the plain knapsack problem. */
export function knapsackRoute(instance: Instance): Route {
  return {
    instance,
    tour: new Int32Array(0),
    slowdown: 0,
    edge: new Float64Array(1),
    rent: new Float64Array(1),
    ahead: new Float64Array(1),
    position: new Int32Array(instance.items.count),
  };
}

function lookUp(table: Int32Array, keys: Int32Array): Int32Array {
  const values = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) values[k] = table[keys[k]];
  return values;
}

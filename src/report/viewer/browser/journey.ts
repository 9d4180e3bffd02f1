/** What the viewer's page holds: an instance once, and its solutions. Cities and items count from 0. */
export interface PageData {
  readonly capacity: number;
  readonly maxSpeed: number;
  /** The speed lost per unit of load. */
  readonly slowdown: number;
  /** The rent for a unit of time. It is 0 unless the objective is the profit less the rent. */
  readonly rent: number;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly itemCity: readonly number[];
  readonly profit: readonly number[];
  readonly weight: readonly number[];
  /** Each distinct route: its cities from the start to the end, which may be the start, and the lengths between them. */
  readonly routes: readonly { readonly city: readonly number[]; readonly edge: readonly number[] }[];
  readonly solutions: readonly PageSolution[];
  /** The solutions that are shown at first: one, or two that are compared. */
  readonly shown: readonly number[];
  /** The quantities along the route that hold for this problem. */
  readonly quantities: readonly Quantity[];
}

export interface PageSolution {
  /** An index into `routes`. */
  readonly route: number;
  /** A bit for each item, lowest bit first, in base64. */
  readonly picked: string;
  /** The texts of the header's figures, in its order. */
  readonly facts: readonly string[];
}

/** `gain` is the profit so far less the rent so far. */
export type Quantity = 'distance' | 'time' | 'load' | 'speed' | 'gain';

/** A solution as the thief travels it. Each series has his state on leaving each stop, and last on arriving at the end. */
export interface Journey extends Readonly<Record<Quantity, Float64Array>> {
  /** The number of edges, which is also the number of the last stop. */
  readonly edges: number;
  /** The city of each stop. */
  readonly city: readonly number[];
  /** The first stop at each city, or -1 for a city that the route leaves out. */
  readonly stopAt: Int32Array;
  /** A flag for each item. */
  readonly picked: Uint8Array;
}

/** The items of each city. */
export function itemsOfCities({ x, itemCity }: PageData): number[][] {
  const items = x.map((): number[] => []);
  for (const [item, city] of itemCity.entries()) items[city].push(item);
  return items;
}

export function journeyOf(data: PageData, solution: number): Journey {
  const { city, edge } = data.routes[data.solutions[solution].route];
  const bits = atob(data.solutions[solution].picked);
  const picked = Uint8Array.from(data.itemCity, (_, item) => (bits.charCodeAt(item >> 3) >> (item & 7)) & 1);
  const stopAt = new Int32Array(data.x.length).fill(-1);
  for (let stop = edge.length; stop >= 0; stop--) stopAt[city[stop]] = stop;
  const [distance, time, load, speed, gain] = Array.from({ length: 5 }, () => new Float64Array(city.length));
  for (const [item, at] of data.itemCity.entries()) {
    if (!picked[item]) continue;
    load[stopAt[at]] += data.weight[item];
    gain[stopAt[at]] += data.profit[item];
  }
  let profit = 0;
  for (let stop = 0; stop < city.length; stop++) {
    if (stop > 0) {
      distance[stop] = distance[stop - 1] + edge[stop - 1];
      time[stop] = time[stop - 1] + edge[stop - 1] / speed[stop - 1];
      load[stop] += load[stop - 1];
    }
    profit += gain[stop];
    speed[stop] = data.maxSpeed - data.slowdown * load[stop];
    gain[stop] = profit - data.rent * time[stop];
  }
  return { edges: edge.length, city, stopAt, picked, distance, time, load, speed, gain };
}

/** For each edge of `journey`: 1 if `other` travels it the same way, -1 if it does the opposite way, and else 0. */
export function sharedEdges({ edges, city }: Journey, other: Journey): Int8Array {
  const leads = (from: number, to: number): boolean =>
    other.stopAt[from] >= 0 && other.city[other.stopAt[from] + 1] === to;
  return Int8Array.from({ length: edges }, (_, edge) =>
    leads(city[edge], city[edge + 1]) ? 1 : leads(city[edge + 1], city[edge]) ? -1 : 0,
  );
}

/** The value of a series at a position, which counts stops from 0 and is fractional on an edge. */
export function interpolate(series: Float64Array, position: number): number {
  const stop = Math.floor(position);
  return series[stop] + (position - stop) * (series[Math.ceil(position)] - series[stop]);
}

/** The last position at which a series that never falls is at most `value`. */
export function lastPositionUpTo(series: Float64Array, value: number): number {
  let [low, high] = [0, series.length - 1];
  if (value >= series[high]) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (series[middle] <= value) low = middle;
    else high = middle;
  }
  return value <= series[low] ? low : low + (value - series[low]) / (series[high] - series[low]);
}

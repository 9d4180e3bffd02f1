/** A solution with its cities, which are its stops, and their items in the order of the tour; cities and items count from 1. */
export interface PackedTour {
  readonly hasItems: boolean;
  readonly capacity: number;
  readonly maxSpeed: number;
  /** The speed lost per unit of load. */
  readonly slowdown: number;
  readonly rentingRatio: number;
  readonly city: readonly number[];
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The length of the edge that leaves each stop. */
  readonly edge: readonly number[];
  /** Stop k has the items from `firstItem[k]` up to `firstItem[k + 1]`. */
  readonly firstItem: readonly number[];
  readonly item: readonly number[];
  readonly profit: readonly number[];
  readonly weight: readonly number[];
  readonly picked: readonly number[];
}

/** The thief's state on leaving each stop, and in one more entry, on coming home. */
export interface ThiefStates {
  readonly tour: PackedTour;
  readonly stops: number;
  readonly distance: Float64Array;
  readonly time: Float64Array;
  readonly load: Float64Array;
  readonly speed: Float64Array;
  /** The profit so far less the rent so far. */
  readonly objective: Float64Array;
  readonly itemsPicked: Uint32Array;
}

export function statesAlong(tour: PackedTour): ThiefStates {
  const stops = tour.city.length;
  const [distance, time, load, speed, objective] = Array.from(
    { length: 5 },
    () => new Float64Array(stops + 1),
  );
  const itemsPicked = new Uint32Array(stops + 1);
  let [profit, weight] = [0, 0];
  for (let stop = 0; stop <= stops; stop++) {
    if (stop > 0) {
      distance[stop] = distance[stop - 1] + tour.edge[stop - 1];
      time[stop] = time[stop - 1] + tour.edge[stop - 1] / speed[stop - 1];
    }
    for (let k = tour.firstItem[stop]; stop < stops && k < tour.firstItem[stop + 1]; k++) {
      if (!tour.picked[k]) continue;
      profit += tour.profit[k];
      weight += tour.weight[k];
      itemsPicked[stop]++;
    }
    load[stop] = weight;
    speed[stop] = tour.maxSpeed - tour.slowdown * weight;
    objective[stop] = profit - tour.rentingRatio * time[stop];
  }
  return { tour, stops, distance, time, load, speed, objective, itemsPicked };
}

/** A position counts stops from 0, and is fractional on an edge. */
export function valueAt(series: Float64Array, position: number): number {
  const stop = Math.floor(position);
  return series[stop] + (position - stop) * (series[Math.ceil(position)] - series[stop]);
}

/** The last position at which a series that never falls is at most `value`. */
export function positionOf(series: Float64Array, value: number): number {
  let [low, high] = [0, series.length - 1];
  if (value >= series[high]) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (series[middle] <= value) low = middle;
    else high = middle;
  }
  return value <= series[low] ? low : low + (value - series[low]) / (series[high] - series[low]);
}

export function shownNumber(value: number): string {
  const decimals = Math.abs(value) >= 1e5 ? 0 : Math.abs(value) >= 10 ? 2 : 3;
  return (value + 0).toLocaleString('en-US', { maximumFractionDigits: decimals }).replace('-', '−');
}

/** What a page holds: an instance once, and one solution or a front of them. Cities and items count from 0. */
export interface PageData
  extends Pick<PackedTour, 'hasItems' | 'capacity' | 'maxSpeed' | 'slowdown' | 'rentingRatio'> {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly itemCity: readonly number[];
  readonly profit: readonly number[];
  readonly weight: readonly number[];
  /** Each distinct tour, with the length of the edge that leaves each of its stops. */
  readonly tours: readonly { readonly city: readonly number[]; readonly edge: readonly number[] }[];
  readonly solutions: readonly PageSolution[];
  /** The solution that is shown first. */
  readonly first: number;
}

export interface PageSolution {
  /** An index into `tours`. */
  readonly tour: number;
  /** A bit for each item, lowest bit first, in base64. */
  readonly picked: string;
  /** The texts of the header's figures, in its order. */
  readonly facts: readonly string[];
}

/** One of the page's solutions, with the cities and items put into the order of its tour. */
export function packedTour(data: PageData, index: number): PackedTour {
  const { city, edge } = data.tours[data.solutions[index].tour];
  const bits = atob(data.solutions[index].picked);
  const itemsIn = city.map((): number[] => []);
  for (const [item, at] of data.itemCity.entries()) itemsIn[at].push(item);
  const met = city.flatMap((at) => itemsIn[at]);
  const firstItem = [0];
  for (const [stop, at] of city.entries()) firstItem.push(firstItem[stop] + itemsIn[at].length);
  const { hasItems, capacity, maxSpeed, slowdown, rentingRatio } = data;
  return {
    hasItems,
    capacity,
    maxSpeed,
    slowdown,
    rentingRatio,
    city: city.map((at) => at + 1),
    x: city.map((at) => data.x[at]),
    y: city.map((at) => data.y[at]),
    edge,
    firstItem,
    item: met.map((item) => item + 1),
    profit: met.map((item) => data.profit[item]),
    weight: met.map((item) => data.weight[item]),
    picked: met.map((item) => (bits.charCodeAt(item >> 3) >> (item & 7)) & 1),
  };
}

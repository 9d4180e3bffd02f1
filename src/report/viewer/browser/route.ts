/** A solution as the page holds it. Lists of stops are in the tour's order; cities and items count from 1. */
export interface Route {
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
export interface Journey {
  readonly route: Route;
  readonly stops: number;
  readonly distance: Float64Array;
  readonly time: Float64Array;
  readonly load: Float64Array;
  readonly speed: Float64Array;
  /** The profit so far less the rent so far. */
  readonly objective: Float64Array;
  readonly itemsPicked: Uint32Array;
}

export function travel(route: Route): Journey {
  const stops = route.city.length;
  const [distance, time, load, speed, objective] = Array.from(
    { length: 5 },
    () => new Float64Array(stops + 1),
  );
  const itemsPicked = new Uint32Array(stops + 1);
  let [profit, weight] = [0, 0];
  for (let stop = 0; stop <= stops; stop++) {
    if (stop > 0) {
      distance[stop] = distance[stop - 1] + route.edge[stop - 1];
      time[stop] = time[stop - 1] + route.edge[stop - 1] / speed[stop - 1];
    }
    for (let k = route.firstItem[stop]; stop < stops && k < route.firstItem[stop + 1]; k++) {
      if (!route.picked[k]) continue;
      profit += route.profit[k];
      weight += route.weight[k];
      itemsPicked[stop]++;
    }
    load[stop] = weight;
    speed[stop] = route.maxSpeed - route.slowdown * weight;
    objective[stop] = profit - route.rentingRatio * time[stop];
  }
  return { route, stops, distance, time, load, speed, objective, itemsPicked };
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

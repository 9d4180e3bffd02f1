import type { Cities } from './instance.js';

/** TSPLIB95 defines GEO with these two constants, and its optima depend on them. */
// biome-ignore lint/suspicious/noApproximativeNumericConstant: the standard's own value
const GEO_PI = 3.141592;
const EARTH_RADIUS = 6378.388;

const CODES = { CEIL_2D: 0, EUC_2D: 1, ATT: 2, GEO: 3, EXPLICIT: 4 } as const;

/** TSPLIB writes an angle as degrees.minutes. */
export function geoRadians(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return (GEO_PI * (degrees + (5 * (coordinate - degrees)) / 3)) / 180;
}

/** Distances on demand. One class serves every metric, so that hot call sites stay monomorphic. */
export class Distances {
  private readonly code: number;
  private readonly count: number;
  /** x and y interleaved (radians under GEO), or the matrix. */
  private readonly data: Float64Array;

  constructor(cities: Cities) {
    this.code = CODES[cities.metric];
    this.count = cities.count;
    this.data = cities.matrix ?? interleave(cities);
  }

  between(a: number, b: number): number {
    if (this.code > 1) return this.uncommon(a, b);
    const data = this.data;
    const dx = data[2 * a] - data[2 * b];
    const dy = data[2 * a + 1] - data[2 * b + 1];
    const exact = Math.sqrt(dx * dx + dy * dy);
    return this.code === 0 ? Math.ceil(exact) : Math.floor(exact + 0.5);
  }

  /** The length of the closed tour. */
  around(tour: Int32Array): number {
    let length = 0;
    for (let k = 0; k < tour.length; k++) length += this.between(tour[k], tour[(k + 1) % tour.length]);
    return length;
  }

  private uncommon(a: number, b: number): number {
    if (a === b) return 0;
    const data = this.data;
    if (this.code === CODES.EXPLICIT) return data[a * this.count + b];
    const dx = data[2 * a] - data[2 * b];
    const dy = data[2 * a + 1] - data[2 * b + 1];
    if (this.code === CODES.ATT) return Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
    const q = Math.cos(dy);
    const cosine = 0.5 * ((1 + q) * Math.cos(dx) - (1 - q) * Math.cos(data[2 * a] + data[2 * b]));
    return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  }
}

function interleave({ count, metric, x, y }: Cities): Float64Array {
  const data = new Float64Array(2 * count);
  for (let city = 0; city < count; city++) {
    data[2 * city] = metric === 'GEO' ? geoRadians(x[city]) : x[city];
    data[2 * city + 1] = metric === 'GEO' ? geoRadians(y[city]) : y[city];
  }
  return data;
}

import { geoRadians } from '../../problem/distances.js';
import type { Cities } from '../../problem/instance.js';
import { Random } from '../random.js';

/** Each point is moved by up to this share of the map's extent, which is far below any distance that matters and far above rounding error. */
const JITTER = 1e-8;

/**
 * The cities as points in a plane, x and y interleaved, for geometric searches; null under EXPLICIT.
 * A fixed jitter leaves no two coincident and no three collinear. GEO is projected stereographically,
 * which keeps the sphere's Delaunay neighbours.
 */
export function planarPoints({ count, metric, x, y }: Cities): Float64Array | null {
  if (metric === 'EXPLICIT') return null;
  const points = new Float64Array(2 * count);
  for (let city = 0; city < count; city++) {
    const radius = metric === 'GEO' ? Math.min(100, Math.tan(Math.PI / 4 - geoRadians(x[city]) / 2)) : 0;
    points[2 * city] = metric === 'GEO' ? radius * Math.cos(geoRadians(y[city])) : x[city] - x[0];
    points[2 * city + 1] = metric === 'GEO' ? radius * Math.sin(geoRadians(y[city])) : y[city] - y[0];
  }
  let extent = 0;
  for (let k = 0; k < points.length; k++) extent = Math.max(extent, Math.abs(points[k]));
  const random = new Random(0);
  for (let k = 0; k < points.length; k++) points[k] = points[k] / (extent || 1) + JITTER * random.float();
  return points;
}

import { bestSubset } from '../../problem/bttp/best-subset.js';
import type { FrontPoint, FrontTerms } from '../../problem/front.js';
import { frontDistance, type RatioGrid } from './ratio-grid.js';
import type { RelaxedPoint } from './ratio-packer.js';

/** How many candidates a unit of `frontDistance` gets: CANDIDATES_PER_POINT for each point of the front, within these limits. */
const CANDIDATES_PER_POINT = 20;
const MIN_CANDIDATES = 400;
const MAX_CANDIDATES = 3000;

/** The rectangle that only one point of a front dominates: up to the next point's time, down to the last one's profit. */
export interface Contribution {
  readonly time: number;
  readonly profit: number;
}

/**
 * What a point adds to the other points of a front. The hypervolume gains `time` for each unit of profit that the point
 * gains, and `profit` for each unit of time that it saves. So it is best improved at the renting ratio profit/time.
 */
export function contributionOf(
  point: FrontPoint,
  front: readonly FrontPoint[],
  nadirTime: number,
): Contribution {
  const until = front.find(({ time }) => time > point.time)?.time ?? nadirTime;
  const from = front.findLast(({ profit }) => profit < point.profit)?.profit ?? 0;
  // A last point beyond the nadir is still worth improving, as it may come within the box.
  return {
    time: until > point.time ? until - point.time : nadirTime,
    profit: Math.max(0, point.profit - from),
  };
}

/** The tours and ratios whose packings are expected to give the largest hypervolume, by rising time. */
export function placePoints(grid: RatioGrid, terms: FrontTerms): RelaxedPoint[] {
  const { best } = grid;
  // A front that reaches far beyond the ideal and the nadir is many units long, so the candidates are spread over its length.
  const length = best.slice(1).reduce((sum, slow, level) => sum + frontDistance(best[level], slow, terms), 0);
  const wanted = Math.min(MAX_CANDIDATES, MIN_CANDIDATES + CANDIDATES_PER_POINT * terms.maxSolutions);
  const density = wanted / Math.max(1, length);
  const candidates = grid.curves().flatMap((curve) =>
    curve.flatMap((fast, level) => {
      const slow = curve[level + 1];
      if (!fast || !slow) return fast ?? [];
      return [fast, ...interpolate(fast, slow, Math.ceil(density * frontDistance(fast, slow, terms)))];
    }),
  );
  return bestSubset(candidates, terms.maxSolutions, terms);
}

/**
 * The points that cut the curve between two packings of one tour into `parts` parts. The curve's slope is the renting
 * ratio, so it is taken to be the parabola with the slopes of both ends: a Bézier curve whose control point is where
 * their tangents meet.
 */
function interpolate(fast: RelaxedPoint, slow: RelaxedPoint, parts: number): RelaxedPoint[] {
  const time = slow.time - fast.time;
  const profit = slow.profit - fast.profit;
  if (!(time > 0 && profit > 0)) return [];
  const chord = profit / time;
  const controlTime = clamp((chord - slow.ratio) / (fast.ratio - slow.ratio), 0, 1);
  const controlProfit = clamp((controlTime * fast.ratio) / chord, 0, 1);
  return Array.from({ length: parts - 1 }, (_, k) => {
    const t = (k + 1) / parts;
    const share = (control: number): number => 2 * t * (1 - t) * control + t * t;
    const growth = (control: number): number => (1 - t) * control + t * (1 - control);
    const ratio = clamp((chord * growth(controlProfit)) / growth(controlTime), slow.ratio, fast.ratio);
    const priceShare = (fast.ratio - ratio) / (fast.ratio - slow.ratio);
    return {
      time: fast.time + time * share(controlTime),
      profit: fast.profit + profit * share(controlProfit),
      tour: fast.tour,
      tightness: fast.tightness,
      ratio,
      firstPrice: fast.firstPrice + priceShare * (slow.firstPrice - fast.firstPrice),
    };
  });
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

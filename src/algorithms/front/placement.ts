import { bestSubset } from '../../problem/bttp/best-subset.js';
import type { FrontPoint, FrontTerms } from '../../problem/front.js';
import { frontDistance, type RatioGrid } from './ratio-grid.js';
import type { Estimate } from './ratio-packer.js';

/** How many candidates a unit of `frontDistance` gets: so many for each point of the front, within these limits. */
const CANDIDATES_PER_POINT = 20;
const FEWEST_CANDIDATES = 400;
const MOST_CANDIDATES = 3000;

/** A point's time is taken to be this much open to improvement, beside all that it loses against the fastest tour. */
const OPEN_SHARE = 0.2;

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
export function placePoints(grid: RatioGrid, terms: FrontTerms): Estimate[] {
  const density = Math.min(MOST_CANDIDATES, FEWEST_CANDIDATES + CANDIDATES_PER_POINT * terms.maxSolutions);
  const candidates = grid.curves().flatMap((curve) =>
    curve.flatMap((fast, level) => {
      const slow = curve[level + 1];
      if (!fast || !slow) return fast ?? [];
      return [
        fast,
        ...interpolate(fast, slow, Math.ceil(density * Math.min(1, frontDistance(fast, slow, terms)))),
      ];
    }),
  );
  return bestSubset(candidates, terms.maxSolutions, terms);
}

/** By level: how much hypervolume a better tour at its ratio stands to gain, in no particular unit. */
export function stakesByLevel(grid: RatioGrid, terms: FrontTerms): number[] {
  const points = placePoints(grid, terms);
  const fastest = Math.min(grid.best[0].time, points[0].time);
  const stakes = grid.best.map(() => 0);
  for (const point of points) {
    const { time, profit } = contributionOf(point, points, terms.nadirTime);
    if (point.time >= terms.nadirTime) break;
    stakes[grid.levelOf(profit / time)] += profit * ((1 + OPEN_SHARE) * point.time - fastest);
  }
  // With no hypervolume to gain, the shortest tour is sought.
  if (!stakes.some((stake) => stake > 0)) stakes[0] = 1;
  return stakes;
}

/**
 * The points that cut the curve between two packings of one tour into so many parts. The curve's slope is the renting
 * ratio, so it is taken to be the parabola with the slopes of both ends: a Bézier curve whose control point is where
 * their tangents meet.
 */
function interpolate(fast: Estimate, slow: Estimate, parts: number): Estimate[] {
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
      ratio,
      firstPrice: fast.firstPrice + priceShare * (slow.firstPrice - fast.firstPrice),
    };
  });
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

import type { FrontPoint, FrontScale } from '../front.js';

/** The points that no other beats in both time and profit, each once, by rising time and so by rising profit. */
export function nondominated<Point extends FrontPoint>(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points.toSorted((a, b) => a.time - b.time || b.profit - a.profit))
    if (kept.length === 0 || point.profit > kept[kept.length - 1].profit) kept.push(point);
  return kept;
}

/** The width of the rectangle that a point dominates: 1 at the ideal time, more before it, and 0 from the nadir on. */
export function widthOf({ time }: FrontPoint, { idealTime, nadirTime }: FrontScale): number {
  return Math.max(0, (nadirTime - time) / (nadirTime - idealTime));
}

/** The height of that rectangle: 0 without profit, 1 at the ideal profit, and more above it. */
export function heightOf({ profit }: FrontPoint, { idealProfit }: FrontScale): number {
  return Math.max(0, profit / idealProfit);
}

/** The area that the points dominate, up to the nadir time and down to no profit. The ideal point alone has 1. */
export function hypervolume(points: readonly FrontPoint[], scale: FrontScale): number {
  let area = 0;
  let covered = 0;
  for (const point of nondominated(points)) {
    const height = heightOf(point, scale);
    area += widthOf(point, scale) * (height - covered);
    covered = height;
  }
  return area;
}

import type { FrontPoint, FrontScale } from '../front.js';
import { heightOf, nondominated, widthOf } from './hypervolume.js';

/**
 * The at most `count` points with the largest hypervolume, exactly, by rising time.
 *
 * With the points by rising time, let A(k, j) be the largest area of k points of which j is the last. Then
 * A(k, j) = max over i < j of A(k − 1, i) + width(j) · (height(j) − height(i)). The best i never falls as j
 * rises, so halving the range of j gives each row in O(n log n).
 */
export function bestSubset<Point extends FrontPoint>(
  points: readonly Point[],
  count: number,
  scale: FrontScale,
): Point[] {
  const front = nondominated(points);
  if (front.length <= count) return front;
  const width = Float64Array.from(front, (point) => widthOf(point, scale));
  const height = Float64Array.from(front, (point) => heightOf(point, scale));
  let area = width.map((each, j) => each * height[j]);
  const predecessors: Int32Array[] = [];
  for (let k = 1; k < count; k++) {
    const before = area;
    const row = new Float64Array(front.length).fill(Number.NEGATIVE_INFINITY);
    const predecessor = new Int32Array(front.length);
    const fill = (first: number, last: number, least: number, most: number): void => {
      if (first > last) return;
      const j = (first + last) >> 1;
      for (let i = least; i <= most && i < j; i++) {
        const value = before[i] + width[j] * (height[j] - height[i]);
        if (value <= row[j]) continue;
        row[j] = value;
        predecessor[j] = i;
      }
      fill(first, j - 1, least, predecessor[j]);
      fill(j + 1, last, predecessor[j], most);
    };
    fill(k, front.length - 1, k - 1, front.length - 2);
    predecessors.push(predecessor);
    area = row;
  }
  const chosen = [area.reduce((best, value, j) => (value > area[best] ? j : best), 0)];
  for (const predecessor of predecessors.reverse()) chosen.push(predecessor[chosen[chosen.length - 1]]);
  return chosen.reverse().map((j) => front[j]);
}

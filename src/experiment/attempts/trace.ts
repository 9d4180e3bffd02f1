import type { ProblemInfo } from '../../problem/problem.js';
import { scoreSign } from '../../problem/problem.js';

export type TracePoint = [seconds: number, evaluations: number, objective: number];

const MAX_POINTS = 64;
/** While recording, points are at least this factor apart in time: some 1,200 of them over a day. */
const SPACING = 1.02;
/** An algorithm's running value may differ from the plain objective by rounding. */
const TOLERANCE = 1e-9;

/** Keeps the first improvement and the last of each interval of time, so memory is bounded. */
export class TraceRecorder {
  readonly points: TracePoint[] = [];
  private intervalEnd = Number.NEGATIVE_INFINITY;

  add(objective: number, seconds: number, evaluations: number): void {
    if (seconds < this.intervalEnd) {
      const last = this.points[this.points.length - 1];
      last[0] = seconds;
      last[1] = evaluations;
      last[2] = objective;
    } else {
      if (this.points.length > 0) this.intervalEnd = seconds * SPACING;
      this.points.push([seconds, evaluations, objective]);
    }
  }
}

/** At most 64 points that only get better, ending in the verified result. A claim beyond that is dropped. */
export function finishTrace(
  claimed: readonly TracePoint[],
  final: TracePoint,
  problem: ProblemInfo,
): Float64Array {
  const sign = scoreSign(problem);
  const result = sign * final[2];
  const points: TracePoint[] = [];
  let best = Number.NEGATIVE_INFINITY;
  for (const [seconds, evaluations, objective] of claimed) {
    const value = sign * objective;
    if (!(value > best && value <= result + TOLERANCE * Math.max(1, Math.abs(result)))) continue;
    best = value;
    points.push([seconds, evaluations, sign * Math.min(value, result)]);
  }
  return Float64Array.from([...thinned(points), final].flat());
}

/** Even on a scale halfway between linear and logarithmic time, so that plots on either axis look right. */
function thinned(points: TracePoint[]): TracePoint[] {
  if (points.length < MAX_POINTS) return points;
  const start = Math.max(points[0][0], 1e-6);
  const end = Math.max(points[points.length - 1][0], 2 * start);
  const interval = ([seconds]: TracePoint): number => {
    const time = Math.max(seconds, start);
    const share = ((time - start) / (end - start) + Math.log(time / start) / Math.log(end / start)) / 2;
    return Math.floor(share * (MAX_POINTS - 3));
  };
  return points.filter(
    (point, k) => k === 0 || k === points.length - 1 || interval(point) < interval(points[k + 1]),
  );
}

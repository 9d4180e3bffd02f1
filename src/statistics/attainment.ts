interface Point {
  readonly time: number;
  readonly profit: number;
}

/**
 * The median attainment surface of Fonseca and Fleming: the corners, by rising time, of the most profit that
 * at least half of the fronts reach within each time.
 */
export function medianAttainment(fronts: readonly (readonly Point[])[]): Point[] {
  const reached = new Float64Array(fronts.length).fill(Number.NEGATIVE_INFINITY);
  const needed = Math.ceil(fronts.length / 2);
  const events = fronts
    .flatMap((front, run) => front.map(({ time, profit }) => ({ time, profit, run })))
    .sort((a, b) => a.time - b.time);
  const corners: Point[] = [];
  for (const { time, profit, run } of events) {
    reached[run] = Math.max(reached[run], profit);
    const level = reached.toSorted()[fronts.length - needed];
    const last = corners.at(-1);
    if (level <= (last?.profit ?? Number.NEGATIVE_INFINITY)) continue;
    if (last?.time === time) corners.pop();
    corners.push({ time, profit: level });
  }
  return corners;
}

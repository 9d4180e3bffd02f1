import type { FrontPoint } from '../../../problem/front.js';

/** The points in layers: the nondominated ones, those that only these dominate, and so on. Each is by rising time. */
export function nondominatedLayers<Point extends FrontPoint>(points: readonly Point[]): Point[][] {
  const layers: Point[][] = [];
  for (const point of points.toSorted((a, b) => a.time - b.time || b.profit - a.profit)) {
    // No earlier point is slower, so if any point of a layer dominates this one, its last does.
    const layer = layers.find((others) => {
      const last = others[others.length - 1];
      return last.profit < point.profit || (last.profit === point.profit && last.time === point.time);
    });
    if (layer) layer.push(point);
    else layers.push([point]);
  }
  return layers;
}

/** For each point of a layer, the sides of the box between its two neighbours, as shares of the layer's ranges. */
export function crowdingDistances(layer: readonly FrontPoint[]): number[] {
  const last = layer.length - 1;
  const side = (k: number, objective: keyof FrontPoint): number =>
    (layer[k + 1][objective] - layer[k - 1][objective]) / (layer[last][objective] - layer[0][objective] || 1);
  return layer.map((_, k) =>
    k === 0 || k === last ? Number.POSITIVE_INFINITY : side(k, 'time') + side(k, 'profit'),
  );
}

/** The best `count` points, best first, by the crowded comparison: the earlier layer, and then the larger distance. */
export function survivors<Point extends FrontPoint>(points: readonly Point[], count: number): Point[] {
  return nondominatedLayers(points)
    .flatMap((layer) => {
      const distance = crowdingDistances(layer);
      return [...layer.keys()].sort((a, b) => distance[b] - distance[a] || 0).map((k) => layer[k]);
    })
    .slice(0, count);
}

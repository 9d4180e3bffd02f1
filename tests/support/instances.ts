import fc from 'fast-check';
import type { Instance } from '../../src/problem/instance.js';

type Item = [profit: number, weight: number, city: number];

export function makeInstance(points: number[][], items: Item[] = [], rest: Partial<Instance> = {}): Instance {
  return {
    name: 'test',
    kind: 'ttp',
    cities: {
      count: points.length,
      metric: 'CEIL_2D',
      x: Float64Array.from(points, (point) => point[0]),
      y: Float64Array.from(points, (point) => point[1]),
      matrix: null,
    },
    items: {
      count: items.length,
      profit: Float64Array.from(items, (item) => item[0]),
      weight: Float64Array.from(items, (item) => item[1]),
      city: Int32Array.from(items, (item) => item[2]),
    },
    capacity: Math.floor(items.reduce((sum, item) => sum + item[1], 0) / 2),
    minSpeed: 0.1,
    maxSpeed: 1,
    rentingRatio: 1,
    ...rest,
  };
}

/**
 * Instances with every awkward case: 1, 2 and 3 cities, coincident and collinear cities, no items,
 * items in the first city, weightless and worthless items, nothing that fits, and no rent.
 */
export function awkwardInstances(maxCities = 30, maxItems = 40): fc.Arbitrary<Instance> {
  const coordinate = (max: number) => fc.integer({ min: 0, max });
  const layouts = [
    fc.tuple(coordinate(100), coordinate(100)),
    fc.tuple(coordinate(2), coordinate(2)),
    coordinate(50).map((t) => [t, 2 * t]),
    fc.constant([7, 7]),
  ];
  const points = fc
    .tuple(
      fc.constantFrom(0, 0, 0, 1, 2, 3),
      fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 4, max: maxCities })),
    )
    .chain(([layout, count]) => fc.array(layouts[layout], { minLength: count, maxLength: count }));
  return points.chain((cities) =>
    fc
      .tuple(
        fc.array(
          fc.tuple(coordinate(300), fc.oneof(coordinate(100), coordinate(2)), coordinate(cities.length - 1)),
          { maxLength: maxItems, size: 'max' },
        ),
        fc.constantFrom(0, 0.01, 0.1, 0.3, 0.6, 1, 2),
        fc.constantFrom(0, 0.05, 0.5, 1, 5),
      )
      .map(([items, share, rentingRatio]) =>
        makeInstance(cities, items, {
          capacity: Math.floor(share * items.reduce((sum, item) => sum + item[1], 0)),
          rentingRatio,
        }),
      ),
  );
}

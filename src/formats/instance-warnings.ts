import type { Cities, Instance } from '../problem/instance.js';

/** EUC_2D rounds every shorter distance to 0. No other metric puts two different points at distance 0. */
const ROUNDS_TO_ZERO = 0.5;
/** Only this many cities, evenly spread over the file, are compared with all the others. */
const SAMPLE_SIZE = 200;
/** Real instances have a few cities that nearly coincide. From this share on, the scale is the cause. */
const HARMFUL_SHARE = 0.1;

/** What makes an instance's objectives misleading although it is valid, as sentences that name it. */
export function instanceWarnings({ name, cities }: Instance): string[] {
  if (cities.count < 2) return [];
  if (coincide(cities))
    return [`${name}: all ${cities.count} cities are at distance 0, so every tour has length 0.`];
  if (cities.metric !== 'EUC_2D') return [];

  const size = Math.min(cities.count, SAMPLE_SIZE);
  const pairs = Array.from({ length: size }, (_, k) => Math.floor((k * cities.count) / size))
    .map((city) => [city, cityRoundedOnto(city, cities)])
    .filter(([, other]) => other >= 0);
  if (pairs.length < HARMFUL_SHARE * size) return [];
  const share =
    size === cities.count
      ? `${pairs.length} of ${size}`
      : `about ${Math.round((100 * pairs.length) / size)}% of the`;
  const [a, b] = pairs[0];
  return [
    `${name}: distinct cities are at distance 0, since EUC_2D rounds distances to whole numbers. ` +
      `This affects ${share} cities, such as ${a + 1} and ${b + 1}, so tour lengths mean little. ` +
      'Scale the coordinates up, for example by 1,000,000.',
  ];
}

function coincide({ matrix, metric, x, y }: Cities): boolean {
  if (matrix) return matrix.every((distance) => distance === 0);
  // Under GEO, two cities at one point are at distance 1.
  return metric !== 'GEO' && x.every((value, city) => value === x[0] && y[city] === y[0]);
}

/** A city at another point whose distance from this one rounds to 0, or −1. */
function cityRoundedOnto(city: number, { count, x, y }: Cities): number {
  for (let other = 0; other < count; other++) {
    const dx = x[other] - x[city];
    const dy = y[other] - y[city];
    const squared = dx * dx + dy * dy;
    if (squared < ROUNDS_TO_ZERO * ROUNDS_TO_ZERO && squared > 0) return other;
  }
  return -1;
}

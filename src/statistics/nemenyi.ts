import { normalCdf } from './distributions.js';

/** The trapezoid rule converges geometrically on an integrand that dies off like the normal density. */
const STEP = 0.05;
const REACH = 9;

const quantiles = new Map<string, number>();

/** The least difference of mean ranks that Nemenyi's test finds significant at level `alpha`. */
export function criticalDifference(treatments: number, blocks: number, alpha: number): number {
  const key = `${treatments},${alpha}`;
  const quantile = quantiles.get(key) ?? rangeQuantile(treatments, alpha);
  quantiles.set(key, quantile);
  return quantile * Math.sqrt((treatments * (treatments + 1)) / (12 * blocks));
}

function rangeQuantile(treatments: number, alpha: number): number {
  let [low, high] = [0, 4 * REACH];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (rangeCdf(middle, treatments) < 1 - alpha) low = middle;
    else high = middle;
  }
  return low;
}

/** The chance that k standard normal values span at most q: k·∫ φ(z)·(Φ(z) − Φ(z − q))^(k−1) dz. */
function rangeCdf(q: number, k: number): number {
  let sum = 0;
  for (let z = -REACH; z <= REACH; z += STEP) {
    sum += Math.exp(-(z * z) / 2) * (normalCdf(z) - normalCdf(z - q)) ** (k - 1);
  }
  return (k * sum * STEP) / Math.sqrt(2 * Math.PI);
}

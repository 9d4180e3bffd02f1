/** The normal, χ² and t distributions. A tail is never taken from 1 where it is small, so it keeps its digits. */

const EPSILON = 2 * Number.EPSILON;
/** Replaces a zero denominator in a continued fraction. */
const TINY = 1e-300;
/** From here on, Stirling's series with these terms, B₂ₖ / (2k·(2k − 1)), is exact to double precision. */
const STIRLING_FROM = 15;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];
/** With more degrees of freedom, t is nearer to the normal distribution than round-off lets it be computed. */
const NORMAL_FROM = 1e8;
const MAX_CACHED_QUANTILES = 1000;

const quantiles = new Map<string, number>();

/** The distribution function of the standard normal distribution. */
export function normalCdf(z: number): number {
  const tail = upperGamma(0.5, (z * z) / 2) / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The chance that a χ² variable exceeds the value. */
export function chiSquaredTail(value: number, freedom: number): number {
  return upperGamma(freedom / 2, value / 2);
}

/** The chance that a variable with Student's t distribution is further from 0 than `t`: the two-sided p-value. */
export function tTails(t: number, freedom: number): number {
  if (!Number.isFinite(t)) return Number.isNaN(t) ? t : 0;
  if (freedom > NORMAL_FROM) return 2 * normalCdf(-Math.abs(t));
  return incompleteBeta(freedom / 2, 0.5, freedom / (freedom + t * t), (t * t) / (freedom + t * t));
}

/** A quantile of Student's t distribution. */
export function tQuantile(probability: number, freedom: number): number {
  if (probability < 0.5) return -tQuantile(1 - probability, freedom);
  const key = `${probability},${freedom}`;
  if (quantiles.size > MAX_CACHED_QUANTILES) quantiles.clear();
  const quantile = quantiles.get(key) ?? solveTails(2 * (1 - probability), Math.min(freedom, NORMAL_FROM));
  quantiles.set(key, quantile);
  return quantile;
}

/** Newton's method. The tails are convex in t, so the steps rise from 0 to the root and never pass it. */
function solveTails(tails: number, freedom: number): number {
  if (tails === 0) return Infinity;
  const logPeak = -logBeta(freedom / 2, 0.5) - Math.log(freedom) / 2;
  let t = 0;
  for (let step = Infinity; step > 1e-13 * t; t += step) {
    const density = Math.exp(logPeak - ((freedom + 1) / 2) * Math.log1p((t * t) / freedom));
    step = (tTails(t, freedom) - tails) / (2 * density);
  }
  return t;
}

/** The regularised upper incomplete gamma function Q(a, x). */
function upperGamma(a: number, x: number): number {
  if (x === Infinity) return 0;
  const factor = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x >= a + 1) return factor / continuedFraction(x + 1 - a, (k) => k * (a - k), 2);
  let sum = 0;
  for (let k = 1, term = 1 / a; term > EPSILON * sum; term *= x / (a + k++)) sum += term;
  return 1 - factor * sum;
}

/** The regularised incomplete beta function Iₓ(a, b). `y` is 1 − x, which the caller knows more exactly. */
function incompleteBeta(a: number, b: number, x: number, y: number): number {
  if (x === 0) return 0;
  if (x > (a + 1) / (a + b + 2) && y < (b + 1) / (a + b + 2)) return 1 - incompleteBeta(b, a, y, x);
  const numerator = (k: number): number => {
    const m = k >> 1;
    return (x * (k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + k - 1) * (a + k));
  };
  const log = (value: number, rest: number): number => (value < 0.5 ? Math.log(value) : Math.log1p(-rest));
  return Math.exp(a * log(x, y) + b * log(y, x) - logBeta(a, b)) / a / continuedFraction(1, numerator, 0);
}

/** b₀ + a₁ / (b₁ + a₂ / (b₂ + …)) with bₖ = b₀ + k·`rise`, by Lentz's method. */
function continuedFraction(first: number, numerator: (k: number) => number, rise: number): number {
  let value = first;
  for (let k = 1, c = first, d = 0, change = 0; Math.abs(change - 1) > EPSILON; k++) {
    const [a, b] = [numerator(k), first + k * rise];
    d = 1 / (b + a * d || TINY);
    c = b + a / c || TINY;
    change = c * d;
    value *= change;
  }
  return value;
}

/** Where one argument is large, the two large terms are subtracted before they are rounded. */
function logBeta(a: number, b: number): number {
  const [small, large] = [Math.min(a, b), Math.max(a, b)];
  if (large < STIRLING_FROM) return logGamma(a) + logGamma(b) - logGamma(a + b);
  const rise = (large - 0.5) * Math.log1p(small / large) + small * (Math.log(a + b) - 1);
  return logGamma(small) - rise + stirlingRest(large) - stirlingRest(a + b);
}

function logGamma(value: number): number {
  let [x, product] = [value, 1];
  while (x < STIRLING_FROM) product *= x++;
  return (x - 0.5) * Math.log(x) - x + Math.log(Math.sqrt(2 * Math.PI) / product) + stirlingRest(x);
}

function stirlingRest(x: number): number {
  return STIRLING_TERMS.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
}

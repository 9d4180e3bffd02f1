import { chiSquaredTail, normalCdf } from './distributions.js';
import { ranks, tieTerm } from './ranks.js';

export interface Friedman {
  readonly statistic: number;
  readonly p: number;
  /** By treatment. Rank 1 is the smallest value of a block. */
  readonly meanRanks: number[];
}

/**
 * R's `friedman.test` on one row per block (an instance) with one value per treatment (an algorithm).
 * Where every block is tied throughout, the statistic is 0 and p is 1. Where the blocks are not
 * independent, `independentBlocks` says how many they are worth, and the statistic shrinks in proportion.
 */
export function friedman(
  blocks: readonly ArrayLike<number>[],
  independentBlocks: number = blocks.length,
): Friedman {
  const n = blocks.length;
  const k = blocks[0].length;
  const rankSums = new Array<number>(k).fill(0);
  let ties = 0;
  for (const block of blocks) {
    for (const [treatment, rank] of ranks(block).entries()) rankSums[treatment] += rank;
    ties += tieTerm(block);
  }
  const meanRanks = rankSums.map((sum) => sum / n);
  const spread = rankSums.reduce((total, sum) => total + (sum - (n * (k + 1)) / 2) ** 2, 0);
  if (spread === 0) return { statistic: 0, p: 1, meanRanks };
  const statistic = (12 * spread * (independentBlocks / n)) / (n * k * (k + 1) - ties / (k - 1));
  return { statistic, p: chiSquaredTail(statistic, k - 1), meanRanks };
}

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

import { chiSquaredTail } from './distributions.js';
import { ranks, tieTerm } from './ranks.js';

export interface Friedman {
  readonly statistic: number;
  readonly p: number;
  /** By treatment. Rank 1 is the smallest value of a block. */
  readonly meanRanks: number[];
}

/**
 * R's `friedman.test` on one row per block (an instance) with one value per treatment (an algorithm).
 * Where every block is tied throughout, the statistic is 0 and p is 1.
 */
export function friedman(blocks: readonly ArrayLike<number>[]): Friedman {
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
  const statistic = (12 * spread) / (n * k * (k + 1) - ties / (k - 1));
  return { statistic, p: chiSquaredTail(statistic, k - 1), meanRanks };
}

import type { Instance } from '../../problem/instance.js';
import type { Budget } from '../budget.js';
import { packByPrice } from '../packing/price-packing.js';
import type { FrontArchive } from './archive.js';
import { contributionOf } from './placement.js';
import type { Packed } from './ratio-packer.js';

/** The `effort` of `price-packing` for all points together. Each gets a share by what it stands to gain. */
const EFFORT = 1_000_000;
/** A point that loses less hypervolume than this by rounding is left as it is. */
const LEAST_LOSS = 1e-8;

/**
 * Packs points again with `price-packing`, first those at which rounding to whole items lost the most hypervolume.
 * It starts on none with less than `seconds` left.
 */
export function packExactly(
  instance: Instance,
  points: readonly Packed[],
  archive: FrontArchive,
  budget: Budget,
  seconds: number,
): void {
  const { idealTime, idealProfit, nadirTime } = archive.terms;
  const box = (nadirTime - idealTime) * idealProfit;
  const losses = points
    .map((point) => ({
      point,
      loss: (point.roundingLoss * contributionOf(point, points, nadirTime).time) / box,
    }))
    .filter(({ loss }) => loss >= LEAST_LOSS)
    .sort((a, b) => b.loss - a.loss);
  const total = losses.reduce((sum, { loss }) => sum + loss, 0);
  for (const { point, loss } of losses) {
    if (budget.secondsLeft < seconds) return;
    const priced = { ...instance, rentingRatio: point.ratio };
    archive.offer(packByPrice(priced, point.tour, budget.inner(null, 1 / 2), (EFFORT * loss) / total));
  }
}

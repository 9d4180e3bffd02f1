import { GaussianProcess, MAX_KERNEL_FITTED, MAX_MODELLED } from '../../space/gaussian-process.js';
import { evenly, Kernel, type Observation } from '../../space/kernel.js';
import { coordinatesOf, isOrdered, type Space, type Values } from '../../space/space.js';
import { groupBy } from '../../statistics/grouping.js';
import { ranks } from '../../statistics/ranks.js';
import { mergeRoundOff } from '../../statistics/round-off.js';

/** The kernel is fitted anew whenever the runs have grown by this factor. */
const REFIT_GROWTH = 1.4;

/** A finished run of a setting. Runs of one setting share the very same `values` object. */
export interface Trial extends Measurement {
  readonly values: Values;
}

export interface FittedSurrogate {
  readonly model: GaussianProcess;
  /** The modelled settings, the best first. */
  readonly ranked: readonly Values[];
}

/** Models the score of every setting of a space from a growing list of runs. */
export class Surrogate {
  private kernel: Kernel;
  private runsAtFit = 0;

  constructor(private readonly space: Space) {
    this.kernel = new Kernel(space.map(isOrdered));
  }

  learn(trials: readonly Trial[]): FittedSurrogate {
    const scores = scoresOf(trials);
    const totals = new Map<Values, { sum: number; runs: number }>();
    for (const [k, { values }] of trials.entries()) {
      const { sum, runs } = totals.get(values) ?? { sum: 0, runs: 0 };
      totals.set(values, { sum: sum + scores[k], runs: runs + 1 });
    }
    const all = [...totals].map(([values, { sum, runs }]) => ({
      values,
      point: coordinatesOf(this.space, values),
      mean: sum / runs,
      runs,
    }));
    // A search crowds around good settings, so the typical untried one is as poor as the poorer ones tried.
    const untried = all.map(({ mean }) => mean).sort((a, b) => a - b)[Math.floor(0.8 * all.length)];
    const observations = all.map((observation) => ({ ...observation, mean: observation.mean - untried }));
    if (trials.length >= REFIT_GROWTH * this.runsAtFit) {
      this.kernel = this.kernel.fitted(
        evenly(observations, MAX_KERNEL_FITTED),
        this.runsAtFit === 0 ? 20 : 8,
      );
      this.runsAtFit = trials.length;
    }
    const modelled = mostInformative(observations);
    const model = new GaussianProcess(this.kernel, modelled);
    const estimates = model.estimates();
    const order = [...modelled.keys()].sort((a, b) => estimates[a] - estimates[b]);
    return { model, ranked: order.map((k) => modelled[k].values) };
  }
}

/** Where there are too many: the latest, which have the most runs, the best, and an even choice of the rest. */
function mostInformative<T extends Observation>(observations: readonly T[]): readonly T[] {
  if (observations.length <= MAX_MODELLED) return observations;
  const earlier = observations.slice(0, -MAX_MODELLED / 2).sort((a, b) => a.mean - b.mean);
  const best = earlier.splice(0, MAX_MODELLED / 20);
  return [
    ...best,
    ...evenly(earlier, MAX_MODELLED / 2 - best.length),
    ...observations.slice(-MAX_MODELLED / 2),
  ];
}

/** A finished run. Lower costs are better, and those of different instances do not compare. */
export interface Measurement {
  readonly instance: number;
  readonly block: number;
  readonly cost: number;
}

/** Seeds are taken to matter where the variance between an instance's blocks is this many times that within them. */
const SEED_EFFECT = 3;

/**
 * Puts all runs on one scale, whatever the size and the sign of their objectives: each becomes the normal score
 * of its rank among the runs on its instance. Where a seed moves all settings alike, as it does through a built
 * tour, a run is ranked within its block alone.
 */
export function scoresOf(measurements: readonly Measurement[]): Float64Array {
  const byInstance = groupsOf(measurements, 'instance');
  const byBlock = groupsOf(measurements, 'block');
  const scores = normalScores(measurements, byInstance);
  let between = 0;
  for (const group of byBlock)
    between += group.reduce((sum, run) => sum + scores[run], 0) ** 2 / group.length;
  const within = scores.reduce((sum, score) => sum + score * score, 0) - between;
  const [seeds, repeats] = [byBlock.length - byInstance.length, measurements.length - byBlock.length];
  const seedsMatter = seeds > 0 && repeats > 0 && between / seeds > (SEED_EFFECT * within) / repeats;
  return seedsMatter ? normalScores(measurements, byBlock) : scores;
}

function groupsOf(measurements: readonly Measurement[], key: 'instance' | 'block'): number[][] {
  return [...groupBy(measurements.keys(), (run) => measurements[run][key]).values()];
}

function normalScores(measurements: readonly Measurement[], groups: readonly number[][]): Float64Array {
  const scores = new Float64Array(measurements.length);
  for (const group of groups) {
    for (const [k, rank] of ranks(mergeRoundOff(group.map((run) => measurements[run].cost))).entries()) {
      const share = (rank - 0.375) / (group.length + 0.25);
      // Tukey's approximation of the normal quantile.
      scores[group[k]] = 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
    }
  }
  return scores;
}

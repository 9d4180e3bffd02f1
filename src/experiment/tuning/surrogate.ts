import { GaussianProcess } from '../../space/gaussian-process.js';
import { evenly, Kernel, type Observation } from '../../space/kernel.js';
import { coordinatesOf, isOrdered, type Space, type Values } from '../../space/space.js';
import { type Measurement, scoresOf } from './scores.js';

/** The work of a fit grows with the cube of these: the most settings in the model, and in the fit of its kernel. */
const MODELLED = 400;
const KERNEL_FITTED = 160;
/** The kernel is fitted anew whenever the runs have grown by this factor. */
const REFIT_GROWTH = 1.4;

/** A finished run of a setting. Runs of one setting share the very same `values` object. */
export interface Trial extends Measurement {
  readonly values: Values;
}

export interface Belief {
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

  learn(trials: readonly Trial[]): Belief {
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
      this.kernel = this.kernel.fitted(evenly(observations, KERNEL_FITTED), this.runsAtFit === 0 ? 20 : 8);
      this.runsAtFit = trials.length;
    }
    const modelled = mostTelling(observations);
    const model = new GaussianProcess(this.kernel, modelled);
    const estimates = model.estimates();
    const order = [...modelled.keys()].sort((a, b) => estimates[a] - estimates[b]);
    return { model, ranked: order.map((k) => modelled[k].values) };
  }
}

/** Where there are too many: the latest, which have the most runs, the best, and an even choice of the rest. */
function mostTelling<T extends Observation>(observations: readonly T[]): readonly T[] {
  if (observations.length <= MODELLED) return observations;
  const earlier = observations.slice(0, -MODELLED / 2).sort((a, b) => a.mean - b.mean);
  const best = earlier.splice(0, MODELLED / 20);
  return [...best, ...evenly(earlier, MODELLED / 2 - best.length), ...observations.slice(-MODELLED / 2)];
}

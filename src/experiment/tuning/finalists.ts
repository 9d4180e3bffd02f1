import { mean } from 'simple-statistics';
import type { Random } from '../../algorithms/random.js';
import { coordinatesOf, isOrdered, positionOf, type Space, type Values, valueAt } from '../../space/space.js';
import { descend } from './proposals.js';
import type { Belief } from './surrogate.js';

export const FINALISTS = 5;
/** The share of the modelled settings whose centre is a finalist. */
const BEST_SHARE = 0.08;
/** The other finalists come from this many of the best settings. */
const CONSIDERED = 60;
/** Settings that the model correlates more than this are too alike to be raced against each other. */
const SAME_CORRELATION = 0.995;

/**
 * The best setting tried, the centre of the best ones, the model's optimum, and the next best that are not near
 * copies of those before. The first three may coincide.
 */
export function finalistsOf(space: Space, { model, ranked }: Belief, random: Random): Values[] {
  const { kernel } = model;
  const best = ranked.slice(0, Math.ceil(BEST_SHARE * ranked.length));
  const chosen = [ranked[0], centreOf(space, best), descend(space, model, ranked[0], random)];
  for (const values of ranked.slice(1, CONSIDERED)) {
    const point = coordinatesOf(space, values);
    const isNew = chosen.every(
      (other) => kernel.covariance(point, coordinatesOf(space, other)) < SAME_CORRELATION * kernel.signal,
    );
    if (isNew && chosen.length < FINALISTS) chosen.push(values);
  }
  return chosen;
}

/** Averages the settings that make the same choices as the first. On a noisy plateau, its middle beats its luckiest point. */
function centreOf(space: Space, settings: readonly Values[]): Values {
  const [first] = settings;
  const alike = settings.filter((values) =>
    space.every((dimension) => isOrdered(dimension) || values[dimension.name] === first[dimension.name]),
  );
  return Object.fromEntries(
    space.map((dimension) => [
      dimension.name,
      valueAt(dimension, mean(alike.map((values) => positionOf(dimension, values[dimension.name])))),
    ]),
  );
}

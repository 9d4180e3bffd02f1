import { mean } from 'simple-statistics';
import type { Random } from '../../algorithms/random.js';
import type { GaussianProcess } from '../../space/gaussian-process.js';
import {
  coordinatesOf,
  isOrdered,
  positionOf,
  positionsOf,
  type Space,
  type Values,
  valueAt,
  valuesAt,
} from '../../space/space.js';
import type { FittedSurrogate } from './surrogate.js';

/** The settings among which each draw from the model chooses. */
const SHORTLIST = 120;
/** The share of them that is drawn from the whole space. The others lie around the leaders. */
const GLOBAL_SHARE = 0.15;
/** Standard deviations of a move, as shares of a parameter's range. */
const STEP_SIZES = [0.04, 0.1, 0.2, 0.4];
/** A fitted model is too sure of itself, so draws are widened by this factor. */
const EXPLORATION = 1.3;
const DESCENT_STEPS = 150;

/**
 * Thompson sampling: each proposal is the best of a shortlist under one function drawn from the model, so a
 * setting is tried about as often as it is likely to be the best. `leaders` are the best so far, in order.
 */
export function* propose(
  space: Space,
  model: GaussianProcess,
  leaders: readonly Values[],
  random: Random,
): Generator<Values> {
  const shortlist = Array.from({ length: SHORTLIST }, () =>
    random.float() < GLOBAL_SHARE
      ? valuesAt(
          space,
          space.map(() => random.float()),
        )
      : neighbour(space, leaders[Math.floor(random.float() ** 2 * leaders.length)], random),
  );
  const draw = model.sampler(shortlist.map((values) => coordinatesOf(space, values)));
  const left = new Set(shortlist.keys());
  while (left.size > 0) {
    const costs = draw(Float64Array.from(shortlist, () => EXPLORATION * normal(random)));
    const best = [...left].reduce((least, k) => (costs[k] < costs[least] ? k : least));
    left.delete(best);
    yield shortlist[best];
  }
}

/** The setting near `start` that the model expects most of. */
function bestNear(space: Space, model: GaussianProcess, start: Values, random: Random): Values {
  let best = { values: start, cost: model.mean(coordinatesOf(space, start)) };
  for (let step = 0; step < DESCENT_STEPS; step++) {
    const values = neighbour(space, best.values, random, 1 - (0.85 * step) / DESCENT_STEPS);
    const cost = model.mean(coordinatesOf(space, values));
    if (cost < best.cost) best = { values, cost };
  }
  return best.values;
}

/** Moves one parameter for certain, and each other by chance. A move past an end of a range stops at that end. */
function neighbour(space: Space, values: Values, random: Random, reach: number = 1): Values {
  const stepSize = reach * STEP_SIZES[random.below(STEP_SIZES.length)];
  const certain = random.below(space.length);
  const chance = random.float() * Math.min(1, 8 / space.length);
  const positions = positionsOf(space, values);
  const moved = space.map((dimension, k) => {
    if (k !== certain && random.float() >= chance) return values[dimension.name];
    const jumps = k === certain ? 'values' in dimension : !isOrdered(dimension) && random.float() < stepSize;
    if (jumps) return valueAt(dimension, random.float());
    if (!isOrdered(dimension)) return values[dimension.name];
    return valueAt(dimension, Math.max(0, Math.min(1, positions[k] + stepSize * normal(random))));
  });
  return Object.fromEntries(space.map(({ name }, k) => [name, moved[k]]));
}

/** A standard normal random number, by Box and Muller's transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.float())) * Math.cos(2 * Math.PI * random.float());
}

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
export function finalistsOf(space: Space, { model, ranked }: FittedSurrogate, random: Random): Values[] {
  const { kernel } = model;
  const best = ranked.slice(0, Math.ceil(BEST_SHARE * ranked.length));
  const chosen = [ranked[0], centreOf(space, best), bestNear(space, model, ranked[0], random)];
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

import type { Random } from '../../algorithms/random.js';
import type { GaussianProcess } from '../../space/gaussian-process.js';
import {
  coordinatesOf,
  isOrdered,
  positionsOf,
  type Space,
  type Values,
  valueAt,
  valuesAt,
} from '../../space/space.js';

/** The settings among which each draw from the model chooses. */
const SHORTLIST = 120;
/** The share of them that is drawn from the whole space. The others lie around the leaders. */
const GLOBAL_SHARE = 0.15;
/** Standard deviations of a move, as shares of a parameter's range. */
const STRIDES = [0.04, 0.1, 0.2, 0.4];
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
export function descend(space: Space, model: GaussianProcess, start: Values, random: Random): Values {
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
  const stride = reach * STRIDES[random.below(STRIDES.length)];
  const certain = random.below(space.length);
  const chance = random.float() * Math.min(1, 8 / space.length);
  const positions = positionsOf(space, values);
  const moved = space.map((dimension, k) => {
    if (k !== certain && random.float() >= chance) return values[dimension.name];
    const jumps = k === certain ? 'values' in dimension : !isOrdered(dimension) && random.float() < stride;
    if (jumps) return valueAt(dimension, random.float());
    if (!isOrdered(dimension)) return values[dimension.name];
    return valueAt(dimension, Math.max(0, Math.min(1, positions[k] + stride * normal(random))));
  });
  return Object.fromEntries(space.map(({ name }, k) => [name, moved[k]]));
}

/** By Box and Muller's transform. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.float())) * Math.cos(2 * Math.PI * random.float());
}

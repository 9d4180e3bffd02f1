import type { Budget } from '../budget.js';

/**
 * A sweep on n cities, or on at least so many, is long with SWEEP_KICKS · n^1.5 kicks. A budget with more has several.
 * A second is taken to allow so many kicks.
 */
const FEWEST_CITIES = 200;
const SWEEP_KICKS = 5;
const KICKS_PER_SECOND = 20_000;
const MOST_SWEEPS = 100;
/** Steps of the golden ratio spread the offsets of any number of sweeps evenly. */
const OFFSET_STEP = (Math.sqrt(5) - 1) / 2;

/** The search's share of a sweep: most of a short one, in which a gain still serves every level, and less of a long one. */
const SEARCH_SHARE = { short: 0.95, long: 0.55 };
/** A short search has no time to win back the length that heat costs, and length matters most under light loads. */
const HEAT = { short: 0.35, long: 1 };

export interface SweepPlan {
  /** For each sweep, from 0 to 1: where along the front it starts. */
  readonly offsets: readonly number[];
  readonly searchShare: number;
  readonly heat: number;
}

/** One sweep suits a large instance. A small one gains more from several, which start at different ratios. */
export function planSweeps(cities: number, { maxEvaluations, timeLimitSeconds }: Budget): SweepPlan {
  const kicks = Number.isFinite(maxEvaluations) ? maxEvaluations : KICKS_PER_SECOND * timeLimitSeconds;
  const longSweeps = kicks / SWEEP_KICKS / Math.max(cities, FEWEST_CITIES) ** 1.5;
  const length = Math.max(1, Math.min(MOST_SWEEPS, Math.floor(longSweeps)));
  return {
    offsets: Array.from({ length }, (_, k) => (0.5 + k * OFFSET_STEP) % 1),
    searchShare: SEARCH_SHARE.long + (SEARCH_SHARE.short - SEARCH_SHARE.long) / (1 + 10 * longSweeps),
    heat: HEAT.short + (HEAT.long - HEAT.short) * Math.min(1, longSweeps),
  };
}

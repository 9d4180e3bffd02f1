import { mean } from 'simple-statistics';
import { isMinimised } from '../../problem/problem.js';
import { sameObjective } from '../../statistics/round-off.js';
import type { FinishedRun, Results } from '../../store/results.js';

/** What is proved about the runs of one sample. */
export interface Proof {
  /** The tightest bound that its runs proved, or their mean where each run has a tour of its own. */
  readonly bound: number | null;
  /** How many of its runs reach a proved bound. That of a packing algorithm holds for its tour only. */
  readonly provedOptimal: number;
}

/** By instance, the tightest bound that any run proved for all tours. It holds for every solver's runs. */
export function instanceBounds({ instances, settings, runs, problem }: Results): (number | null)[] {
  const tighter = isMinimised(problem) ? Math.max : Math.min;
  const bounds = instances.map((): number | null => null);
  for (const { instance, setting, bound = null } of runs) {
    if (bound !== null && !settings[setting].needsTour)
      bounds[instance] = tighter(bounds[instance] ?? bound, bound);
  }
  return bounds;
}

export function proofOf(
  runs: readonly FinishedRun[],
  toursVary: boolean,
  instanceBound: number | null,
  { problem }: Results,
): Proof {
  const reaches = ({ objective }: FinishedRun, bound: number | null = null): boolean =>
    bound !== null && sameObjective(objective as number, bound);
  const provedOptimal = runs.filter((run) => reaches(run, run.bound) || reaches(run, instanceBound)).length;
  const bounds = runs.flatMap((run) => run.bound ?? []);
  if (bounds.length === 0) return { bound: null, provedOptimal };
  if (toursVary) return { bound: bounds.length === runs.length ? mean(bounds) : null, provedOptimal };
  const tighter = isMinimised(problem) ? Math.max : Math.min;
  return { bound: bounds.reduce((a, b) => tighter(a, b)), provedOptimal };
}

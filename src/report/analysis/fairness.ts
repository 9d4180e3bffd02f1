/** What can make a comparison unfair. Such a comparison is untested, whatever its p-value. */

import type { FinishedRun, Results } from '../../store/results.js';
import { budgetOn } from '../../store/results.js';

export type Unfairness = 'different-units' | 'different-scales' | 'over-time-limit' | 'failed-runs';

/** The share of its runs that may be late, or may fail beyond a rival's share, before an algorithm's lead is in doubt. */
const TOLERATED_SHARE = 0.1;
/** A run is late once it has passed its limit by both of these. */
const LATE_SECONDS = 0.25;
const LATE_SHARE = 0.05;

/** How a setting ran under one budget. */
export interface Conditions {
  readonly evaluationUnit: string | null | undefined;
  /** The budget counts evaluations alone, or some run has used them up. */
  readonly limitedByEvaluations: boolean;
  readonly unstatedScale: string | undefined;
  readonly finished: number;
  /** Runs that failed or timed out. */
  readonly failed: number;
}

/** How each setting ran, by budget and then by setting. */
export function conditionsOf({ budgets, settings, runs }: Results): Conditions[][] {
  const conditions = budgets.map(({ timeLimitSeconds, maxEvaluations }) =>
    settings.map(({ evaluationUnit, unstatedScale }) => ({
      evaluationUnit,
      limitedByEvaluations: maxEvaluations !== null && timeLimitSeconds === null,
      unstatedScale,
      finished: 0,
      failed: 0,
    })),
  );
  for (const { budget, setting, status, evaluations } of runs) {
    const own = conditions[budget][setting];
    own.finished++;
    if (status !== 'done') own.failed++;
    else if (evaluations >= (budgets[budget].maxEvaluations ?? Infinity)) own.limitedByEvaluations = true;
  }
  return conditions;
}

/** Why the results of two settings cannot be compared at all, or null. */
export function mismatchOf(a: Conditions, b: Conditions): Unfairness | null {
  if (a.unstatedScale !== b.unstatedScale) return 'different-scales';
  const unitsKnown = a.evaluationUnit !== undefined && b.evaluationUnit !== undefined;
  const unitsMatter = unitsKnown && (a.limitedByEvaluations || b.limitedByEvaluations);
  return unitsMatter && a.evaluationUnit !== b.evaluationUnit ? 'different-units' : null;
}

/** Means leave out failed runs, which may be just those that would have ended badly. */
export function failsMoreOften(own: Conditions, rival: Conditions): boolean {
  const share = ({ failed, finished }: Conditions): number => failed / Math.max(1, finished);
  return share(own) - share(rival) > TOLERATED_SHARE;
}

/** A user's solver is ended only some time after its limit. The time of a suspended run was not spent on work. */
export function isLate(run: FinishedRun, { budgets, instances }: Results): boolean {
  const limit = budgetOn(budgets[run.budget], instances[run.instance]).timeLimitSeconds ?? Infinity;
  const overrun = run.elapsedSeconds - limit;
  const worked = run.status === 'done' && run.disturbance !== 'suspended';
  return worked && overrun > LATE_SECONDS && overrun > LATE_SHARE * limit;
}

/** Whether enough of one sample's runs are late, or one is so late, that its mean may have gained by it. */
export function areLate(runs: readonly FinishedRun[], meanSeconds: number, results: Results): boolean {
  const late = runs.filter((run) => isLate(run, results));
  if (late.length === 0) return false;
  return (
    late.length > TOLERATED_SHARE * runs.length ||
    isLate({ ...late[0], elapsedSeconds: meanSeconds }, results)
  );
}

/** Whether a sample ran past its limit, and for longer than its rival. */
export function hadMoreTime(
  own: { readonly late: boolean; readonly meanSeconds: number },
  rival: { readonly meanSeconds: number },
): boolean {
  return own.late && !(own.meanSeconds <= (1 + LATE_SHARE) * rival.meanSeconds);
}

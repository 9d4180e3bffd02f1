import { runsPlanned } from '../../store/results.js';
import type { Analysis, Round } from '../analysis/analysis.js';
import { sentences } from './captions.js';

/** How a table of one budget tells the number of runs behind its figures. */
export interface RunCounts {
  /** Such as "10 runs" or "up to 30 runs". Null where there are only reported values. */
  readonly usual: string | null;
  readonly most: number;
  /** What follows a figure that rests on fewer runs, such as " (8/10)". */
  tail(instance: number, setting: number): string;
  readonly legend: string;
}

/** `tune` leaves out runs on purpose, so there the runs that it made stand for those planned. */
export function plannedRuns({ results }: Analysis, round: Round, instance: number, setting: number): number {
  if (round.tuning) return round.samples[instance][setting]?.runs.length ?? 0;
  return runsPlanned(results, { instance, setting, budget: round.index });
}

export function runCountsOf(analysis: Analysis, round: Round): RunCounts {
  const done = (instance: number, setting: number): number =>
    round.samples[instance][setting]?.runs.length ?? 0;
  const plans = new Set<number>();
  let incomplete = false;
  for (const instance of round.instances) {
    for (const setting of round.settings) {
      const planned = plannedRuns(analysis, round, instance, setting);
      if (planned > 0) plans.add(planned);
      incomplete ||= done(instance, setting) < planned;
    }
  }
  const most = Math.max(0, ...plans);
  const uneven = plans.size > 1;
  return {
    usual: most === 0 ? null : most === 1 ? 'one run' : `${uneven ? 'up to ' : ''}${most} runs`,
    most,
    tail: (instance, setting) => {
      const [n, planned] = [done(instance, setting), plannedRuns(analysis, round, instance, setting)];
      return n < planned ? ` (${n}/${planned})` : uneven && n > 0 ? ` (${n})` : '';
    },
    legend: sentences(
      uneven && '(n): the number of runs.',
      incomplete && `(n/${uneven ? 'm' : most}): runs done of those planned.`,
    ),
  };
}

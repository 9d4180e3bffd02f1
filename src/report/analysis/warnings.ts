import { scoreSign } from '../../problem/problems.js';
import type { FinishedRun, Results } from '../../store/results.js';
import { counted, listed } from '../wording.js';
import type { Analysis } from './analysis.js';

/** Published values are rounded to two decimals. */
const ROUNDING = 0.005;

/** What a reader must know before trusting the tables. */
export function warningsOf(analysis: Analysis): string[] {
  const { results } = analysis;
  return [
    gaps(results),
    ...disturbances(results),
    overruns(results),
    ...mixedMachines(results),
    records(analysis),
  ].filter((warning) => warning !== null);
}

export function countPlanned({ instances, settings, budgets, seeds }: Results): number {
  return instances.length * settings.length * budgets.length * seeds.length;
}

function gaps(results: Results): string | null {
  const count = (status: string): number => results.runs.filter((run) => run.status === status).length;
  const causes = [
    [count('failed'), 'failed'],
    [count('timeout'), 'timed out'],
    [countPlanned(results) - results.runs.length, 'not run yet'],
  ] as const;
  const parts = causes.flatMap(([runs, cause]) =>
    runs > 0 ? [`${runs.toLocaleString('en-US')} ${cause}`] : [],
  );
  if (parts.length === 0) return null;
  const done = `${count('done').toLocaleString('en-US')} of ${counted(countPlanned(results), 'planned run')}`;
  return `The report rests on ${done}: ${listed(parts)}.`;
}

function disturbances(results: Results): string[] {
  const causes = { suspended: 'suspended, as by a sleeping laptop', starved: 'starved of CPU' };
  return Object.entries(causes).flatMap(([disturbance, cause]) => {
    const runs = results.runs.filter((run) => run.disturbance === disturbance);
    if (runs.length === 0) return [];
    const subject = counted(runs.length, 'run was', 'runs were');
    return `${subject} ${cause}, and had less time than the limit says (${byLabel(runs, results)}). Such runs stay in the tables until they are repeated with --retry-disturbed.`;
  });
}

/** A solver of the user's own is ended only after a grace, and what it has found by then counts. */
function overruns(results: Results): string | null {
  const runs = results.runs.filter(({ status, disturbance, budget, elapsedSeconds }) => {
    const limit = results.budgets[budget].timeLimitSeconds ?? Number.POSITIVE_INFINITY;
    return status === 'done' && disturbance === null && elapsedSeconds > limit + Math.max(0.25, 0.05 * limit);
  });
  if (runs.length === 0) return null;
  return `${counted(runs.length, 'run')} took clearly longer than the time limit (${byLabel(runs, results)}).`;
}

function byLabel(runs: readonly FinishedRun[], { settings }: Results): string {
  const counts = settings.map(() => 0);
  for (const run of runs) counts[run.setting]++;
  return listed(
    counts.flatMap((count, setting) => (count > 0 ? [`${count} of ${settings[setting].label}`] : [])),
  );
}

function mixedMachines({ machines, runs }: Results): string[] {
  const used = [...new Set(runs.map((run) => run.machine))].map((machine) => machines[machine]);
  const cpus = [...new Set(used.map((machine) => machine.cpu))];
  const versions = [...new Set(used.map((machine) => machine.version))];
  return [
    ...(cpus.length > 1
      ? [`The runs come from different CPUs (${listed(cpus)}), so equal time does not mean equal work.`]
      : []),
    ...(versions.length > 1
      ? [`The runs come from different versions of thieflab (${listed(versions)}).`]
      : []),
  ];
}

function records({ results, references }: Analysis): string | null {
  const sign = scoreSign(results.problem);
  const beaten = references.flatMap(({ value, bestFound }, instance) =>
    value !== null && bestFound !== null && sign * (bestFound - value) > ROUNDING
      ? [`${results.instances[instance].name} (${Number(bestFound.toFixed(3))} against ${value})`]
      : [],
  );
  return beaten.length > 0 ? `A run beats the best-known value of ${listed(beaten)}.` : null;
}

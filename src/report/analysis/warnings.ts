import { failureCauses } from '../../store/failure-causes.js';
import type { FinishedRun, Results } from '../../store/results.js';
import { falseNameWarning } from '../../suite/identity.js';
import { counted, listed } from '../wording.js';
import type { Analysis } from './analysis.js';
import { isLate } from './fairness.js';
import { recordWarnings } from './records-beaten.js';
import { instancesPastNadir } from './verdict.js';

const MAX_FALSE_NAMES = 3;
const MAX_FAILING = 3;

/** What a reader must know before trusting the tables. */
export function warningsOf(analysis: Analysis): string[] {
  const { results } = analysis;
  return [
    ...(results.notes ?? []),
    missingRuns(results),
    ...failingSettings(analysis),
    ...disturbances(results),
    overruns(results),
    keptRuns(results),
    unknownUnits(analysis),
    frontsPastNadir(analysis),
    ...mixedMachines(results),
    ...falseNames(results),
    roundedValues(analysis),
    ...recordWarnings(analysis),
  ].filter((warning) => warning !== null);
}

/** `tune` leaves out runs on purpose, so its plan is just the runs that it made. */
export function countPlanned({
  instances,
  settings,
  budgets,
  seeds,
  planned,
  tunings,
  runs,
}: Results): number {
  if (tunings?.length) return runs.length;
  if (planned) return planned.flat(2).reduce((sum, count) => sum + count, 0);
  return instances.length * settings.length * budgets.length * seeds.length;
}

function missingRuns(results: Results): string | null {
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

/** The settings that failures keep out of the ranks, by their most frequent error. */
function failingSettings({ results, byBudget }: Analysis): string[] {
  const failures = new Map(
    byBudget.flatMap(({ ranking }) => ranking.unranked.map((k): [number, FinishedRun[]] => [k, []])),
  );
  for (const run of results.runs) if (run.status !== 'done') failures.get(run.setting)?.push(run);
  const labelsByCause = new Map<string, string[]>();
  for (const [setting, runs] of failures) {
    const [cause] = failureCauses(runs);
    if (!cause) continue;
    const { label } = results.settings[setting];
    if (!labelsByCause.get(cause.summary)?.push(label)) labelsByCause.set(cause.summary, [label]);
  }
  const causes = [...labelsByCause];
  const rest = causes.slice(MAX_FAILING).flatMap(([, labels]) => labels);
  const leftOut = (labels: string[]): string => `The ranks leave out ${listed(labels)}, whose runs failed`;
  return [
    ...causes
      .slice(0, MAX_FAILING)
      .map(([cause, labels]) => `${leftOut(labels)}: ${cause.replace(/\.?$/, '.')}`),
    ...(rest.length > 0 ? [`${leftOut(rest)} in other ways.`] : []),
  ];
}

function disturbances(results: Results): string[] {
  const causes = { suspended: 'suspended, as by a sleeping laptop', starved: 'starved of CPU' };
  return Object.entries(causes).flatMap(([disturbance, cause]) => {
    const runs = results.runs.filter((run) => run.disturbance === disturbance);
    if (runs.length === 0) return [];
    const subject = counted(runs.length, 'run was', 'runs were');
    return `${subject} ${cause}, and had less CPU time than the clock shows (${byLabel(runs, results)}). Such runs stay in the tables until they are repeated with --retry-disturbed.`;
  });
}

/** The warning about runs that were kept across an edit of their solver. The setup tables show it too. */
export function keptRuns(results: Results): string | null {
  const runs = results.runs.filter((run) => run.kept);
  if (runs.length === 0) return null;
  return `${counted(runs.length, 'run was', 'runs were')} kept from before an edit of the solver that was declared harmless (${byLabel(runs, results)}).`;
}

function overruns(results: Results): string | null {
  const runs = results.runs.filter((run) => isLate(run, results));
  if (runs.length === 0) return null;
  return `${counted(runs.length, 'run')} took clearly longer than the time limit (${byLabel(runs, results)}).`;
}

/** Other people's CSV files do not say what an evaluation is. */
function unknownUnits({ results, byBudget }: Analysis): string | null {
  const unknown = byBudget.flatMap(({ ranking: { contenders }, conditions }) =>
    contenders.length > 1 && contenders.some((k) => conditions[k].limitedByEvaluations)
      ? contenders.filter((k) => conditions[k].evaluationUnit === undefined && conditions[k].finished > 0)
      : [],
  );
  if (unknown.length === 0) return null;
  const labels = [...new Set(unknown)].map((setting) => results.settings[setting].label);
  return `What counts as an evaluation is not known for ${listed(labels)}. The comparison is fair only if all algorithms count the same thing.`;
}

function frontsPastNadir(analysis: Analysis): string | null {
  const instances = new Set(analysis.byBudget.flatMap((atBudget) => instancesPastNadir(analysis, atBudget)));
  const names = [...instances].map((instance) => analysis.results.instances[instance].name);
  if (names.length === 0) return null;
  return `On ${listed(names)}, every front lies past the nadir, so all hypervolumes are 0 however the fronts differ.`;
}

function byLabel(runs: readonly FinishedRun[], { settings }: Results): string {
  const counts = settings.map(() => 0);
  for (const run of runs) counts[run.setting]++;
  return listed(
    counts.flatMap((count, setting) => (count > 0 ? [`${count} of ${settings[setting].label}`] : [])),
  );
}

function mixedMachines({ machines, runs }: Results): string[] {
  const used = [...new Set(runs.map((run) => run.machine))]
    .map((machine) => machines[machine])
    .filter((machine) => !machine.imported);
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

function falseNames({ instances }: Results): string[] {
  const warnings = instances.flatMap((instance) => falseNameWarning(instance) ?? []);
  const more = warnings.length - MAX_FALSE_NAMES;
  if (more <= 1) return warnings;
  return [
    ...warnings.slice(0, MAX_FALSE_NAMES),
    `${more} more instances bear a name of the suite without being that instance.`,
  ];
}

/** Papers print whole numbers, so a reported 4109 may be the very solution that scores 4109.3 here. */
function roundedValues({ results, byBudget }: Analysis): string | null {
  const names = results.instances.filter((_, instance) =>
    byBudget.some(({ samples: { [instance]: row } }) =>
      row.some(
        (value) =>
          value?.reported &&
          Number.isInteger(value.mean) &&
          Math.abs(value.mean) > 10 &&
          row.some(
            (own) =>
              own &&
              !own.reported &&
              own.meanScore !== value.meanScore &&
              Math.abs(own.mean - value.mean) < 1,
          ),
      ),
    ),
  );
  if (names.length === 0) return null;
  return `On ${listed(names.map(({ name }) => name))}, a mean is within 1 of a reported whole number. Their order there may be due to rounding alone.`;
}

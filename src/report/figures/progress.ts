import type { FinishedRun, PlannedBudget, PlannedSetting } from '../../store/results.js';
import type { Sample } from '../analysis/samples.js';
import { listed } from '../wording.js';
import { type Axis, linearAxis, logAxis, tickText } from './drawing/axes.js';
import { type AxisType, type Caveat, labelsOf, type Subject } from './drawing/figure.js';
import { type Label, shortenedApart } from './drawing/lettering.js';
import type { Pen } from './drawing/palette.js';

const GRID_POINTS = 100;
const MAX_DECADES = 4;
/** A trace is a list of (seconds, evaluations, objective) triples. */
const TRIPLE = 3;

/** What a run spends, and so what the horizontal axis of a plot of its progress counts. */
export interface Effort {
  readonly noun: 'time' | 'evaluations';
  readonly axisLabel: string;
  /** Its place in each triple of a trace. */
  readonly place: number;
  /** The axis reaches at least this far. */
  readonly minSpan: number;
  spentBy(run: FinishedRun): number;
  tickText(value: number): string;
}

const TIME: Effort = {
  noun: 'time',
  axisLabel: 'Time (s)',
  place: 0,
  minSpan: 1e-3,
  spentBy: (run) => run.elapsedSeconds,
  tickText,
};

const EVALUATIONS: Effort = {
  noun: 'evaluations',
  axisLabel: 'Evaluations',
  place: 1,
  minSpan: 10,
  spentBy: (run) => run.evaluations,
  tickText: (value) => value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 4 }),
};

export function effortOf({ maxEvaluations }: PlannedBudget): Effort {
  return maxEvaluations === null ? TIME : EVALUATIONS;
}

/** Points evenly spaced along the axis, from the first result of any run to the end of the longest. */
export function effortGrid(
  { place, minSpan, spentBy }: Effort,
  samples: readonly Sample[],
  type: AxisType = 'log',
): number[] {
  let [first, last] = [Infinity, minSpan];
  for (const { runs } of samples) {
    for (const run of runs) {
      first = Math.min(first, run.trace[place] ?? spentBy(run));
      last = Math.max(last, spentBy(run), run.trace.at(place - TRIPLE) ?? 0);
    }
  }
  const lowest = Math.max(last / 10 ** MAX_DECADES, minSpan / 10);
  const span = last / Math.min(last / 10, Math.max(first, lowest));
  const shares = Array.from({ length: GRID_POINTS }, (_, k) => k / (GRID_POINTS - 1));
  return shares.map((share) => (type === 'log' ? last / span ** (1 - share) : last * share));
}

/** The axis that a grid spans. */
export function effortAxis(
  effort: Effort,
  grid: readonly number[],
): { label: string; axis(room: number): Axis } {
  const domain = [grid[0], grid[grid.length - 1]] as const;
  return {
    label: effort.axisLabel,
    axis: (room) =>
      grid[0] > 0
        ? logAxis(domain, room, effort.tickText)
        : { ...linearAxis(domain, room), tickFormat: effort.tickText },
  };
}

/** Calls `visit` for each segment of the grid, `from` up to but not including `to`, over which a run's best is one objective. */
export function followRun(
  run: FinishedRun,
  { place, spentBy }: Effort,
  grid: readonly number[],
  visit: (from: number, to: number, objective: number) => void,
): void {
  const { trace } = run;
  const traced = trace.length > 0;
  let from = 0;
  while (from < grid.length && grid[from] < (traced ? trace[place] : spentBy(run))) from++;
  for (let next = TRIPLE; next < trace.length; next += TRIPLE) {
    let to = from;
    while (to < grid.length && grid[to] < trace[next + place]) to++;
    if (to > from) visit(from, to, trace[next - 1]);
    from = to;
  }
  if (from < grid.length)
    visit(from, grid.length, traced ? trace[trace.length - 1] : (run.objective as number));
}

/** A setting whose progress a plot can show. */
export interface Series extends Label {
  readonly pen: Pen;
  /** One for each instance of the plot on which it has results. */
  readonly samples: readonly Sample[];
}

const FREE_TOUR: Caveat = {
  mark: '◊',
  note: 'Packs a tour that was built off the clock, so it can seem to lead early.',
  concerns: ({ needsTour }) => needsTour,
};

const OWN_TRACE: Caveat = {
  mark: '¶',
  note: 'This curve is self-reported: only the final solution was scored.',
  concerns: ({ ownTrace }) => ownTrace === true,
};

const REASONS = {
  missing: 'results are missing',
  reported: 'reported values have no runs',
  imported: 'imported runs have no trace',
  uncounted: 'no evaluations were counted',
};

/**
 * The settings that have a pen and traces on at least `needed` of these instances, and what a reader must be told
 * about them and about the rest.
 */
export function seriesOf(
  subject: Subject,
  instances: readonly number[],
  needed: number = instances.length,
): { series: Series[]; notes: string[] } {
  const candidates = candidatesOf(subject, instances, needed);
  const shown = candidates.filter(({ reason }) => reason === null);
  // Where all of them pack a tour, none has a head start on another.
  const allPack = shown.every(({ setting }) => setting.needsTour);
  const { labels, notes } = labelsOf(
    subject,
    shown.map(({ index }) => index),
    instances,
    allPack ? [OWN_TRACE] : [FREE_TOUR, OWN_TRACE],
  );
  if (allPack) notes.push('Each packs a tour that was built off the clock.');
  const names = shortenedApart(candidates.map(({ setting }) => setting.label));
  for (const [key, reason] of Object.entries(REASONS)) {
    const absent = names.filter((_, k) => candidates[k].reason === key);
    if (absent.length > 0) notes.push(`Not shown, since ${reason}: ${listed(absent)}.`);
  }
  return { series: shown.map(({ pen, samples }, k) => ({ ...labels[k], pen, samples })), notes };
}

/** How many curves a plot of one instance has. It is much quicker than `seriesOf`, which words the notes too. */
export function countSeries(subject: Subject, instance: number): number {
  return candidatesOf(subject, [instance], 1).filter(({ reason }) => reason === null).length;
}

interface Candidate extends Pick<Series, 'pen' | 'samples'> {
  readonly index: number;
  readonly setting: PlannedSetting;
  readonly reason: keyof typeof REASONS | null;
}

/** The settings of the budget that have a pen, each with the reason why it has no curve, or null. */
function candidatesOf(
  { analysis, atBudget, palette }: Subject,
  instances: readonly number[],
  needed: number,
): Candidate[] {
  // A metric is known only at the end of a run.
  if (analysis.results.metric) return [];
  const effort = effortOf(atBudget.budget);
  return [...palette]
    .filter(([index]) => atBudget.settings.includes(index))
    .map(([index, pen]) => {
      const setting = analysis.results.settings[index];
      const samples = instances.flatMap((instance) => atBudget.samples[instance][index] ?? []);
      const reason = samples.length < Math.max(1, needed) ? 'missing' : whyNoCurve(setting, samples, effort);
      return { index, setting, pen, samples, reason };
    });
}

function whyNoCurve(
  { origin, ownTrace }: PlannedSetting,
  samples: readonly Sample[],
  effort: Effort,
): keyof typeof REASONS | null {
  if (origin) return origin;
  if (effort !== EVALUATIONS) return null;
  const counted = !ownTrace && samples.some(({ runs }) => runs.some((run) => run.evaluations > 0));
  return counted ? null : 'uncounted';
}

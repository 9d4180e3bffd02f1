import type { PlotOptions } from '@observablehq/plot';
import type { FinishedRun, PlannedBudget } from '../../store/results.js';
import type { Sample } from '../analysis/samples.js';
import { LABEL_BELOW, tickText } from './axes.js';
import { textWidth } from './lettering.js';

const GRID_POINTS = 100;
const MOST_DECADES = 4;
/** A trace is a list of (seconds, evaluations, objective) triples. */
const TRIPLE = 3;

/** What a run spends, and so what the horizontal axis of a plot of its progress counts. */
export interface Effort {
  readonly noun: 'time' | 'evaluations';
  readonly axisLabel: string;
  /** Its place in each triple of a trace. */
  readonly place: number;
  /** The axis reaches at least this far. */
  readonly least: number;
  spentBy(run: FinishedRun): number;
  tickText(value: number): string;
}

const TIME: Effort = {
  noun: 'time',
  axisLabel: 'Time (s)',
  place: 0,
  least: 1e-3,
  spentBy: (run) => run.elapsedSeconds,
  tickText,
};

export const EVALUATIONS: Effort = {
  noun: 'evaluations',
  axisLabel: 'Evaluations',
  place: 1,
  least: 10,
  spentBy: (run) => run.evaluations,
  tickText: (value) => value.toLocaleString('en-US', { notation: 'compact' }),
};

export function effortOf({ maxEvaluations }: PlannedBudget): Effort {
  return maxEvaluations === null ? TIME : EVALUATIONS;
}

/** Points evenly spaced on a log scale, from the first result of any run to the end of the longest. */
export function effortGrid({ place, least, spentBy }: Effort, samples: readonly Sample[]): number[] {
  let [first, last] = [Infinity, least];
  for (const { runs } of samples) {
    for (const run of runs) {
      first = Math.min(first, run.trace[place] ?? spentBy(run));
      last = Math.max(last, spentBy(run), run.trace.at(place - TRIPLE) ?? 0);
    }
  }
  const lowest = Math.max(last / 10 ** MOST_DECADES, least / 10);
  const span = last / Math.min(last / 10, Math.max(first, lowest));
  return Array.from({ length: GRID_POINTS }, (_, k) => last / span ** (1 - k / (GRID_POINTS - 1)));
}

/** A log axis of `room` pixels. It has ticks at 2 and 5 between the powers of ten where their labels fit. */
export function effortAxis(effort: Effort, grid: readonly number[], room: number): PlotOptions['x'] {
  const [first, last] = [grid[0], grid[grid.length - 1]];
  const ticksAt = (factors: number[]): number[] => {
    const ticks: number[] = [];
    for (let power = Math.floor(Math.log10(first)); 10 ** power <= last; power++) {
      ticks.push(...factors.map((factor) => factor * 10 ** power));
    }
    return ticks.filter((tick) => tick >= first && tick <= last);
  };
  const dense = ticksAt([1, 2, 5]);
  const fits = (room * Math.log(2)) / Math.log(last / first) > textWidth(dense.map(effort.tickText)) + 6;
  return {
    type: 'log',
    domain: [first, last],
    ticks: fits ? dense : ticksAt([1]),
    tickFormat: effort.tickText,
    label: effort.axisLabel,
    line: true,
    ...LABEL_BELOW,
  };
}

/** Calls `visit` for each stretch of the grid, `from` up to but not including `to`, over which a run's best is one objective. */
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

import { scoreSign } from '../../problem/problem.js';
import type { Sample } from '../analysis/samples.js';
import { leftOutSentence, referenceLegend, sentences } from '../tables/captions.js';
import { counted } from '../wording.js';
import { shareAxis } from './drawing/axes.js';
import { lineChart, withLegend } from './drawing/charts.js';
import type { Drawing, Sketch, Subject } from './drawing/figure.js';
import { selectionSentence } from './drawing/palette.js';
import { effortAxis, effortGrid, effortOf, followRun, type Series, seriesOf } from './progress.js';

/** A target is reached when the gap in percent is at most this. The easiest comes first. */
const TARGETS = [10, 5, 2, 1, 0.5, 0.1];
/** A value that lies exactly on a target has reached it, however the division rounds. */
const TOLERANCE = 1e-9;

/** None where no instance has both a gap and results of every algorithm, or no run has a trace. */
export function targetFigure(subject: Subject): Sketch[] {
  const { analysis, atBudget } = subject;
  const instances = atBudget.ranking.instances.filter((instance) => analysis.references[instance].value);
  const { series, notes } = seriesOf(subject, instances);
  if (series.length === 0) return [];
  const caption = sentences(
    `The share of six targets that the runs have reached, averaged over ${counted(instances.length, 'instance')}. The targets are gaps of ${TARGETS.join(', ')}%.`,
    selectionSentence(analysis, subject.palette),
    referenceLegend(analysis),
    // The notes name the settings that have no curve.
    leftOutSentence(analysis, { ...atBudget.ranking, unranked: [] }),
  );
  return [
    {
      name: 'targets',
      kind: 'targets',
      caption,
      draw: (width) => ({ ...draw(subject, series, width), notes }),
    },
  ];
}

/** The share of targets reached at each point of the grid. Instances weigh the same, however many runs are done. */
export function sharesReached(
  { analysis, atBudget }: Subject,
  samples: readonly Sample[],
  grid: readonly number[],
): number[] {
  const effort = effortOf(atBudget.budget);
  const sign = scoreSign(analysis.results.problem);
  const shares = grid.map(() => 0);
  for (const { runs, instance } of samples) {
    // The gap is linear in the objective, so each target is one score, and no gap need be worked out for each run.
    const reference = analysis.references[instance].value as number;
    const thresholds = TARGETS.map(
      (target) => sign * reference - ((target + TOLERANCE) / 100) * Math.abs(reference),
    );
    const changes = new Int32Array(grid.length + 1);
    const count = (from: number, to: number, objective: number): void => {
      let reached = 0;
      while (reached < thresholds.length && sign * objective >= thresholds[reached]) reached++;
      changes[from] += reached;
      changes[to] -= reached;
    };
    for (const run of runs) followRun(run, effort, grid, count);
    for (let point = 0, reached = 0; point < grid.length; point++) {
      reached += changes[point];
      shares[point] += reached / (TARGETS.length * runs.length * samples.length);
    }
  }
  return shares;
}

function draw(subject: Subject, series: readonly Series[], width: number): Drawing {
  const effort = effortOf(subject.atBudget.budget);
  const grid = effortGrid(
    effort,
    series.flatMap(({ samples }) => samples),
    subject.axis,
  );
  const curves = series.map((one) => ({
    ...one,
    points: sharesReached(subject, one.samples, grid).map((share, point) => [grid[point], share] as const),
  }));
  const highest = Math.max(...curves.map(({ points }) => points[points.length - 1][1]));
  const y = {
    label: 'Targets reached',
    axis: () => shareAxis([0.1, 0.25, 0.5].find((top) => highest < top)),
  };
  const chart = lineChart({ width, x: effortAxis(effort, grid), y, curves, stepped: true });
  return { ...withLegend(chart, curves), title: `Targets reached over ${effort.noun}` };
}

import * as Plot from '@observablehq/plot';
import { scoreSign } from '../../problem/problem.js';
import type { Sample } from '../analysis/samples.js';
import { leftOutSentence, referenceLegend, sentences } from '../tables/captions.js';
import { counted } from '../wording.js';
import { BOTTOM_MARGIN, labelBeside } from './axes.js';
import { type Curves, curvesOf } from './curves.js';
import { type Drawing, legend, plotHeight, plotted } from './drawing.js';
import { effortAxis, effortGrid, effortOf, followRun } from './effort.js';
import type { Sketch, Subject } from './figure.js';
import { selectionSentence } from './palette.js';

/** A target is reached when the gap in percent is at most this. The easiest comes first. */
const TARGETS = [10, 5, 2, 1, 0.5, 0.1];
/** A value that lies exactly on a target has reached it, however the division rounds. */
const TOLERANCE = 1e-9;
const MARGIN_LEFT = 62;

/** None where no instance has both a gap and results of every algorithm, or no run has a trace. */
export function targetFigure(subject: Subject): Sketch[] {
  const { analysis, round } = subject;
  const instances = round.ranking.instances.filter((instance) => analysis.references[instance].value);
  const curves = curvesOf(subject, instances);
  if (curves.series.length === 0) return [];
  const caption = sentences(
    `The share of six targets that the done runs have reached, averaged over ${counted(instances.length, 'instance')}. The targets are gaps of ${TARGETS.join(', ')}%.`,
    selectionSentence(analysis, subject.palette),
    referenceLegend(analysis),
    leftOutSentence(analysis, round.ranking),
  );
  return [{ name: 'targets', kind: 'targets', caption, draw: (width) => draw(subject, curves, width) }];
}

/** The share of targets reached at each point of the grid. Instances weigh the same, however many runs are done. */
export function sharesReached(
  { analysis, round }: Subject,
  samples: readonly Sample[],
  grid: readonly number[],
): number[] {
  const effort = effortOf(round.budget);
  const sign = scoreSign(analysis.results.problem);
  const shares = grid.map(() => 0);
  for (const { runs, instance } of samples) {
    // The gap is linear in the objective, so each target is one score, and no gap need be worked out for each run.
    const reference = analysis.references[instance].value as number;
    const least = TARGETS.map(
      (target) => sign * reference - ((target + TOLERANCE) / 100) * Math.abs(reference),
    );
    const changes = new Int32Array(grid.length + 1);
    const count = (from: number, to: number, objective: number): void => {
      let reached = 0;
      while (reached < least.length && sign * objective >= least[reached]) reached++;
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

function draw(subject: Subject, { series, notes }: Curves, width: number): Drawing {
  const effort = effortOf(subject.round.budget);
  const grid = effortGrid(
    effort,
    series.flatMap(({ samples }) => samples),
  );
  const shares = series.map(({ samples }) => sharesReached(subject, samples, grid));
  const highest = Math.max(...shares.flat());
  const body = plotted({
    width,
    height: plotHeight(width),
    marginLeft: MARGIN_LEFT,
    marginRight: 24,
    marginBottom: BOTTOM_MARGIN,
    x: effortAxis(effort, grid, width - MARGIN_LEFT - 24),
    y: {
      domain: [0, [0.1, 0.25, 0.5].find((top) => highest < top) ?? 1],
      insetBottom: 4,
      grid: true,
      ticks: 5,
      tickFormat: '.0%',
      ...labelBeside('Targets reached', MARGIN_LEFT),
    },
    marks: series.map(({ pen }, k) =>
      Plot.line(
        shares[k].map((share, point) => [grid[point], share]),
        { curve: 'step-after', stroke: pen.colour, strokeDasharray: pen.dash, strokeWidth: 1.8 },
      ),
    ),
  });
  const key = legend(series, plotHeight(width), width);
  const title = `Targets reached over ${effort.noun}`;
  return { title, width, height: plotHeight(width) + key.height, body: body + key.svg, notes };
}

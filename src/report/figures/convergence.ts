import * as Plot from '@observablehq/plot';
import { median } from 'simple-statistics';
import { scoreSign } from '../../problem/problem.js';
import { quantile } from '../../statistics/summary.js';
import type { Sample } from '../analysis/samples.js';
import { measure, sentences } from '../tables/captions.js';
import { BOTTOM_MARGIN, farBehind, labelBeside, padded, tickText } from './axes.js';
import { type Curves, curvesOf } from './curves.js';
import { type Drawing, INK, legend, plotHeight, plotted } from './drawing.js';
import { type Effort, effortAxis, effortGrid, effortOf, followRun } from './effort.js';
import type { Sketch, Subject } from './figure.js';
import { SMALL_FONT_SIZE, textWidth } from './lettering.js';
import { selectionSentence } from './palette.js';

/** The axis reaches this share of the best value beyond the final results, to show the approach. */
const APPROACH = 0.03;

/** The quartiles of the runs' scores (higher is better). One is not finite while too many runs have no solution. */
interface Point {
  /** Seconds or evaluations. */
  readonly spent: number;
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

/** None where no run on the instance has a trace. */
export function convergenceFigure(subject: Subject, instance: number): Sketch[] {
  const curves = curvesOf(subject, [instance]);
  if (curves.series.length === 0) return [];
  const name = `convergence-${subject.analysis.results.instances[instance].name}`;
  const caption = sentences(
    'The best solution so far: the median of the runs, in a band between their quartiles. A dot marks when the median run ended. Early values may lie off the scale.',
    selectionSentence(subject.analysis, subject.palette),
  );
  return [{ name, kind: 'convergence', caption, draw: (width) => draw(subject, instance, curves, width) }];
}

function curveOf({ runs }: Sample, effort: Effort, grid: readonly number[], sign: number): Point[] {
  const scores = grid.map(() => new Float64Array(runs.length).fill(-Infinity));
  for (const [k, run] of runs.entries()) {
    followRun(run, effort, grid, (from, to, objective) => {
      for (let point = from; point < to; point++) scores[point][k] = sign * objective;
    });
  }
  const points = grid.map((spent, point) => {
    const sorted = scores[point].sort();
    return {
      spent,
      low: quantile(sorted, 0.25),
      middle: quantile(sorted, 0.5),
      high: quantile(sorted, 0.75),
    };
  });
  const moves = (a: Point, b?: Point): boolean =>
    a.low !== b?.low || a.middle !== b.middle || a.high !== b.high;
  return points.filter(
    (point, k) => Number.isFinite(point.middle) && (k === grid.length - 1 || moves(point, points[k - 1])),
  );
}

/** The first point of the curve by which half of the runs have ended. */
function endOf({ runs }: Sample, curve: readonly Point[], effort: Effort, grid: readonly number[]): Point {
  const ended = Math.max(curve[0].spent, median(runs.map(effort.spentBy)));
  const spent = grid.find((point) => point >= ended) ?? grid[grid.length - 1];
  return { ...(curve.findLast((point) => point.spent <= spent) as Point), spent };
}

function draw({ analysis, round }: Subject, instance: number, curves: Curves, width: number): Drawing {
  const { results, references } = analysis;
  const sign = scoreSign(results.problem);
  const effort = effortOf(round.budget);
  const drawn = curves.series.map((entry) => ({ ...entry, sample: entry.samples[0] }));
  const behind = farBehind(drawn.map(({ sample }) => sample));
  const inView = drawn.filter(({ sample }) => !behind.has(sample));
  const grid = effortGrid(
    effort,
    inView.map(({ sample }) => sample),
  );
  const series = inView.map((entry) => ({ ...entry, curve: curveOf(entry.sample, effort, grid, sign) }));

  const finals = series.map(({ curve }) => curve[curve.length - 1]);
  const top = Math.max(...finals.map((point) => point.high));
  const worstFinal = Math.min(...finals.map((point) => point.low));
  const earliest = Math.min(...series.map(({ curve }) => curve[0].middle), worstFinal);
  const bottom = Math.max(
    earliest,
    worstFinal - Math.max(0.5 * (top - worstFinal), APPROACH * Math.abs(top)),
  );
  const { value, source } = references[instance];
  const near = value !== null && source !== 'best-found' && Math.abs(sign * value - top) <= top - bottom;
  const known = near ? [value] : [];
  const ends = [sign * bottom, sign * top, ...known];
  const domain = padded(Math.min(...ends), Math.max(...ends));
  // What lies off the scale is drawn on its edge, which needs no clip path and so no id.
  const y = (score: number): number => Math.max(domain[0], Math.min(domain[1], sign * score));
  const floor = sign * domain[sign > 0 ? 0 : 1];
  const entered = (curve: Point[]): Point[] => {
    const first = curve.findIndex((point) => point.middle >= floor);
    return first > 0 ? [{ ...curve[first], middle: floor }, ...curve.slice(first)] : curve;
  };

  const marginLeft = textWidth(domain.map((end) => tickText(Number(end.toPrecision(6))))) + 34;
  const height = plotHeight(width);
  const body = plotted({
    width,
    height,
    marginLeft,
    marginRight: 24,
    marginBottom: BOTTOM_MARGIN,
    x: effortAxis(effort, grid, width - marginLeft - 24),
    y: {
      domain,
      grid: true,
      ticks: 5,
      tickFormat: tickText,
      ...labelBeside(measure(analysis).name, marginLeft),
    },
    marks: [
      Plot.ruleY(known, { stroke: INK, strokeDasharray: '3 3' }),
      Plot.text(known, {
        y: (at) => at,
        text: () => 'best known',
        frameAnchor: 'left',
        dx: 4,
        dy: -8,
        fontSize: SMALL_FONT_SIZE,
      }),
      series.map(({ curve, pen }) =>
        Plot.areaY(entered(curve), {
          x: 'spent',
          y1: (point) => y(point.low),
          y2: (point) => y(point.high),
          curve: 'step-after',
          fill: pen.colour,
          fillOpacity: 0.16,
        }),
      ),
      series.map(({ curve, pen, sample }) => [
        Plot.line(entered(curve), {
          x: 'spent',
          y: (point) => y(point.middle),
          curve: 'step-after',
          stroke: pen.colour,
          strokeDasharray: pen.dash,
          strokeWidth: 1.8,
        }),
        Plot.dot([endOf(sample, curve, effort, grid)], {
          x: 'spent',
          y: (point) => y(point.middle),
          fill: pen.colour,
          r: 3.2,
        }),
      ]),
    ],
  });
  const key = legend(
    drawn.map((entry) =>
      behind.has(entry.sample) ? { ...entry, mark: `${entry.mark} (off scale)` } : entry,
    ),
    height,
    width,
  );
  const title = results.instances[instance].name;
  return { title, width, height: height + key.height, body: body + key.svg, notes: curves.notes };
}

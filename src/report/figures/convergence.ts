import * as Plot from '@observablehq/plot';
import { median } from 'simple-statistics';
import { scoreSign } from '../../problem/problems.js';
import { quantile } from '../../statistics/summary.js';
import type { Sample } from '../analysis/samples.js';
import { measure, sentences } from '../tables/captions.js';
import {
  BOTTOM_MARGIN,
  farBehind,
  followRun,
  labelBeside,
  padded,
  tickText,
  timeAxis,
  timeGrid,
} from './axes.js';
import { type Drawing, INK, legend, plotted } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { shortened, textWidth } from './lettering.js';
import { selectionSentence } from './palette.js';

const HEIGHT = 310;
/** The axis reaches this share of the best value beyond the final results, to show the approach. */
const APPROACH = 0.03;

/** In scores, where higher is better. A quartile is NaN while too many runs have no solution. */
interface Point {
  readonly time: number;
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

export function convergenceFigure(subject: Subject, instance: number): Sketch {
  return {
    name: `convergence-${subject.analysis.results.instances[instance].name}`,
    kind: 'convergence',
    caption: sentences(
      'The best solution so far: the median of the runs, in a band between their quartiles. A dot marks when the median run ended. Early values may lie off the scale.',
      selectionSentence(subject.analysis, subject.palette),
    ),
    draw: () => draw(subject, instance),
  };
}

function curveOf({ runs }: Sample, times: readonly number[], sign: number): Point[] {
  const scores = times.map(() => new Float64Array(runs.length).fill(-Infinity));
  for (const [k, run] of runs.entries()) {
    followRun(run, times, (moment, objective) => {
      scores[moment][k] = sign * objective;
    });
  }
  const points = times.map((time, moment) => {
    const sorted = scores[moment].sort();
    return { time, low: quantile(sorted, 0.25), middle: quantile(sorted, 0.5), high: quantile(sorted, 0.75) };
  });
  const moves = (a: Point, b?: Point): boolean =>
    a.low !== b?.low || a.middle !== b.middle || a.high !== b.high;
  return points.filter(
    (point, k) => Number.isFinite(point.middle) && (k === times.length - 1 || moves(point, points[k - 1])),
  );
}

/** The point of the curve at the first moment by which half of the runs have ended. */
function endOf({ runs }: Sample, curve: readonly Point[], times: readonly number[]): Point {
  const ended = Math.max(curve[0].time, median(runs.map((run) => run.elapsedSeconds)));
  const time = times.find((moment) => moment >= ended) ?? times[times.length - 1];
  return { ...(curve.findLast((point) => point.time <= time) as Point), time };
}

function draw({ analysis, round, palette }: Subject, instance: number): Drawing {
  const { results, references } = analysis;
  const sign = scoreSign(results.problem);
  const drawn = [...palette].flatMap(([setting, pen]) => {
    const sample = round.samples[instance][setting];
    return sample ? [{ sample, pen, label: shortened(results.settings[setting].label) }] : [];
  });
  const behind = farBehind(drawn.map(({ sample }) => sample));
  const inView = drawn.filter(({ sample }) => !behind.has(sample));
  const times = timeGrid(inView.map(({ sample }) => sample));
  const series = inView.map((entry) => ({ ...entry, curve: curveOf(entry.sample, times, sign) }));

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
  const body = plotted({
    height: HEIGHT,
    marginLeft,
    marginRight: 24,
    marginBottom: BOTTOM_MARGIN,
    x: { ...timeAxis(times), line: true },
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
        fontSize: 11,
      }),
      series.map(({ curve, pen }) =>
        Plot.areaY(entered(curve), {
          x: 'time',
          y1: (point) => y(point.low),
          y2: (point) => y(point.high),
          curve: 'step-after',
          fill: pen.colour,
          fillOpacity: 0.16,
        }),
      ),
      series.map(({ curve, pen, sample }) => [
        Plot.line(entered(curve), {
          x: 'time',
          y: (point) => y(point.middle),
          curve: 'step-after',
          stroke: pen.colour,
          strokeDasharray: pen.dash,
          strokeWidth: 1.8,
        }),
        Plot.dot([endOf(sample, curve, times)], {
          x: 'time',
          y: (point) => y(point.middle),
          fill: pen.colour,
          r: 3.2,
        }),
      ]),
    ],
  });
  const key = legend(
    drawn.map(({ sample, pen, label }) => ({
      pen,
      label: behind.has(sample) ? `${label} (off scale)` : label,
    })),
    HEIGHT,
  );
  return { title: results.instances[instance].name, height: HEIGHT + key.height, body: body + key.svg };
}

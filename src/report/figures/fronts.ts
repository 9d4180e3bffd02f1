import * as Plot from '@observablehq/plot';
import { nondominated } from '../../problem/bttp/hypervolume.js';
import type { FrontPoint } from '../../problem/front.js';
import { medianAttainment } from '../../statistics/attainment.js';
import type { FinishedRun } from '../../store/results.js';
import { sentences } from '../tables/captions.js';
import { listed } from '../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, spacedTicks, tickText } from './axes.js';
import { type Drawing, INK, legend, plotHeight, plotted } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { SMALL_FONT_SIZE, shortened, textWidth } from './lettering.js';
import { type Pen, selectionSentence } from './palette.js';

const MARGIN_RIGHT = 40;

/** What is drawn for one setting: points by rising time and profit. */
interface Staircase {
  readonly label: string;
  readonly pen: Pen;
  readonly points: readonly FrontPoint[];
}

/** A typical front of each setting, and its median attainment if it has several runs. None without fronts. */
export function frontFigures({ analysis, round, palette }: Subject, instance: number): Sketch[] {
  const { name, frontTerms } = analysis.results.instances[instance];
  const present = [...palette].flatMap(([setting, pen]) => {
    const sample = round.samples[instance][setting];
    const { label } = analysis.results.settings[setting];
    return sample ? { label, pen, runs: sample.runs.filter(({ front }) => front?.length) } : [];
  });
  const series = present.filter(({ runs }) => runs.length > 0);
  if (series.length === 0) return [];
  const absent = present.filter(({ runs }) => runs.length === 0).map(({ label }) => shortened(label));
  const notes =
    absent.length > 0 ? [`Not shown, since only the hypervolume is known: ${listed(absent)}.`] : [];

  const sketch = (
    prefix: string,
    title: string,
    caption: string,
    pointsOf: (runs: readonly FinishedRun[]) => FrontPoint[],
  ): Sketch => ({
    name: `${prefix}-${name}`,
    kind: 'fronts',
    caption: sentences(caption, 'Up and to the left is better.', selectionSentence(analysis, palette)),
    draw: (width) => {
      const staircases = series.map((each) => ({
        ...each,
        points: upTo(frontTerms?.nadirTime, pointsOf(each.runs)),
      }));
      return { ...draw(staircases, prefix === 'fronts', frontTerms?.nadirTime, width), title, notes };
    },
  });
  const fronts = sketch(
    'fronts',
    `Fronts on ${name}`,
    'Of each algorithm, the front of the run with the median hypervolume (the lower of two).',
    (runs) => nondominated(medianRun(runs).front ?? []),
  );
  if (series.every(({ runs }) => runs.length === 1)) return [fronts];
  const attainment = sketch(
    'attainment',
    `Median attainment on ${name}`,
    'The profit that at least half of the runs reach within each time. No single run need have this front.',
    (runs) => medianAttainment(runs.map(({ front = [] }) => front)),
  );
  return [fronts, attainment];
}

/** Points past the nadir add nothing to a hypervolume, and would squeeze the others. The first always stays. */
function upTo(nadirTime: number | undefined, points: readonly FrontPoint[]): FrontPoint[] {
  return points.filter(({ time }, k) => k === 0 || time <= (nadirTime ?? Infinity));
}

function medianRun(runs: readonly FinishedRun[]): FinishedRun {
  return runs.toSorted((a, b) => (a.objective ?? 0) - (b.objective ?? 0))[(runs.length - 1) >> 1];
}

function draw(
  staircases: readonly Staircase[],
  withDots: boolean,
  nadirTime: number | undefined,
  width: number,
): Omit<Drawing, 'title'> {
  const all = staircases.flatMap(({ points }) => points);
  const extreme = (pick: (a: number, b: number) => number, key: keyof FrontPoint): number =>
    all.reduce((value, point) => pick(value, point[key]), all[0][key]);
  const times = padded(extreme(Math.min, 'time'), extreme(Math.max, 'time'));
  const top = 1.04 * extreme(Math.max, 'profit') || 1;
  const nadir = nadirTime !== undefined && nadirTime > times[0] && nadirTime < times[1] ? [nadirTime] : [];
  const marginLeft = textWidth([tickText(Number(top.toPrecision(3)))]) + 34;
  const height = plotHeight(width);
  const body = plotted({
    width,
    height,
    marginLeft,
    marginRight: MARGIN_RIGHT,
    marginBottom: BOTTOM_MARGIN,
    x: {
      domain: times,
      ticks: spacedTicks(times, width - marginLeft - MARGIN_RIGHT),
      tickFormat: tickText,
      label: 'Time',
      ...LABEL_BELOW,
    },
    y: { domain: [0, top], grid: true, ticks: 5, tickFormat: tickText, ...labelBeside('Profit', marginLeft) },
    marks: [
      Plot.ruleX(nadir, { stroke: INK, strokeDasharray: '3 3' }),
      Plot.text(nadir, {
        x: (at) => at,
        text: () => 'nadir',
        frameAnchor: 'bottom',
        textAnchor: 'end',
        dx: -4,
        dy: -4,
        fontSize: SMALL_FONT_SIZE,
      }),
      staircases.map(({ points, pen }) => [
        Plot.line([...points, { ...points[points.length - 1], time: times[1] }], {
          x: 'time',
          y: 'profit',
          curve: 'step-after',
          stroke: pen.colour,
          strokeDasharray: pen.dash,
          strokeWidth: withDots ? 1 : 1.6,
        }),
        withDots ? Plot.dot(points, { x: 'time', y: 'profit', fill: pen.colour, r: 1.8 }) : null,
      ]),
    ],
  });
  const key = legend(staircases, height, width);
  return { width, height: height + key.height, body: body + key.svg };
}

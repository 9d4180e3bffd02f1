import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import { nondominated } from '../../problem/bttp/hypervolume.js';
import type { FrontPoint } from '../../problem/front.js';
import { medianAttainment } from '../../statistics/attainment.js';
import type { FinishedRun } from '../../store/results.js';
import { sentences } from '../tables/captions.js';
import { listed } from '../wording.js';
import { linearAxis, padded, UPRIGHT } from './drawing/axes.js';
import { type Chart, type Curve, lineChart, namedRule, type Point, withLegend } from './drawing/charts.js';
import { labelsOf, type Sketch, type Subject } from './drawing/figure.js';
import { shortenedApart } from './drawing/lettering.js';
import { selectionSentence } from './drawing/palette.js';

/** Of the points of a front, about this many get the curve's marker. */
const MARKERS = 6;

/** A typical front of each setting, and its median attainment if it has several runs. None without fronts. */
export function frontFigures(subject: Subject, instance: number): Sketch[] {
  const { analysis, atBudget, palette } = subject;
  const { name, frontTerms } = analysis.results.instances[instance];
  const present = [...palette].flatMap(([setting, pen]) => {
    const sample = atBudget.samples[instance][setting];
    const { label } = analysis.results.settings[setting];
    return sample ? { setting, label, pen, runs: sample.runs.filter(({ front }) => front?.length) } : [];
  });
  const series = present.filter(({ runs }) => runs.length > 0);
  if (series.length === 0) return [];
  const absent = shortenedApart(present.map(({ label }) => label)).filter(
    (_, k) => present[k].runs.length === 0,
  );
  const { labels, notes } = labelsOf(
    subject,
    series.map(({ setting }) => setting),
    [instance],
  );
  if (absent.length > 0) notes.push(`Not shown, since only the hypervolume is known: ${listed(absent)}.`);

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
      const curves = series.map((each, k) => ({
        ...labels[k],
        pen: each.pen,
        points: upTo(frontTerms?.nadirTime, pointsOf(each.runs)).map(
          ({ time, profit }): Point => [time, profit],
        ),
      }));
      return { ...draw(curves, prefix === 'fronts', frontTerms?.nadirTime, width), title, notes };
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
  fronts: readonly Curve[],
  withDots: boolean,
  nadirTime: number | undefined,
  width: number,
): Chart {
  const all = fronts.flatMap(({ points }) => points);
  const times = padded(min(all.map(([time]) => time)), max(all.map(([time]) => time)));
  const top = 1.04 * max(all.map(([, profit]) => profit)) || 1;
  const hasNadir = nadirTime !== undefined && nadirTime > times[0] && nadirTime < times[1];
  const curves = fronts.map(({ points, ...front }, k) => {
    const every = Math.ceil(points.length / MARKERS);
    return {
      ...front,
      points: [...points, [times[1], points[points.length - 1][1]] as const],
      markers: points.filter((_, point) => point % every === Math.floor((every * k) / fronts.length)),
    };
  });
  const chart = lineChart({
    width,
    x: { label: 'Time', axis: (room) => linearAxis(times, room) },
    y: { label: 'Profit', axis: (room) => linearAxis([0, top], room, UPRIGHT) },
    curves,
    stepped: true,
    marks: [
      hasNadir
        ? namedRule('x', nadirTime, 'nadir', { frameAnchor: 'bottom', textAnchor: 'end', dx: -4, dy: -4 })
        : null,
      withDots ? fronts.map(({ points, pen }) => Plot.dot(points, { fill: pen.colour, r: 1.6 })) : null,
    ],
  });
  return withLegend(chart, curves);
}

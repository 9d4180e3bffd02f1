import * as Plot from '@observablehq/plot';
import { listed } from '../../wording.js';
import { type Axis, BOTTOM_MARGIN, LABEL_BELOW, labelBeside } from './axes.js';
import type { Drawing } from './figure.js';
import {
  type Label,
  LINE_HEIGHT,
  labelLines,
  rowHeightFor,
  SMALL_FONT_SIZE,
  shortenedApart,
  textWidth,
} from './lettering.js';
import { INK, type Pen } from './palette.js';
import { moved, plotted, svgText, TOP_MARGIN } from './svg.js';

export type Point = readonly [x: number, y: number];

/** A plot without its words. */
export type Chart = Pick<Drawing, 'width' | 'height' | 'body' | 'description'>;

export interface Curve extends Label {
  readonly pen: Pen;
  /** By rising x. A y of NaN breaks the line. */
  readonly points: readonly Point[];
  /** By default every point, and on a stepped curve a few places that are spread along the axis. */
  readonly markers?: readonly Point[];
}

/** An axis gets its ticks once its length in pixels is known. */
interface LabelledAxis {
  readonly label: string | ((axis: Axis) => string);
  axis(room: number): Axis;
}

export interface LineChart {
  readonly width: number;
  readonly height?: number;
  /** At least this, so that panels line up. */
  readonly marginLeft?: number;
  readonly x: LabelledAxis;
  readonly y: LabelledAxis;
  readonly curves: readonly Curve[];
  /** Each value holds until the next point. */
  readonly stepped?: boolean;
  /** Drawn under the curves. */
  readonly marks?: Plot.Markish;
}

const MARKER_DISTANCE = 50;
/** The length of a pen's sample in a legend, which shows the longest pattern of dashes on each side of the marker. */
const KEY_LENGTH = 36;
/** The share of the width that the labels of rows may take. */
const LABEL_SHARE = 0.45;

export function chartHeight(width: number): number {
  return Math.round(120 + 0.286 * width);
}

/** The left margin that an upright axis needs for its label and ticks. */
export function marginFor({ ticks, tickFormat }: Axis, label: string): number {
  return textWidth(ticks.map(tickFormat)) + (label ? 28 : 12);
}

function labelOf({ label }: LabelledAxis, axis: Axis): string {
  return typeof label === 'string' ? label : label(axis);
}

/** Curves that differ by colour, dash and marker, without a legend. The first curve lies on top. */
export function lineChart(chart: LineChart): Chart {
  const { width, height = chartHeight(width), curves, stepped = false } = chart;
  const y = chart.y.axis(height - TOP_MARGIN - BOTTOM_MARGIN);
  const up = labelOf(chart.y, y);
  const marginLeft = Math.max(chart.marginLeft ?? 0, marginFor(y, up));
  const room = (marginRight: number): number => width - marginLeft - marginRight;
  const marginRight = marginAfter(chart.x.axis(room(20)));
  const x = chart.x.axis(room(marginRight));
  const across = labelOf(chart.x, x);
  const markersOf = ({ points, markers }: Curve, k: number): readonly Point[] =>
    markers ?? (stepped ? spreadAlong(points, x, room(marginRight), (k + 0.5) / curves.length) : points);
  const body = plotted({
    width,
    height,
    marginLeft,
    marginRight,
    marginBottom: BOTTOM_MARGIN,
    x: { ...x, line: true, label: across, ...LABEL_BELOW },
    y: { ...y, grid: true, ...labelBeside(up, marginLeft) },
    marks: [
      chart.marks,
      curves.map((curve, k) => stroke(curve.pen, curve.points, markersOf(curve, k), stepped)).reverse(),
    ],
  });
  const labels = listed(shortenedApart(curves.map(({ label }) => label)), curves.length);
  return {
    width,
    height,
    body,
    description: `A line chart of ${up} against ${across}, with a curve for ${labels}.`,
  };
}

/** The right margin that the last tick of a horizontal axis needs. */
function marginAfter({ ticks, tickFormat }: Axis): number {
  return Math.max(8, Math.ceil(textWidth(ticks.slice(-1).map(tickFormat)) / 2));
}

/** Places on a stepped curve at even distances. `phase`, from 0 to 1, shifts them off those of other curves. */
function spreadAlong(points: readonly Point[], axis: Axis, room: number, phase: number): Point[] {
  const { apply, invert } = Plot.scale({ x: { ...axis, range: [0, room] } });
  const [from, to] = [points[0], points[points.length - 1]].map(([x]) => apply(x));
  const count = Math.max(1, Math.round((to - from) / MARKER_DISTANCE));
  return Array.from({ length: count }, (_, k): Point => {
    const x = invert?.(from + ((k + phase) * (to - from)) / count);
    return [x, (points.findLast(([start]) => start <= x) ?? points[0])[1]];
  });
}

function stroke(
  pen: Pen,
  points: readonly Point[],
  markers: readonly Point[],
  stepped: boolean,
): Plot.Markish {
  const line = { stroke: pen.colour, strokeDasharray: pen.dash, strokeWidth: 1.5, strokeLinecap: 'butt' };
  return [
    Plot.line(points, { ...line, curve: stepped ? 'step-after' : 'linear' }),
    Plot.dot(markers, markerStyle(pen)),
  ];
}

export function markerStyle({ colour, marker, hollow }: Pen, r: number = 3.2): Plot.DotOptions {
  return { symbol: marker, r, ...(hollow ? { stroke: colour, strokeWidth: 1.3 } : { fill: colour }) };
}

/** Puts a key under a chart, in as many columns as fit. Without `lines`, it shows only the markers. */
export function withLegend(
  chart: Chart,
  entries: readonly (Label & { pen: Pen })[],
  lines: boolean = true,
): Chart {
  const { width } = chart;
  const keyLength = lines ? KEY_LENGTH : 8;
  const labels = labelLines(entries, width - keyLength - 20);
  const widths = labels.map((label) => textWidth(label) + keyLength + 18);
  const columnWidths = (columns: number): number[] =>
    Array.from({ length: columns }, (_, column) =>
      Math.max(...widths.filter((_, k) => k % columns === column)),
    );
  const total = (some: readonly number[]): number => some.reduce((sum, one) => sum + one, 0);
  let rows = 1;
  while (rows < entries.length && total(columnWidths(Math.ceil(entries.length / rows))) > width) rows++;
  const columns = columnWidths(Math.ceil(entries.length / rows));
  const rowHeight = rowHeightFor(labels) - 3;
  const height = Math.ceil(entries.length / columns.length) * rowHeight + 4;
  const places = entries.map(
    (_, k): Point => [
      (width - total(columns)) / 2 + 7 + total(columns.slice(0, k % columns.length)),
      (Math.floor(k / columns.length) + 0.5) * rowHeight,
    ],
  );
  const pixels = { type: 'identity', axis: null } as const;
  const keys = plotted({
    width,
    height,
    x: pixels,
    y: pixels,
    marks: places.map(([x, y], k) =>
      stroke(
        entries[k].pen,
        lines
          ? [
              [x, y],
              [x + keyLength, y],
            ]
          : [],
        [[x + keyLength / 2, y]],
        false,
      ),
    ),
  });
  const texts = places.map(([x, y], k) => svgText(x + keyLength + 5, y, labels[k])).join('');
  return { ...chart, height: chart.height + height, body: chart.body + moved(keys + texts, 0, chart.height) };
}

export interface RowChart {
  readonly width: number;
  /** One for each row. Marks find their row by its index on the y scale. */
  readonly labels: readonly Label[];
  readonly x: LabelledAxis;
  readonly minRowHeight: number;
  readonly marginTop?: number;
  /** A text for each row, in a column to the right of the plot. */
  readonly values?: readonly string[];
  marks(rowHeight: number): Plot.Markish;
}

/** One labelled row for each setting, over a common horizontal axis. */
export function rowChart({ width, values = [], marginTop = TOP_MARGIN, ...chart }: RowChart): Chart {
  const labels = labelLines(chart.labels, LABEL_SHARE * width);
  const rowHeight = Math.max(chart.minRowHeight, rowHeightFor(labels));
  const height = marginTop + BOTTOM_MARGIN + rowHeight * labels.length;
  const marginLeft = textWidth(labels.flat()) + 10;
  const marginRight = Math.max(textWidth(values) + 8, marginAfter(chart.x.axis(width - marginLeft - 20)));
  const x = chart.x.axis(width - marginLeft - marginRight);
  const body = plotted({
    width,
    height,
    marginTop,
    marginLeft,
    marginRight,
    marginBottom: BOTTOM_MARGIN,
    color: { type: 'identity' },
    x: { ...x, grid: true, line: true, label: null },
    y: { type: 'band', domain: [...labels.keys()], padding: 0, axis: null },
    marks: [chart.marks(rowHeight)],
  });
  const middle = (row: number): number => marginTop + (row + 0.5) * rowHeight;
  const label = labelOf(chart.x, x);
  // A label that is longer than the axis moves left, to stay inside the figure.
  const centre = Math.min((marginLeft + width - marginRight) / 2, width - textWidth([label]) / 2);
  const texts = [
    ...labels.map((lines, row) => svgText(marginLeft - 7, middle(row), lines, 'text-anchor="end"')),
    ...values.map((value, row) => svgText(width - 2, middle(row), value, 'text-anchor="end"')),
    svgText(centre, height - LINE_HEIGHT + 3, label, 'text-anchor="middle"'),
  ];
  return { width, height, body: body + texts.join('') };
}

/** A thin line across a plot at a value of one axis, with its name. */
export function namedRule(
  axis: 'x' | 'y',
  value: number,
  name: string,
  place: Plot.TextOptions,
): Plot.Markish {
  const rule = axis === 'x' ? Plot.ruleX : Plot.ruleY;
  return [
    rule([value], { stroke: INK, strokeWidth: 0.7 }),
    Plot.text([value], { [axis]: (at: number) => at, text: () => name, fontSize: SMALL_FONT_SIZE, ...place }),
  ];
}

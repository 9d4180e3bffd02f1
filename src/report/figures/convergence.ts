import * as Plot from '@observablehq/plot';
import { median } from 'simple-statistics';
import { scoreSign } from '../../problem/problem.js';
import { quantile } from '../../statistics/summary.js';
import type { Sample } from '../analysis/samples.js';
import { abbreviationsIn, shortInstanceNames } from '../instance-names.js';
import { objectiveWords, sentences } from '../tables/captions.js';
import { counted, listed } from '../wording.js';
import { BOTTOM_MARGIN, farBehind, linearAxis, padded, UPRIGHT } from './drawing/axes.js';
import { type LineChart, lineChart, marginFor, type Point, withLegend } from './drawing/charts.js';
import type { Drawing, Sketch, Subject } from './drawing/figure.js';
import { LINE_HEIGHT, labelLines, rowHeightFor, shortenedApart, textWidth } from './drawing/lettering.js';
import { INK, selectionSentence } from './drawing/palette.js';
import { moved, svgText, TOP_MARGIN } from './drawing/svg.js';
import {
  countSeries,
  type Effort,
  effortAxis,
  effortGrid,
  effortOf,
  followRun,
  type Series,
  seriesOf,
} from './progress.js';

/** The axis reaches this share of the best value beyond the final results, to show the approach. */
const APPROACH = 0.03;
/** More bands than this would hide the lines, so then only the leader has one. */
const MAX_BANDS = 4;
/** Of more instances than `max`, `sample` are drawn. */
const PANELS = { max: 9, sample: 6 };
/** In pixels. Panels get narrower before they take more than three rows, and lower before they overfill a page. */
const PANEL = { width: 230, minWidth: 170, height: 180, maxTotalHeight: 660 };

/** The quartiles of the runs' scores (higher is better). One is not finite while too many runs have no solution. */
interface Quartiles {
  /** Seconds or evaluations. */
  readonly spent: number;
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

/** None where no run on the instance has a trace. */
export function convergenceFigure(subject: Subject, instance: number): Sketch[] {
  const curves = countSeries(subject, instance);
  if (curves === 0) return [];
  const { name } = subject.analysis.results.instances[instance];
  const draw = (width: number): Drawing => {
    const { series, notes } = seriesOf(subject, [instance]);
    const { chart, offScale, reference } = panelOf(subject, instance, series);
    const entries = series.map((one) =>
      offScale.includes(one) ? { ...one, mark: `${one.mark} (off scale)` } : one,
    );
    return {
      ...withLegend(lineChart({ ...chart, width }), entries),
      title: `Convergence on ${name}`,
      notes: [...referenceNotes([reference], [name]), ...notes],
    };
  };
  return [{ name: `convergence-${name}`, kind: 'convergence', caption: captionOf(subject, curves), draw }];
}

/** Several instances side by side, with one legend. None where fewer than two have traces. */
export function panelsFigure(subject: Subject): Sketch[] {
  const { instances } = subject.analysis.results;
  const traced = subject.atBudget.instances.filter((instance) => countSeries(subject, instance) > 0);
  if (traced.length < 2) return [];
  const bySize = traced.toSorted(
    (a, b) => instances[a].cities - instances[b].cities || instances[a].items - instances[b].items,
  );
  const chosen =
    traced.length <= PANELS.max
      ? traced
      : Array.from(
          { length: PANELS.sample },
          (_, k) => bySize[Math.round((k * (traced.length - 1)) / (PANELS.sample - 1))],
        );
  const { series, notes } = seriesOf(subject, chosen, 1);
  const caption = sentences(
    captionOf(subject, series.length),
    chosen.length < traced.length &&
      `The ${chosen.length} instances are evenly spaced among the ${traced.length} by size.`,
  );
  return [
    {
      name: 'convergence-panels',
      kind: 'panels',
      caption,
      draw: (width) => drawPanels(subject, chosen, series, notes, width),
    },
  ];
}

function captionOf({ analysis, palette }: Subject, curves: number): string {
  return sentences(
    'Each curve is the best solution so far, as the median of the runs.',
    curves > MAX_BANDS
      ? 'A band spans the quartiles of the one that ends best.'
      : 'Bands span the quartiles.',
    'An upright stroke marks where the median run ended.',
    selectionSentence(analysis, palette),
  );
}

function drawPanels(
  subject: Subject,
  instances: readonly number[],
  series: readonly Series[],
  notes: readonly string[],
  width: number,
): Drawing {
  const all = subject.analysis.results.instances.map(({ name }) => name);
  const short = shortInstanceNames(new Set(all));
  const names = instances.map((instance) => short.get(all[instance]) ?? all[instance]);
  const across = (panelWidth: number): number => Math.max(1, Math.floor(width / panelWidth));
  const fitting = Math.min(
    across(PANEL.minWidth),
    Math.max(across(PANEL.width), Math.ceil(instances.length / 3)),
  );
  const rows = Math.ceil(instances.length / fitting);
  const height = Math.max(PANEL.height / 2, Math.min(PANEL.height, Math.floor(PANEL.maxTotalHeight / rows)));
  const columns = Math.ceil(instances.length / rows);
  const panelWidth = Math.floor(width / columns);
  const panels = instances.map((instance) => panelOf(subject, instance, series));
  const headings = labelLines(
    names.map((label) => ({ label, mark: '' })),
    panelWidth - 10,
  );
  const headingHeight = rowHeightFor(headings) - 6;
  // Only the outer panels name their axes, so a row may reach into the bottom margin of the one above.
  const rowHeight = headingHeight + height - LINE_HEIGHT;
  const charts = panels.map(({ chart }, k) => ({
    ...chart,
    x: { ...chart.x, label: k >= columns * (rows - 1) ? chart.x.label : '' },
    y: { ...chart.y, label: k % columns === 0 ? objectiveWords(subject.analysis).name : '' },
  }));
  const margins = charts.map(({ y }) => marginFor(y.axis(height - TOP_MARGIN - BOTTOM_MARGIN), y.label));
  const body = charts.map((chart, k) => {
    const marginLeft = Math.max(...margins.filter((_, other) => other % columns === k % columns));
    const plot = lineChart({ ...chart, width: panelWidth, height, marginLeft });
    const centre = Math.min((marginLeft + panelWidth - 10) / 2, panelWidth - textWidth(headings[k]) / 2);
    const heading = svgText(centre, headingHeight / 2, headings[k], 'text-anchor="middle"');
    return moved(
      heading + moved(plot.body, 0, headingHeight),
      panelWidth * (k % columns),
      rowHeight * Math.floor(k / columns),
    );
  });
  const labels = shortenedApart(series.map(({ label }) => label));
  const offScale = labels.filter((_, k) => panels.some((panel) => panel.offScale.includes(series[k])));
  return {
    ...withLegend({ width, height: rows * rowHeight + LINE_HEIGHT, body: body.join('') }, series),
    title: `Convergence on ${counted(instances.length, 'instance')}`,
    description: `A line chart of the best solution so far for each of ${listed(names, PANELS.max)}, with a curve for ${listed(labels, labels.length)}.`,
    notes: [
      ...referenceNotes(
        panels.map(({ reference }) => reference),
        names,
      ),
      ...notes,
      offScale.length > 0
        ? `Too far behind to be drawn in some panels: ${listed(offScale, offScale.length)}.`
        : '',
      abbreviationsIn(instances.flatMap((instance) => short.get(all[instance]) ?? [])),
    ].filter(Boolean),
  };
}

/** Names the reference value that each panel draws, or null. Drawn into a panel, the name would cross the best curves. */
function referenceNotes(references: readonly (string | null)[], instances: readonly string[]): string[] {
  const kinds = [...new Set(references)].filter((name) => name !== null);
  const where = (name: string): string =>
    kinds.length > 1
      ? ` on ${listed(
          instances.filter((_, k) => references[k] === name),
          PANELS.max,
        )}`
      : '';
  const names = kinds.map((name) => `the ${name}${where(name)}`);
  return kinds.length > 0 ? [`The thin horizontal line is ${names.join(', and ')}.`] : [];
}

/** The chart of one instance, the series that are too far behind to be in it, and the name of the reference in it. */
function panelOf(
  { analysis, atBudget, axis }: Subject,
  instance: number,
  all: readonly Series[],
): { chart: Omit<LineChart, 'width'>; offScale: Series[]; reference: string | null } {
  const sign = scoreSign(analysis.results.problem);
  const effort = effortOf(atBudget.budget);
  const present = all.flatMap((series) =>
    series.samples.filter((sample) => sample.instance === instance).map((sample) => ({ series, sample })),
  );
  const behind = farBehind(present.map(({ sample }) => sample));
  const inView = present.filter(({ sample }) => !behind.has(sample));
  const grid = effortGrid(
    effort,
    inView.map(({ sample }) => sample),
    axis,
  );
  const drawn = inView.map((one) => ({ ...one, steps: quartilesOf(one.sample, effort, grid, sign) }));

  const finals = drawn.map(({ steps }) => steps[steps.length - 1]);
  const top = Math.max(...finals.map(({ high }) => high));
  const worstFinal = Math.min(...finals.map(({ low }) => low));
  const earliest = Math.min(...drawn.map(({ steps }) => steps[0].middle), worstFinal);
  const bottom = Math.max(
    earliest,
    worstFinal - Math.max(0.5 * (top - worstFinal), APPROACH * Math.abs(top)),
  );
  const { value, source, name } = analysis.references[instance];
  const known =
    value !== null && source !== 'best-found' && Math.abs(sign * value - top) <= top - bottom ? [value] : [];
  const ends = [sign * bottom, sign * top, ...known];
  const domain = padded(Math.min(...ends), Math.max(...ends));
  // What lies off the scale is drawn on its edge, which needs no clip path and so no id.
  const y = (score: number): number => Math.max(domain[0], Math.min(domain[1], sign * score));
  const floor = sign * domain[sign > 0 ? 0 : 1];
  const entered = (steps: Quartiles[]): Quartiles[] => {
    const first = steps.findIndex(({ middle }) => middle >= floor);
    return first > 0 ? [{ ...steps[first], middle: floor }, ...steps.slice(first)] : steps;
  };
  const pointOf = ({ spent, middle }: Quartiles): Point => [spent, y(middle)];
  const best = Math.max(...finals.map(({ middle }) => middle));
  const banded = all.length > MAX_BANDS ? [drawn[finals.findIndex(({ middle }) => middle === best)]] : drawn;
  const marks = [
    Plot.ruleY(known, { stroke: INK, strokeWidth: 0.7 }),
    banded.map(({ series, steps }) =>
      Plot.areaY(entered(steps), {
        x: 'spent',
        y1: ({ low }) => y(low),
        y2: ({ high }) => y(high),
        curve: 'step-after',
        fill: series.pen.colour,
        fillOpacity: 0.16,
      }),
    ),
    drawn.map(({ series, sample, steps }) =>
      Plot.vector([pointOf(endOf(sample, steps, effort, grid))], {
        length: 10,
        r: 0,
        stroke: series.pen.colour,
      }),
    ),
  ];
  return {
    chart: {
      x: effortAxis(effort, grid),
      y: { label: objectiveWords(analysis).name, axis: (room) => linearAxis(domain, room, UPRIGHT) },
      curves: drawn.map(({ series, steps }) => ({ ...series, points: entered(steps).map(pointOf) })),
      stepped: true,
      marks,
    },
    offScale: present.filter(({ sample }) => behind.has(sample)).map(({ series }) => series),
    reference: known.length > 0 ? name : null,
  };
}

/** At each point of the grid where the quartiles change, from when half of the runs have a solution. */
function quartilesOf({ runs }: Sample, effort: Effort, grid: readonly number[], sign: number): Quartiles[] {
  const scores = grid.map(() => new Float64Array(runs.length).fill(-Infinity));
  for (const [k, run] of runs.entries()) {
    followRun(run, effort, grid, (from, to, objective) => {
      for (let point = from; point < to; point++) scores[point][k] = sign * objective;
    });
  }
  const steps = grid.map((spent, point) => {
    const sorted = scores[point].sort();
    return {
      spent,
      low: quantile(sorted, 0.25),
      middle: quantile(sorted, 0.5),
      high: quantile(sorted, 0.75),
    };
  });
  const moves = (a: Quartiles, b?: Quartiles): boolean =>
    a.low !== b?.low || a.middle !== b.middle || a.high !== b.high;
  return steps.filter(
    (step, k) => Number.isFinite(step.middle) && (k === grid.length - 1 || moves(step, steps[k - 1])),
  );
}

/** At the first point of the grid by which half of the runs have ended. */
function endOf(
  { runs }: Sample,
  steps: readonly Quartiles[],
  effort: Effort,
  grid: readonly number[],
): Quartiles {
  const ended = Math.max(steps[0].spent, median(runs.map(effort.spentBy)));
  const spent = grid.find((point) => point >= ended) ?? grid[grid.length - 1];
  return { ...(steps.findLast((step) => step.spent <= spent) as Quartiles), spent };
}

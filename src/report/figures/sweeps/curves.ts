import type { ScaleOptions } from '@observablehq/plot';
import * as Plot from '@observablehq/plot';
import { max, min, quantile } from 'simple-statistics';
import { evenly } from '../../../space/kernel.js';
import { type Dimension, isInactive, isOrdered, positionOf, valueAt } from '../../../space/space.js';
import type { StoredTuning } from '../../../store/tuning.js';
import { goodRanges, type Landscape, type MarginalCurve } from '../../analysis/landscape.js';
import { modelSentence, percent, rangesText } from '../../analysis/sweep-answer.js';
import { confidenceText, counted } from '../../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, spacedTicks, tickText } from '../drawing/axes.js';
import type { Drawing, Sketch } from '../drawing/figure.js';
import { shortened } from '../drawing/lettering.js';
import { GREY, INK } from '../drawing/palette.js';
import { plotted } from '../drawing/svg.js';
import { levelAxis } from './parameter-axes.js';

const HEIGHT = 250;
const MARGIN_LEFT = 66;
const MAX_DOTS = 500;
const BAND = '#0072b2';

/** One for each parameter of a sample or a search, the most important first, all on one scale. */
export function curveFigures(entry: string, landscape: Landscape, alpha: number): Sketch[] {
  return landscape.curves.map((curve) => ({
    name: `effect-${entry}-${curve.dimension.name}`,
    kind: 'effects',
    caption: `Black is the model's gap, averaged over the other parameters, with its ${confidenceText(alpha)} interval in blue. Grey dots are single settings, evened out for the instances that they ran on. Lower is better. ${modelSentence(landscape)}`,
    draw: (width) => draw(entry, landscape, curve, width),
  }));
}

function draw(
  entry: string,
  { settings, curves, informative }: Landscape,
  curve: MarginalCurve,
  width: number,
): Drawing {
  const { dimension, mainShare } = curve;
  const gaps = settings.map(({ gapPercent }) => gapPercent);
  const steps = curves.flatMap((each) => each.steps);
  // A few very poor settings would flatten all the rest.
  const domain = padded(
    min([...gaps, ...steps.map(({ low }) => low)]),
    Math.max(quantile(gaps, 0.9), max(steps.map(({ high }) => high))),
  );
  const dots = evenly(settings, MAX_DOTS);
  const active = dots.filter(({ values }) => !isInactive(dimension.idleWhen, values));
  const shown = active.filter(({ gapPercent }) => gapPercent <= domain[1]);
  const line = curve.steps.map((step) => ({ ...step, x: positionOf(dimension, step.value) }));
  const body = plotted({
    width,
    height: HEIGHT,
    marginLeft: MARGIN_LEFT,
    marginBottom: BOTTOM_MARGIN,
    x: {
      ...positionAxis(dimension, width - MARGIN_LEFT - 20),
      type: 'linear',
      domain: [-0.02, 1.02],
      line: true,
      ...LABEL_BELOW,
    },
    y: { domain, grid: true, ticks: 5, tickFormat: tickText, ...labelBeside('Mean gap (%)', MARGIN_LEFT) },
    marks: [
      Plot.dot(shown, {
        x: ({ values }) => positionOf(dimension, values[dimension.name]),
        y: 'gapPercent',
        r: 2,
        fill: GREY,
        fillOpacity: 0.5,
        dx: isOrdered(dimension) ? 0 : -10,
      }),
      ...(isOrdered(dimension)
        ? [
            Plot.areaY(line, { x: 'x', y1: 'low', y2: 'high', fill: BAND, fillOpacity: 0.25 }),
            Plot.line(line, { x: 'x', y: 'gap', stroke: INK, strokeWidth: 1.8 }),
          ]
        : [
            Plot.ruleX(line, { x: 'x', y1: 'low', y2: 'high', stroke: BAND, strokeWidth: 3 }),
            Plot.dot(line, { x: 'x', y: 'gap', r: 3.5, fill: INK }),
          ]),
    ],
  });
  const hidden = active.length - shown.length;
  const notes = [
    informative
      ? `The model's good values: ${rangesText(goodRanges(curve))}.`
      : 'No effect can be told from noise.',
    hidden > 0 && `${counted(hidden, 'setting is', 'settings are')} above the scale.`,
    active.length < 0.95 * dots.length && 'The average includes settings in which it is inactive.',
  ];
  const title = `${entry}: effect of ${dimension.name}${mainShare === null ? '' : `, ${percent(mainShare)} of the variance`}`;
  return { title, width, height: HEIGHT, body, notes: [notes.filter(Boolean).join(' ')] };
}

/** An axis from 0 to 1, labelled with the dimension's values at their positions. */
function positionAxis(dimension: Dimension, room: number): ScaleOptions {
  if ('values' in dimension) {
    const { values } = dimension;
    const { ticks, tickFormat, ...axis } = levelAxis(dimension.name, values, room, false);
    const label = tickFormat as (level: number) => string;
    return {
      ...axis,
      ticks: (ticks as number[]).map((level) => (level + 0.5) / values.length),
      tickFormat: (position: number) => label(Math.floor(position * values.length)),
    };
  }
  const { from, to, log, integer, name } = dimension;
  const round =
    log && to >= 10 * from ? powersOfTen(from, to, room) : spacedTicks([from, to], log ? room / 3 : room);
  const values =
    round.length < 2 ? [0, 0.5, 1].map((position) => valueAt(dimension, position) as number) : round;
  const labels = new Map(
    values
      .filter((value) => !integer || Number.isInteger(value))
      .map((value) => [positionOf(dimension, value), tickText(value)]),
  );
  return {
    ticks: [...labels.keys()],
    tickFormat: (position: number) => labels.get(position),
    label: shortened(log ? `${name} (log scale)` : name, room),
  };
}

function powersOfTen(from: number, to: number, room: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(from)), Math.floor(Math.log10(to))];
  const powers = Array.from({ length: last - first + 1 }, (_, k) => Number(`1e${first + k}`));
  const widest = 8 * Math.max(...powers.map((power) => tickText(power).length)) + 16;
  const every = Math.ceil((widest * Math.log10(to / from)) / room);
  return powers.filter((_, k) => k % every === 0);
}

/** How good the leading setting of a search was, run by run. There is none for a sample. */
export function progressFigure(
  entry: string,
  { settings, informative }: Landscape,
  tuning: StoredTuning | null,
): Sketch[] {
  const estimates = new Map(settings.map(({ label, estimate }) => [label, estimate]));
  const leaders = (tuning?.progress ?? []).flatMap(({ runs, best }) =>
    estimates.has(best) ? [[runs, estimates.get(best) as number]] : [],
  );
  if (!tuning || leaders.length === 0) return [];
  const steps = [[0, settings[0].estimate], ...leaders, [tuning.runs, leaders[leaders.length - 1][1]]];
  const gaps = steps.map(([, gap]) => gap);
  const draw: Sketch['draw'] = (width) => ({
    title: `${entry}: progress of the search`,
    width,
    height: HEIGHT,
    notes: [
      informative
        ? 'These gaps come from the runs that chose the settings, and flatter them.'
        : 'These differences cannot be told from noise.',
    ],
    body: plotted({
      width,
      height: HEIGHT,
      marginLeft: MARGIN_LEFT,
      marginRight: 28,
      marginBottom: BOTTOM_MARGIN,
      x: {
        ticks: spacedTicks([0, tuning.runs], width - MARGIN_LEFT - 28),
        tickFormat: tickText,
        label: 'Runs',
        line: true,
        ...LABEL_BELOW,
      },
      y: {
        domain: padded(min(gaps), max(gaps)),
        grid: true,
        ticks: 5,
        tickFormat: tickText,
        ...labelBeside('Modelled gap (%)', MARGIN_LEFT),
      },
      marks: [Plot.line(steps, { curve: 'step-after', stroke: INK, strokeWidth: 1.8 })],
    }),
  });
  const caption =
    'The setting that looked best after so many runs, starting from the first one tried, with the gap that the model of all runs gives it.';
  return [{ name: `progress-${entry}`, kind: 'effects', caption, draw }];
}

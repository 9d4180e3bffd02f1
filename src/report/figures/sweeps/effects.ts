import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import { marginSentence } from '../../analysis/sweep-answer.js';
import { type Effect, loss } from '../../analysis/sweep-effects.js';
import type { Sweep } from '../../analysis/sweeps.js';
import { leftOutSentence, sentences } from '../../tables/captions.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, tickText } from '../drawing/axes.js';
import type { Drawing, Sketch, Subject } from '../drawing/figure.js';
import { GREY, INK } from '../drawing/palette.js';
import { plotted } from '../drawing/svg.js';
import { curveFigures, progressFigure } from './curves.js';
import { heatMapFigures } from './heat-maps.js';
import { levelAxis, lossName } from './parameter-axes.js';

const HEIGHT = 250;
const MARGIN_LEFT = 66;
const MAX_DOTS = 500;

/** The heat maps and the effects of every sweep under one budget. */
export function sweepFigures(subject: Subject): Sketch[] {
  return subject.atBudget.sweeps.flatMap((sweep) => [
    ...heatMapFigures(subject, sweep),
    ...effectFigures(subject, sweep),
  ]);
}

/** One for each swept parameter, all on one scale. A search also gets one of its progress. */
function effectFigures({ analysis, atBudget }: Subject, sweep: Sweep): Sketch[] {
  const landscape = sweep.landscape();
  if (landscape) {
    return [
      ...curveFigures(sweep.entry, landscape, analysis.alpha),
      ...progressFigure(sweep.entry, landscape, atBudget.tuning),
    ];
  }
  const dotted = sweep.settings.length <= MAX_DOTS;
  return sweep.effects.map((effect) => ({
    name: `effect-${sweep.entry}-${effect.parameter}`,
    kind: 'effects',
    caption: sentences(
      `The line is the average of the settings with each value${dotted ? ', and grey dots are single settings' : ''}. Lower is better.`,
      marginSentence(analysis.alpha, sweep, 'Bars'),
      leftOutSentence(analysis, sweep.ranking),
    ),
    draw: (width) => draw(sweep, effect, dotted, width),
  }));
}

function draw(sweep: Sweep, { parameter, levels }: Effect, dotted: boolean, width: number): Drawing {
  const ends = sweep.effects.flatMap((effect) =>
    effect.levels.flatMap((level) => [-1, 1].map((side) => loss(level) + side * (level.marginPercent ?? 0))),
  );
  const extent = [...sweep.ranking.places.map(loss), ...ends];
  const means = levels.map((level, x) => ({ x, y: loss(level), margin: level.marginPercent ?? 0 }));
  const marked = means.length <= MAX_DOTS ? means : [];
  const singles = levels.flatMap(({ points }, x) => points.map((point) => [x, loss(point)]));
  const values = levels.map(({ value }) => value);
  const body = plotted({
    width,
    height: HEIGHT,
    marginLeft: MARGIN_LEFT,
    marginBottom: BOTTOM_MARGIN,
    x: {
      ...levelAxis(parameter, values, width - MARGIN_LEFT - 20, false),
      type: 'point',
      line: true,
      ...LABEL_BELOW,
    },
    y: {
      domain: padded(min(extent), max(extent)),
      grid: true,
      ticks: 5,
      tickFormat: tickText,
      ...labelBeside(lossName(sweep), MARGIN_LEFT),
    },
    marks: [
      Plot.dot(dotted ? singles : [], { r: 2.2, fill: GREY, fillOpacity: 0.6, dx: -7 }),
      Plot.ruleX(marked, {
        x: 'x',
        y1: ({ y, margin }) => y - margin,
        y2: ({ y, margin }) => y + margin,
        stroke: INK,
        strokeWidth: 1.8,
      }),
      Plot.line(means, { x: 'x', y: 'y', stroke: INK, strokeWidth: 1.2 }),
      Plot.dot(marked, { x: 'x', y: 'y', r: 3, fill: INK }),
    ],
  });
  return { title: `${sweep.entry}: effect of ${parameter}`, width, height: HEIGHT, body };
}

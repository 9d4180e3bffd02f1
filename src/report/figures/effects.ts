import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import { type Effect, loss, type Sweep } from '../analysis/sweeps.js';
import { leftOutSentence, sentences } from '../tables/captions.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, tickText } from './axes.js';
import { type Drawing, INK, plotted, WIDTH } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { GREY } from './palette.js';
import { levelAxis, lossName } from './sweep-axes.js';

const HEIGHT = 250;
const MARGIN_LEFT = 66;
const MOST_DOTS = 500;

/** One for each swept parameter, all on one scale. */
export function effectFigures({ analysis }: Subject, sweep: Sweep): Sketch[] {
  const dotted = sweep.settings.length <= MOST_DOTS;
  return sweep.effects.map((effect) => ({
    name: `effect-${sweep.entry}-${effect.parameter}`,
    kind: 'effects',
    caption: sentences(
      `The line is the average of the settings with each value${dotted ? ', and grey dots are single settings' : ''}. Lower is better.`,
      leftOutSentence(analysis, sweep.ranking),
    ),
    draw: () => draw(sweep, effect, dotted),
  }));
}

function draw(sweep: Sweep, effect: Effect, dotted: boolean): Drawing {
  const losses = sweep.ranking.places.map(loss);
  const means = effect.levels.map((level, x) => [x, loss(level)]);
  const singles = effect.levels.flatMap(({ places }, x) => places.map((place) => [x, loss(place)]));
  const body = plotted({
    height: HEIGHT,
    marginLeft: MARGIN_LEFT,
    marginBottom: BOTTOM_MARGIN,
    x: { ...levelAxis(effect, WIDTH - MARGIN_LEFT - 20, false), type: 'point', line: true, ...LABEL_BELOW },
    y: {
      domain: padded(min(losses), max(losses)),
      grid: true,
      ticks: 5,
      tickFormat: tickText,
      ...labelBeside(lossName(sweep), MARGIN_LEFT),
    },
    marks: [
      Plot.dot(dotted ? singles : [], { r: 2.2, fill: GREY, fillOpacity: 0.6 }),
      Plot.line(means, { stroke: INK, strokeWidth: 1.8 }),
      Plot.dot(means.length <= MOST_DOTS ? means : [], { r: 3.5, fill: INK }),
    ],
  });
  return { title: `${sweep.entry}: effect of ${effect.parameter}`, height: HEIGHT, body };
}

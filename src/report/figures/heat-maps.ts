import * as Plot from '@observablehq/plot';
import { max, mean, min } from 'simple-statistics';
import { type Effect, loss, type Sweep } from '../analysis/sweeps.js';
import { leftOutSentence, sentences } from '../tables/captions.js';
import { fixed, gapDecimals } from '../tables/numbers.js';
import { listed } from '../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW } from './axes.js';
import { type Drawing, INK, plotted, TITLE_HEIGHT, text, WIDTH } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { textWidth } from './lettering.js';
import { levelAxis, levelLabels, lossName } from './sweep-axes.js';

const KEY_WIDTH = 92;
const KEY_STEPS = 32;
const TALLEST = 420;

/** Viridis, light for the best. The square root gives the near-best settings most of the colours. */
const shade = Plot.scale({
  color: { type: 'linear', scheme: 'viridis', domain: [0, 1], reverse: true },
}).apply;

interface Tile {
  readonly x: number;
  readonly y: number;
  readonly loss: number;
}

/** One for each pair of swept parameters. */
export function heatMapFigures({ analysis }: Subject, sweep: Sweep): Sketch[] {
  const { entry, effects, ranking } = sweep;
  return effects.flatMap((across, k) =>
    effects.slice(k + 1).map((up): Sketch => {
      const others = effects
        .filter((effect) => effect !== across && effect !== up)
        .map((effect) => effect.parameter);
      return {
        name: `heat-map-${entry}-${across.parameter}-${up.parameter}`,
        kind: 'heat-map',
        caption: sentences(
          `${lossName(sweep)} over ${listed(['the instances', ...others])}. Lighter is better, and the best is framed.`,
          leftOutSentence(analysis, ranking),
        ),
        draw: () => draw(sweep, across, up),
      };
    }),
  );
}

function tilesOf(across: Effect, up: Effect): Tile[] {
  const rowOf = new Map(up.levels.flatMap(({ places }, y) => places.map((place) => [place, y])));
  return across.levels.flatMap(({ places }, x) => {
    const losses = up.levels.map((): number[] => []);
    for (const place of places) losses[rowOf.get(place) as number].push(loss(place));
    return losses.flatMap((values, y) => (values.length > 0 ? [{ x, y, loss: mean(values) }] : []));
  });
}

function draw(sweep: Sweep, across: Effect, up: Effect): Drawing {
  const tiles = tilesOf(across, up);
  const losses = tiles.map((tile) => tile.loss);
  const [least, most] = [min(losses), max(losses)];
  const depth = (value: number): number => (most > least ? Math.sqrt((value - least) / (most - least)) : 0);
  const figure = (value: number): string => fixed(value, gapDecimals(losses)).replace('-', '−');
  const marginLeft = textWidth(levelLabels(up)) + 40;
  const top = TITLE_HEIGHT + 6;
  const [wide, tall] = [
    WIDTH - marginLeft - KEY_WIDTH,
    Math.min(TALLEST, Math.max(150, 40 * up.levels.length)),
  ];
  const height = top + tall + BOTTOM_MARGIN;
  const roomy =
    wide / across.levels.length > textWidth([figure(most), figure(least)]) && tall / up.levels.length > 14;
  const place = { x: 'x', y: 'y' };
  const body = plotted({
    height,
    marginLeft,
    marginRight: KEY_WIDTH,
    marginBottom: BOTTOM_MARGIN,
    padding: roomy ? 0.03 : 0,
    round: false,
    color: { type: 'identity' },
    x: { ...levelAxis(across, wide, false), type: 'band', ...LABEL_BELOW },
    y: { ...levelAxis(up, tall, true), type: 'band', reverse: true, labelOffset: marginLeft - 8 },
    marks: [
      Plot.cell(tiles, { ...place, fill: (tile) => shade(depth(tile.loss)) }),
      Plot.cell(
        tiles.filter((tile) => tile.loss === least),
        { ...place, fill: 'none', stroke: INK, strokeWidth: 2 },
      ),
      Plot.text(roomy ? tiles : [], {
        ...place,
        text: (tile) => figure(tile.loss),
        fill: (tile) => (depth(tile.loss) > 0.5 ? '#ffffff' : '#000000'),
      }),
    ],
  });
  const x = WIDTH - KEY_WIDTH + 14;
  const key = Array.from({ length: KEY_STEPS }, (_, step) => {
    const y = top + (tall * step) / KEY_STEPS;
    return `<rect x="${x}" y="${y.toFixed(1)}" width="12" height="${(tall / KEY_STEPS + 0.5).toFixed(1)}" fill="${shade(step / (KEY_STEPS - 1))}"/>`;
  });
  const ticks = [0, 0.5, 1].map((share) =>
    text(x + 17, top + 4 + (tall - 8) * share, figure(least + share ** 2 * (most - least))),
  );
  const title = `${sweep.entry}: ${lossName(sweep).toLowerCase()} by ${across.parameter} and ${up.parameter}`;
  return { title, height, body: body + key.join('') + ticks.join('') };
}

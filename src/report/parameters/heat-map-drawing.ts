import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import type { Value } from '../../store/results.js';
import { BOTTOM_MARGIN, LABEL_BELOW } from '../figures/axes.js';
import { type Drawing, INK, plotted, TITLE_HEIGHT, text } from '../figures/drawing.js';
import { textWidth } from '../figures/lettering.js';
import { levelAxis, levelLabels } from '../figures/sweep-axes.js';
import { fixed, gapDecimals } from '../tables/numbers.js';

const KEY_STEPS = 32;
const TALLEST = 340;
/** The colours span at least this many times the noise, and this share of the lowest value. */
const LEAST_SPAN = { noises: 4, share: 0.25 };

/** Viridis, light for the best. */
const shade = Plot.scale({
  color: { type: 'linear', scheme: 'viridis', domain: [0, 1], reverse: true },
}).apply;

interface Axis {
  readonly parameter: string;
  readonly values: readonly Value[];
}

export interface HeatMap {
  readonly title: string;
  readonly across: Axis;
  readonly up: Axis;
  /** `x` and `y` are indices into the axes' values. */
  readonly tiles: readonly { readonly x: number; readonly y: number; readonly loss: number }[];
  /** Half the confidence interval of a typical tile, or null where it is not known. */
  readonly margin: number | null;
}

/** The scale is linear, and wider than the values where they differ little, so that near ties look alike. */
export function drawHeatMap({ title, across, up, tiles, margin }: HeatMap, width: number): Drawing {
  const losses = tiles.map((tile) => tile.loss);
  const least = min(losses);
  const noise = Math.SQRT2 * (margin ?? 0);
  const span =
    Math.max(max(losses) - least, LEAST_SPAN.noises * noise, LEAST_SPAN.share * Math.abs(least)) || 1;
  const depth = (value: number): number => (value - least) / span;
  const decimals = span >= 50 ? 0 : span >= 5 ? 1 : gapDecimals(losses);
  const figure = (value: number): string => fixed(value, decimals).replace('-', '−');
  const figureWidth = textWidth([figure(least), figure(least + span)]);
  const [marginLeft, marginRight] = [textWidth(levelLabels(up.values)) + 34, figureWidth + 36];
  const top = TITLE_HEIGHT + 6;
  const wide = width - marginLeft - marginRight;
  const tall = Math.min(TALLEST, Math.max(150, 28 * up.values.length));
  const height = top + tall + BOTTOM_MARGIN;
  const roomy = wide / across.values.length > figureWidth + 2 && tall / up.values.length > 14;
  const place = { x: 'x', y: 'y' };
  const body = plotted({
    width,
    height,
    marginLeft,
    marginRight,
    marginBottom: BOTTOM_MARGIN,
    padding: roomy ? 0.03 : 0,
    round: false,
    color: { type: 'identity' },
    x: { ...levelAxis(across.parameter, across.values, wide, false), type: 'band', ...LABEL_BELOW },
    y: {
      ...levelAxis(up.parameter, up.values, tall, true),
      type: 'band',
      reverse: true,
      labelOffset: marginLeft - 6,
    },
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
  const x = width - marginRight + 12;
  const key = Array.from({ length: KEY_STEPS }, (_, step) => {
    const y = top + (tall * step) / KEY_STEPS;
    return `<rect x="${x}" y="${y.toFixed(1)}" width="12" height="${(tall / KEY_STEPS + 0.5).toFixed(1)}" fill="${shade(step / (KEY_STEPS - 1))}"/>`;
  });
  const ticks = [0, 0.5, 1].map((share) =>
    text(x + 17, top + 4 + (tall - 8) * share, figure(least + share * span)),
  );
  const notes =
    margin === null
      ? ['The noise in these values is not known.']
      : noise > 0
        ? [`Differences below about ${Number(noise.toPrecision(2))} may be noise.`]
        : [];
  return { title, width, height, body: body + key.join('') + ticks.join(''), notes };
}

import * as Plot from '@observablehq/plot';
import { max, mean, median, min } from 'simple-statistics';
import { evenly } from '../../../space/kernel.js';
import type { Value } from '../../../space/space.js';
import type { Landscape } from '../../analysis/landscape.js';
import { percent } from '../../analysis/sweep-answer.js';
import { type Effect, type GridPoint, loss, pointsBy } from '../../analysis/sweep-effects.js';
import type { Sweep } from '../../analysis/sweeps.js';
import { leftOutSentence, sentences } from '../../tables/captions.js';
import { fixed, gapDecimals } from '../../tables/numbers.js';
import { listed, withMinusSign } from '../../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW } from '../drawing/axes.js';
import type { Drawing, Sketch, Subject } from '../drawing/figure.js';
import { textWidth } from '../drawing/lettering.js';
import { INK } from '../drawing/palette.js';
import { plotted, svgText, TOP_MARGIN } from '../drawing/svg.js';
import { levelAxis, levelLabels, lossName } from './parameter-axes.js';

/** The noise of a heat map is judged from this many of its tiles at most. */
const MAX_MARGINS = 100;

/** One for each pair of a grid's parameters, or for the main pairs of a sample or a search. */
export function heatMapFigures({ analysis }: Subject, sweep: Sweep): Sketch[] {
  const { entry, effects, ranking } = sweep;
  const landscape = sweep.landscape();
  if (landscape) return pairFigures(entry, landscape);
  return effects.flatMap((across, k) =>
    effects.slice(k + 1).map((up): Sketch => {
      const others = effects
        .filter((effect) => effect !== across && effect !== up)
        .map((effect) => effect.parameter);
      return {
        name: `heat-map-${entry}-${across.parameter}-${up.parameter}`,
        kind: 'heat-map',
        caption: sentences(
          `${lossName(sweep)} over ${listed(['the instances', ...others])}. Lighter is better, and the lowest is framed.`,
          leftOutSentence(analysis, ranking),
        ),
        draw: (width) => drawGrid(sweep, across, up, width),
      };
    }),
  );
}

function drawGrid(sweep: Sweep, across: Effect, up: Effect, width: number): Drawing {
  const indexOf = ({ parameter, levels }: Effect, { values }: GridPoint): number =>
    levels.findIndex(({ value }) => value === (values[parameter] ?? null));
  const tiles = pointsBy(sweep.points, [across.parameter, up.parameter]).map((points) => ({
    x: indexOf(across, points[0]),
    y: indexOf(up, points[0]),
    loss: mean(points.map(loss)),
    points,
  }));
  const margins = evenly(tiles, MAX_MARGINS).flatMap(
    ({ points }) => sweep.contrasts?.margin(points, sweep.points) ?? [],
  );
  const margin = margins.length > 0 ? median(margins) : null;
  const axisOf = ({ parameter, levels }: Effect) => ({ parameter, values: levels.map(({ value }) => value) });
  const title = `${sweep.entry}: ${lossName(sweep).toLowerCase()} by ${across.parameter} and ${up.parameter}`;
  return drawHeatMap({ title, across: axisOf(across), up: axisOf(up), tiles, margin }, width);
}

function pairFigures(entry: string, { pairs }: Landscape): Sketch[] {
  return pairs.map(({ across, up, share, columns, rows, gaps }) => {
    const [x, y] = [across.dimension.name, up.dimension.name];
    const map = {
      title: `${entry}: modelled gap (%) by ${x} and ${y}`,
      across: { parameter: x, values: columns },
      up: { parameter: y, values: rows },
      tiles: gaps.flatMap((column, x) => column.map((loss, y) => ({ x, y, loss }))),
      margin: Math.max(
        ...[across, up].map(({ steps }) => median(steps.map(({ low, high }) => (high - low) / 2))),
      ),
    };
    return {
      name: `heat-map-${entry}-${x}-${y}`,
      kind: 'heat-map',
      caption: `The model's gap, averaged over the other parameters. Lighter is better, and the lowest is framed. The interaction of the two causes ${percent(share)} of the variance.`,
      draw: (width) => drawHeatMap(map, width),
    };
  });
}

const KEY_STEPS = 32;
const MAX_HEIGHT = 340;
/** The colours span at least this many times the noise, and this share of the lowest value. */
const MIN_SPAN = { noises: 4, share: 0.25 };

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
  const span = Math.max(max(losses) - least, MIN_SPAN.noises * noise, MIN_SPAN.share * Math.abs(least)) || 1;
  const depth = (value: number): number => (value - least) / span;
  const decimals = span >= 50 ? 0 : span >= 5 ? 1 : gapDecimals(losses);
  const figure = (value: number): string => withMinusSign(fixed(value, decimals));
  const figureWidth = textWidth([figure(least), figure(least + span)]);
  const [marginLeft, marginRight] = [textWidth(levelLabels(up.values)) + 34, figureWidth + 36];
  const top = TOP_MARGIN;
  const wide = width - marginLeft - marginRight;
  const tall = Math.min(MAX_HEIGHT, Math.max(150, 28 * up.values.length));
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
    svgText(x + 17, top + 4 + (tall - 8) * share, figure(least + share * span)),
  );
  const notes =
    margin === null
      ? ['The noise in these values is not known.']
      : noise > 0
        ? [`Differences below about ${Number(noise.toPrecision(2))} may be noise.`]
        : [];
  return { title, width, height, body: body + key.join('') + ticks.join(''), notes };
}

import { mean, median } from 'simple-statistics';
import { type Effect, type GridPoint, loss, type Sweep } from '../analysis/sweeps.js';
import { drawHeatMap } from '../parameters/heat-map-drawing.js';
import type { Landscape } from '../parameters/landscape.js';
import { percent } from '../parameters/landscape-words.js';
import { leftOutSentence, sentences } from '../tables/captions.js';
import { listed } from '../wording.js';
import type { Drawing } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { lossName } from './sweep-axes.js';

/** The noise of a heat map is judged from this many of its tiles at most. */
const MOST_MARGINS = 100;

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
  const rowOf = new Map(up.levels.flatMap(({ points }, y) => points.map((point) => [point, y])));
  const tiles = across.levels.flatMap(({ points: column }, x) => {
    const rows = up.levels.map((): GridPoint[] => []);
    for (const point of column) rows[rowOf.get(point) as number].push(point);
    return rows.flatMap((points, y) =>
      points.length > 0 ? [{ x, y, loss: mean(points.map(loss)), points }] : [],
    );
  });
  const { margins } = sweep;
  const every = Math.ceil(tiles.length / MOST_MARGINS);
  const judged = tiles.filter((_, k) => k % every === 0);
  const margin =
    margins && median(judged.map(({ points }) => margins.of(points.map(({ setting }) => setting))));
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

import { nondominated } from '../../problem/bttp/hypervolume.js';
import type { FrontPoint } from '../../problem/front.js';
import { roundTicks, tickLabel } from './browser/numbers.js';

const [WIDTH, HEIGHT] = [400, 220];
const PLOT = { left: 52, right: WIDTH - 16, top: 10, bottom: HEIGHT - 34 };

/** The points in their order, as circles on the steps that bound what they dominate. */
export function frontChart(points: readonly FrontPoint[]): string {
  const times = points.map(({ time }) => time);
  const [earliest, latest] = [Math.min(...times), Math.max(...times)];
  const margin = 0.04 * (latest - earliest || latest || 1);
  const [start, end] = [earliest - margin, latest + margin];
  const top = Math.max(...points.map(({ profit }) => profit)) || 1;
  const x = (time: number): string =>
    (PLOT.left + ((time - start) / (end - start)) * (PLOT.right - PLOT.left)).toFixed(1);
  const y = (profit: number): string => (PLOT.bottom - (profit / top) * (PLOT.bottom - PLOT.top)).toFixed(1);
  const steps = nondominated(points).map(({ time, profit }) => `H${x(time)}V${y(profit)}`);
  return [
    `<svg id="front" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The front: profit against time">`,
    ...roundTicks(0, top).map(
      (tick) =>
        `<path class="rule" d="M${PLOT.left} ${y(tick)}H${PLOT.right}"/><text x="${PLOT.left - 6}" y="${y(tick)}" dy="4" text-anchor="end">${tickLabel(tick)}</text>`,
    ),
    ...roundTicks(start, end).map(
      (tick) => `<text x="${x(tick)}" y="${PLOT.bottom + 15}">${tickLabel(tick)}</text>`,
    ),
    `<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 4}">Time</text>`,
    `<path class="steps" d="M${x(earliest)} ${PLOT.bottom}${steps.join('')}H${PLOT.right}"/>`,
    ...points.map(({ time, profit }) => `<circle cx="${x(time)}" cy="${y(profit)}"/>`),
    '</svg>',
  ].join('');
}

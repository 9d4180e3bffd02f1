import type { PlotOptions, ScaleOptions } from '@observablehq/plot';
import { max, min, quantile } from 'simple-statistics';
import type { Sample } from '../../analysis/samples.js';
import { withMinusSign } from '../../wording.js';
import type { AxisType } from './figure.js';
import { textWidth } from './lettering.js';

/** A scale with its ticks chosen, so that a plot can make room for their labels. */
export interface Axis extends ScaleOptions {
  readonly domain: readonly [number, number];
  readonly ticks: number[];
  readonly tickFormat: (value: number) => string;
}

/** How many times the range of the better half a sample must trail it by to be left off a plot's scale. */
const FAR_BEHIND = 8;
/** Percentages get a log axis where the largest is this many times the lower quartile. */
const WIDE_RANGE = 20;
const MAX_DECADES = 4;
/** In pixels. */
const MIN_TICK_DISTANCE = { linear: 40, log: 20 };

export const BOTTOM_MARGIN = 42;
export const LABEL_BELOW = { labelAnchor: 'center', labelArrow: 'none', labelOffset: 36 } as const;

/** An upright label at the outer edge of the left margin. */
export function labelBeside(label: string, marginLeft: number): PlotOptions['y'] {
  return { label, labelAnchor: 'center', labelArrow: 'none', labelOffset: marginLeft - 4 };
}

const TICK_FORMAT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

export function tickText(value: number): string {
  return withMinusSign(TICK_FORMAT.format(value + 0));
}

/** How much of an axis the widest of these labels takes. */
type Extent = (labels: readonly string[]) => number;

/** The extent of a label along a vertical axis, where labels cannot run into each other. */
export const UPRIGHT: Extent = () => 0;

/** Round values for an axis of `room` pixels, as many as can be labelled without touching. */
export function spacedTicks(
  [low, high]: readonly number[],
  room: number,
  extent: Extent = textWidth,
): number[] {
  const closest = extent === UPRIGHT ? MIN_TICK_DISTANCE.log : MIN_TICK_DISTANCE.linear;
  const apart = (ticks: readonly number[]): boolean =>
    (room * (ticks[1] - ticks[0])) / (high - low) >= Math.max(closest, extent(ticks.map(tickText)) + 10);
  let outermost: number[] = [];
  for (let power = Math.floor(Math.log10(high - low)) - 1; ; power++) {
    for (const step of [1, 2, 5].map((factor) => factor * 10 ** power)) {
      const first = Math.ceil(low / step);
      const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
      // One tick gives no scale, so two of a finer step serve where they fit.
      if (ticks.length < 2) return outermost.length > 0 ? outermost : ticks;
      if (apart(ticks)) return ticks;
      const ends = [ticks[0], ticks[ticks.length - 1]];
      if (apart(ends)) outermost = ends;
    }
  }
}

export function linearAxis(
  domain: readonly [number, number],
  room: number,
  extent: Extent = textWidth,
): Axis {
  return { domain, ticks: spacedTicks(domain, room, extent), tickFormat: tickText };
}

/** An upright axis for shares, which it labels in percent. */
export function shareAxis(top: number = 1): Axis {
  const ticks = [0, 1, 2, 3, 4, 5].map((k) => (k * top) / 5);
  return { domain: [0, top], insetBottom: 4, ticks, tickFormat: (share) => `${Math.round(100 * share)}%` };
}

/** A horizontal axis of positive values. */
export function logAxis(
  domain: readonly [number, number],
  room: number,
  tickFormat: Axis['tickFormat'] = tickText,
): Axis {
  const ticks = logTicks(domain, domain[0], Math.log, room, (values) => textWidth(values.map(tickFormat)));
  // Over less than a decade, a log axis is nearly linear.
  return { type: 'log', domain, ticks: ticks.length > 1 ? ticks : spacedTicks(domain, room / 2), tickFormat };
}

/**
 * An axis from 0 for gaps or leads, of either sign. Where they differ by orders of magnitude it is linear only near
 * 0 and logarithmic beyond, so that one poor algorithm does not flatten the rest.
 */
export function percentAxis(
  values: number[],
  room: number,
  type?: AxisType,
  extent: Extent = textWidth,
): Axis {
  const [low, high] = [Math.min(0, min(values)), Math.max(0, max(values))];
  const sizes = values.map(Math.abs).filter((size) => size > 1e-9);
  const largest = Math.max(-low, high);
  const small = sizes.length > 0 ? Math.max(quantile(sizes, 0.25), largest / 10 ** (MAX_DECADES - 1)) : 0;
  if (small === 0 || type === 'linear' || (type === undefined && largest < WIDE_RANGE * small))
    return linearAxis(padded(low, high), room, extent);
  const constant = 10 ** Math.floor(Math.log10(small));
  const position = (value: number): number => Math.sign(value) * Math.log1p(Math.abs(value) / constant);
  const [from, to] = padded(position(low), position(high)).map(
    (end) => Math.sign(end) * constant * Math.expm1(Math.abs(end)),
  );
  const ticks = logTicks([from, to], constant, position, room, (ticks) => extent(ticks.map(tickText)));
  return { type: 'symlog', constant, domain: [from, to], ticks, tickFormat: tickText };
}

/** Adds to an axis's label that it is not linear, where its ticks alone might not make that plain. */
export function withScale(label: string, { type }: Axis): string {
  return type === 'symlog' ? `${label}, log scale` : label;
}

/** The powers of ten from about `smallest` on, with 2 and 5, or 3, between them where those fit. */
function logTicks(
  [low, high]: readonly number[],
  smallest: number,
  position: (value: number) => number,
  room: number,
  extent: (ticks: readonly number[]) => number,
): number[] {
  const pixels = room / (position(high) - position(low));
  const at = (factors: readonly number[], every: number): number[] => {
    const ticks = [0];
    // Where only every second power fits, the one next to 0 is the first to go.
    const first = Math.floor(Math.log10(smallest)) + (every > 1 ? 1 : 0);
    for (let power = first; 10 ** power <= Math.max(-low, high); power += Math.max(1, every - 1))
      ticks.push(...factors.flatMap((factor) => [-factor, factor].map((one) => Number(`${one}e${power}`))));
    return ticks.filter((tick) => tick >= low && tick <= high).sort((a, b) => a - b);
  };
  const apart = (ticks: readonly number[]): boolean =>
    ticks.slice(1).every((tick, k) => {
      const needed = (extent([tick]) + extent([ticks[k]])) / 2 + 8;
      return pixels * (position(tick) - position(ticks[k])) >= Math.max(MIN_TICK_DISTANCE.log, needed);
    });
  return [at([1, 2, 5], 1), at([1, 3], 1), at([1], 1), at([1], 2), at([1], 3)].find(apart) ?? at([1], 4);
}

/** A range with some room at both ends, even around a single value. */
export function padded(low: number, high: number): [number, number] {
  const room = high - low > 1e-9 * Math.abs(high) ? 0.05 * (high - low) : 0.01 * Math.abs(high) || 1;
  return [low - room, high + room];
}

/** The samples that are so far behind the better half that showing them would flatten the rest. */
export function farBehind(samples: readonly Sample[]): Set<Sample> {
  const leading = samples.toSorted((a, b) => b.meanScore - a.meanScore).slice(0, (samples.length >> 1) + 1);
  const best = ({ scores }: Sample): number => scores[scores.length - 1];
  const top = Math.max(...leading.map(best));
  const reach = FAR_BEHIND * (top - Math.min(...leading.map(({ scores }) => scores[0])));
  return new Set(samples.filter((sample) => reach > 0 && top - best(sample) > reach));
}

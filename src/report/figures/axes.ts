import type { PlotOptions } from '@observablehq/plot';
import type { Sample } from '../analysis/samples.js';
import { textWidth } from './lettering.js';

/** How many times the range of the better half a sample must trail it by to be left off a plot's scale. */
const FAR_BEHIND = 8;
const CLOSEST_TICKS = 40;

export const BOTTOM_MARGIN = 42;
export const LABEL_BELOW = { labelAnchor: 'center', labelArrow: 'none', labelOffset: 36 } as const;

/** An upright label at the outer edge of the left margin. */
export function labelBeside(label: string, marginLeft: number): PlotOptions['y'] {
  return { label, labelAnchor: 'center', labelArrow: 'none', labelOffset: marginLeft - 6 };
}

const TICK_FORMAT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 });

export function tickText(value: number): string {
  return TICK_FORMAT.format(value).replace('-', '−');
}

/** Round values for a horizontal axis of `room` pixels, as many as can be labelled without touching. */
export function spacedTicks([low, high]: readonly number[], room: number): number[] {
  const apart = (ticks: readonly number[]): boolean => {
    const distance = (room * (ticks[1] - ticks[0])) / (high - low);
    return distance >= CLOSEST_TICKS && distance >= textWidth(ticks.map(tickText)) + 10;
  };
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

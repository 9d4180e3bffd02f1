import type { PlotOptions } from '@observablehq/plot';
import type { Sample } from '../analysis/samples.js';

const TIME_POINTS = 100;
const MOST_DECADES = 4;
const FAR_BEHIND = 8;

export const BOTTOM_MARGIN = 42;
export const LABEL_BELOW = { labelAnchor: 'center', labelArrow: 'none', labelOffset: 36 } as const;

/** An upright label at the outer edge of the left margin. */
export function labelBeside(label: string, marginLeft: number): PlotOptions['y'] {
  return { label, labelAnchor: 'center', labelArrow: 'none', labelOffset: marginLeft - 6 };
}

export function tickText(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 12 }).replace('-', '−');
}

/** A range with some room at both ends, even around a single value. */
export function padded(low: number, high: number): [number, number] {
  const room = high - low > 1e-9 * Math.abs(high) ? 0.05 * (high - low) : 0.01 * Math.abs(high) || 1;
  return [low - room, high + room];
}

/** The samples that are so far behind the better half that showing them would flatten the rest. */
export function farBehind(samples: readonly Sample[]): Set<Sample> {
  const leading = samples.toSorted((a, b) => b.meanScore - a.meanScore).slice(0, (samples.length >> 1) + 1);
  const top = Math.max(...leading.map(({ scores }) => scores[scores.length - 1]));
  const reach = FAR_BEHIND * (top - Math.min(...leading.map(({ scores }) => scores[0])));
  return new Set(samples.filter(({ scores }) => reach > 0 && top - scores[scores.length - 1] > reach));
}

/** Moments evenly spaced on a log scale, from the first result of any run to the end of the longest. */
export function timeGrid(samples: readonly Sample[]): number[] {
  let [first, last] = [Infinity, 1e-3];
  for (const { runs } of samples) {
    for (const { trace, elapsedSeconds } of runs) {
      first = Math.min(first, trace[0] ?? elapsedSeconds);
      last = Math.max(last, elapsedSeconds, trace[trace.length - 3] ?? 0);
    }
  }
  const span = last / Math.min(last / 10, Math.max(first, last / 10 ** MOST_DECADES));
  return Array.from({ length: TIME_POINTS }, (_, k) => last / span ** (1 - k / (TIME_POINTS - 1)));
}

export function timeAxis(times: readonly number[]): PlotOptions['x'] {
  const [first, last] = [times[0], times[times.length - 1]];
  const steps = last / first > 300 ? [1] : [1, 2, 5];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(first)); 10 ** power <= last; power++) {
    ticks.push(...steps.map((step) => step * 10 ** power).filter((tick) => tick >= first && tick <= last));
  }
  return {
    type: 'log',
    domain: [first, last],
    ticks,
    tickFormat: tickText,
    label: 'Time (s)',
    ...LABEL_BELOW,
  };
}

/** Calls `visit` with a run's best objective at each moment at which it has one. */
export function followRun(
  { trace, elapsedSeconds, objective }: Sample['runs'][number],
  times: readonly number[],
  visit: (moment: number, objective: number) => void,
): void {
  let next = 0;
  for (let moment = 0; moment < times.length; moment++) {
    while (next < trace.length && trace[next] <= times[moment]) next += 3;
    if (next > 0) visit(moment, trace[next - 1]);
    else if (elapsedSeconds <= times[moment]) visit(moment, objective as number);
  }
}

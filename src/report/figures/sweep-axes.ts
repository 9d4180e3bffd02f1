import type { ScaleOptions } from '@observablehq/plot';
import type { Effect, Sweep } from '../analysis/sweeps.js';
import { shortened, textWidth } from './drawing.js';

export function lossName({ ranking }: Sweep): string {
  return ranking.places[0].meanGapPercent === null ? 'Mean rank' : 'Mean gap (%)';
}

/** Labels as many of a parameter's values as there is room for. */
export function levelAxis({ parameter, levels }: Effect, room: number, upright: boolean): ScaleOptions {
  const labels = levels.map(({ value }) => shortened(String(value), 20));
  const every = Math.ceil((levels.length * (upright ? 14 : textWidth(labels) + 8)) / room);
  const numeric = levels.every(({ value }) => typeof value === 'number');
  const fitted = Math.max(4, Math.floor(room / levels.length / 6));
  return {
    domain: [...levels.keys()],
    ticks: [...levels.keys()].filter((level) => (!numeric && !upright) || level % every === 0),
    tickFormat: (level: number) => (numeric || upright ? labels[level] : shortened(labels[level], fitted)),
    tickSize: 0,
    label: shortened(parameter),
  };
}

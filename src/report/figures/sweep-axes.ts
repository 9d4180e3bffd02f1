import type { ScaleOptions } from '@observablehq/plot';
import type { Effect, Sweep } from '../analysis/sweeps.js';
import { shortened, textWidth } from './lettering.js';

const LEVEL_WIDTH = { least: 30, most: 150 };

export function lossName({ ranking }: Sweep): string {
  return ranking.places[0].meanGapPercent === null ? 'Mean rank' : 'Mean gap (%)';
}

export function levelLabels({ levels }: Effect): string[] {
  return levels.map(({ value }) => shortened(String(value), LEVEL_WIDTH.most));
}

/** Labels as many of a parameter's values as there is room for. */
export function levelAxis(effect: Effect, room: number, upright: boolean): ScaleOptions {
  const { parameter, levels } = effect;
  const labels = levelLabels(effect);
  const every = Math.ceil((levels.length * (upright ? 14 : textWidth(labels) + 8)) / room);
  const numeric = levels.every(({ value }) => typeof value === 'number');
  const fitted = Math.max(LEVEL_WIDTH.least, room / levels.length);
  return {
    domain: [...levels.keys()],
    ticks: [...levels.keys()].filter((level) => (!numeric && !upright) || level % every === 0),
    tickFormat: (level: number) => (numeric || upright ? labels[level] : shortened(labels[level], fitted)),
    tickSize: 0,
    label: shortened(parameter, room),
  };
}

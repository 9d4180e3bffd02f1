import type { ScaleOptions } from '@observablehq/plot';
import type { Value } from '../../../space/space.js';
import type { Sweep } from '../../analysis/sweeps.js';
import { shortened, textWidth } from '../drawing/lettering.js';

const LEVEL_WIDTH = { min: 30, max: 110 };

export function lossName({ ranking }: Sweep): string {
  return ranking.places[0].meanGapPercent === null ? 'Mean rank' : 'Mean gap (%)';
}

export function levelLabels(values: readonly Value[]): string[] {
  return values.map((value) => shortened(String(value), LEVEL_WIDTH.max));
}

/** An axis whose positions are the indices of a parameter's values. It labels as many as fit in `room` pixels. */
export function levelAxis(
  parameter: string,
  values: readonly Value[],
  room: number,
  upright: boolean,
): ScaleOptions {
  const numeric = values.every((value) => typeof value === 'number');
  const fitted = Math.max(LEVEL_WIDTH.min, room / values.length - 8);
  const labels = levelLabels(values).map((label) => (numeric || upright ? label : shortened(label, fitted)));
  const every = Math.ceil((values.length * (upright ? 14 : textWidth(labels) + 7)) / room);
  return {
    domain: [...values.keys()],
    ticks: [...values.keys()].filter((level) => level % every === 0),
    tickFormat: (level: number) => labels[level],
    tickSize: 0,
    label: shortened(parameter, room),
  };
}

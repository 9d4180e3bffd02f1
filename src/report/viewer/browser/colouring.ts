import { shownNumber, type ThiefStates } from './thief-states.js';

/** Viridis without its palest end, which vanishes on white. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [74, 193, 109],
  [189, 223, 38],
];
const SHADE_COUNT = 48;

export const SHADES: readonly string[] = Array.from({ length: SHADE_COUNT }, (_, shade) => {
  const along = (shade / (SHADE_COUNT - 1)) * (RAMP.length - 1);
  const [from, to] = [RAMP[Math.floor(along)], RAMP[Math.ceil(along)]];
  return `rgb(${from.map((channel, k) => Math.round(channel + (along % 1) * (to[k] - channel))).join(',')})`;
});

export type Measure = 'load' | 'speed' | 'distance';

interface Colouring {
  /** For each edge, an index into SHADES. */
  readonly shade: Uint8Array;
  readonly lowest: string;
  readonly highest: string;
}

export function colourBy(states: ThiefStates, measure: Measure): Colouring {
  const series = states[measure];
  const ends = [measure === 'speed' ? states.tour.maxSpeed : 0, series[states.stops]];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const shade = Uint8Array.from({ length: states.stops }, (_, edge) =>
    high > low ? Math.round(((series[edge] - low) / (high - low)) * (SHADE_COUNT - 1)) : 0,
  );
  return { shade, lowest: shownNumber(low), highest: shownNumber(high) };
}

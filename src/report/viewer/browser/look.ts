import { type Journey, sharedEdges } from './journey.js';

/** Viridis, without the end that would vanish on the page's background. */
const LIGHT_RAMP = ['68,1,84', '59,82,139', '33,145,140', '74,193,109', '189,223,38'];
const DARK_RAMP = ['122,104,212', '62,132,196', '33,165,150', '104,207,98', '253,231,37'];
const SHADES = 48;

/** The colours of the two solutions of a comparison. A single solution has the first. */
export const SIDE_COLOURS = ['accent', 'orange'] as const;

export const DARK_THEME: MediaQueryList = matchMedia('screen and (prefers-color-scheme: dark)');

/** One of the style sheet's colours, as the current theme has it. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** The colours and sizes in which the map shows edges and cities. */
export interface MapStyle {
  /** The journeys to draw, each with the colour of each of its edges. An edge with none is left out. */
  readonly layers: readonly { readonly journey: Journey; readonly colours: readonly (string | null)[] }[];
  /** Null for a city that is not drawn. */
  markOf(city: number): CityMark | null;
}

export interface CityMark {
  /** A share of the usual radius. */
  readonly size: number;
  /** Two colours fill a half each. */
  readonly fills: readonly string[];
  readonly outline?: string;
}

export function colourRamp(): string[] {
  const anchors = (DARK_THEME.matches ? DARK_RAMP : LIGHT_RAMP).map((rgb) => rgb.split(',').map(Number));
  return Array.from({ length: SHADES }, (_, shade) => {
    const along = (shade / (SHADES - 1)) * (anchors.length - 1);
    const [from, to] = [anchors[Math.floor(along)], anchors[Math.ceil(along)]];
    return `rgb(${from.map((channel, k) => Math.round(channel + (along % 1) * (to[k] - channel)))})`;
  });
}

interface Colouring {
  /** It colours the edges, from `low` to `high`. */
  readonly series: Float64Array;
  readonly low: number;
  readonly high: number;
  /** Whether to show the cities where items are picked, and those where all are left. */
  readonly showPicked: boolean;
  readonly showLeft: boolean;
}

/** One solution. The area of a city's mark follows the share of its items that are picked. */
export function solutionLook(
  journey: Journey,
  itemsIn: readonly number[][],
  { series, low, high, showPicked, showLeft }: Colouring,
): MapStyle {
  const ramp = colourRamp();
  const [orange, paper, muted, faint] = ['orange', 'paper', 'muted', 'faint'].map(themeColour);
  const colours = Array.from(
    { length: journey.edges },
    (_, edge) => ramp[high > low ? Math.round(((series[edge] - low) / (high - low)) * (SHADES - 1)) : 0],
  );
  return {
    layers: [{ journey, colours }],
    markOf(city) {
      const items = itemsIn[city];
      const picked = items.filter((item) => journey.picked[item]).length;
      if (journey.stopAt[city] < 0) return { size: 0.55, fills: [faint] };
      if (items.length === 0) return { size: 0.55, fills: [muted] };
      if (picked === 0) return showLeft ? { size: 0.7, fills: [paper], outline: muted } : null;
      return showPicked ? { size: Math.sqrt(0.3 + (0.9 * picked) / items.length), fills: [orange] } : null;
    },
  };
}

/** Two solutions: an edge or an item that only one has is in that one's colour. Shared edges are grey, or green if travelled opposite ways. */
export function differenceLook(journeys: readonly Journey[], itemsIn: readonly number[][]): MapStyle {
  const sides = SIDE_COLOURS.map(themeColour);
  const [faint, paper, green] = ['faint', 'paper', 'faint-green'].map(themeColour);
  return {
    layers: journeys.map((journey, side) => ({
      journey,
      colours: Array.from(sharedEdges(journey, journeys[1 - side]), (shared) =>
        shared === 0 ? sides[side] : side > 0 ? null : shared > 0 ? faint : green,
      ),
    })),
    markOf(city) {
      const fills = sides.filter((_, side) =>
        itemsIn[city].some((item) => journeys[side].picked[item] > journeys[1 - side].picked[item]),
      );
      return fills.length > 0 ? { size: 1.45, fills, outline: paper } : { size: 0.5, fills: [faint] };
    },
  };
}

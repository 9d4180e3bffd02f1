import { type Analysis, settingsByRank } from '../analysis/analysis.js';

/** How the line of one setting is drawn. */
export interface Pen {
  readonly colour: string;
  readonly dash?: string;
}

/** Okabe and Ito's colours without the pale yellow, then five of Paul Tol's, which are dashed as well. */
const PENS: readonly Pen[] = [
  ...['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'].map((colour) => ({
    colour,
  })),
  ...['#882255', '#999933', '#332288', '#44aa99', '#cc6677'].map((colour) => ({ colour, dash: '6 3' })),
];
const SOLID_PENS = 7;

export const GREY = '#8c8c8c';

/** The pen of each setting, by its index. A setting without a pen is grey, and line charts leave it out. */
export type Palette = ReadonlyMap<number, Pen>;

/** Where settings outnumber the pens, the best of each entry get one, and then the next best of all. */
export function paletteOf(analysis: Analysis): Palette {
  const { settings } = analysis.results;
  let chosen = [...settings.keys()];
  if (settings.length > PENS.length) {
    const ranked = settingsByRank(analysis, analysis.rounds[analysis.rounds.length - 1]);
    const entries = new Set<string>();
    const leaders = ranked.filter((setting) => entries.size < entries.add(settings[setting].entry).size);
    const count = Math.min(PENS.length, Math.max(SOLID_PENS, leaders.length));
    chosen = [...new Set([...leaders, ...ranked])].slice(0, count);
  }
  return new Map(chosen.map((setting, k) => [setting, PENS[k]]));
}

export function selectionSentence({ results: { settings } }: Analysis, palette: Palette): string | null {
  return palette.size < settings.length
    ? `Shown are ${palette.size} leading settings of ${settings.length}.`
    : null;
}

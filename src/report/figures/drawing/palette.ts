import { type Analysis, settingsByRank } from '../../analysis/analysis.js';

/** How one setting is drawn. Any two pens differ in marker too, and most in dash, so grey print tells them apart. */
export interface Pen {
  readonly colour: string;
  /** Takes the place of `colour` on a dark page. */
  readonly onDark: string;
  readonly dash?: string;
  readonly marker: 'circle' | 'square' | 'triangle' | 'diamond' | 'times' | 'star' | 'wye' | 'plus';
  readonly hollow?: boolean;
}

/** The colour of text and axes: black in a file, and on a page whatever its theme needs. */
export const INK = 'currentColor';
export const GREY = '#8c8c8c';

/** Okabe and Ito's colours without the pale yellow, then five of Paul Tol's. */
const PENS: readonly Pen[] = [
  { colour: '#0072b2', onDark: '#4a9fe8', marker: 'circle' },
  { colour: '#d55e00', onDark: '#f5793a', marker: 'square', dash: '7 3' },
  { colour: '#009e73', onDark: '#2fc79b', marker: 'triangle', dash: '2 2' },
  { colour: '#cc79a7', onDark: '#e396c1', marker: 'diamond', dash: '8 2 2 2' },
  { colour: '#e69f00', onDark: '#f2c14a', marker: 'circle', hollow: true, dash: '4 4' },
  { colour: '#56b4e9', onDark: '#a5dcfa', marker: 'square', hollow: true, dash: '12 3' },
  { colour: '#111111', onDark: '#f0f0f0', marker: 'triangle', hollow: true, dash: '8 2 2 2 2 2' },
  { colour: '#882255', onDark: '#e0559b', marker: 'times', hollow: true },
  { colour: '#999933', onDark: '#bcbc4c', marker: 'star', dash: '2 5' },
  { colour: '#332288', onDark: '#a091f5', marker: 'diamond', hollow: true, dash: '4 2' },
  { colour: '#44aa99', onDark: '#86e0d0', marker: 'wye', dash: '12 3 4 3' },
  { colour: '#cc6677', onDark: '#f09aa6', marker: 'plus', hollow: true, dash: '5 2 2 6' },
];
/** A line chart has at least this many lines, where there are as many settings. */
const MIN_PENS = 7;

/** For a setting without a pen of its own. */
export const GREY_PEN: Pen = { colour: GREY, onDark: GREY, marker: 'circle' };

/** CSS for a page that has figures inline. Their own attributes stay black on white, for print and for saving. */
export const FIGURE_STYLE: string = `
@media screen and (prefers-color-scheme: dark) {
  :root { ${PENS.map(({ colour, onDark }) => `${variableOf(colour)}: ${onDark};`).join(' ')} }
  svg.plot { color: inherit }
  svg.plot > .paper { fill: none }
${PENS.flatMap(({ colour, onDark }) =>
  ['fill', 'stroke'].map((paint) => `  svg.plot [${paint}="${colour}"] { ${paint}: ${onDark} }`),
).join('\n')}
}
`;

function variableOf(colour: string): string {
  return `--pen-${colour.slice(1)}`;
}

/** A CSS value that follows the theme, on a page with FIGURE_STYLE. */
export function swatchColour({ colour }: Pen): string {
  return `var(${variableOf(colour)}, ${colour})`;
}

/** The pen of each setting, by its index. Line charts leave out a setting that has none. */
export type Palette = ReadonlyMap<number, Pen>;

/** Where settings outnumber the pens, the best of each config entry get one, and then the next best of all. */
export function paletteOf(analysis: Analysis): Palette {
  const { settings } = analysis.results;
  if (settings.length <= PENS.length) return new Map(settings.map((_, setting) => [setting, PENS[setting]]));
  // The budgets take turns, so that each has its own leaders drawn.
  const orders = analysis.byBudget.map((atBudget) => settingsByRank(atBudget)).reverse();
  const ranked = [...new Set(settings.flatMap((_, place) => orders.flatMap((order) => order[place] ?? [])))];
  const entries = new Set<string>();
  const leaders = ranked.filter((setting) => entries.size < entries.add(settings[setting].entry).size);
  const count = Math.min(PENS.length, Math.max(MIN_PENS, leaders.length));
  const chosen = [...new Set([...orders.flatMap((order) => order[0] ?? []), ...leaders, ...ranked])].slice(
    0,
    count,
  );
  return new Map(chosen.map((setting, k) => [setting, PENS[k]]));
}

export function selectionSentence({ results: { settings } }: Analysis, palette: Palette): string | null {
  return palette.size < settings.length
    ? `Shown are ${palette.size} leading settings of ${settings.length}.`
    : null;
}

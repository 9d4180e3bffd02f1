import type { Analysis } from '../analysis/analysis.js';
import type { Figure } from '../figures/drawing/figure.js';
import type { Palette } from '../figures/drawing/palette.js';
import { toLatex } from '../latex/latex.js';
import { markup } from '../markup.js';
import type { Table } from '../tables/table.js';
import { counted } from '../wording.js';
import { htmlTable } from './html-table.js';
import { folded, hint } from './shell.js';

/** In pixels. At this width a figure's type is still legible on a phone. */
const FIGURE_WIDTH = 440;

/** How much a page holds. It says what it leaves out. */
export interface PageLimits {
  readonly cellsPerTable: number;
  /** A table with more cells has no button that saves it as LaTeX. */
  readonly latexCells: number;
  /** The tables of best values and of the RDI are shown up to this many instances times settings. */
  readonly variantSamples: number;
  /** The pairwise tests are listed up to `pairs`, and made for the table of wins up to `pairsForWins`. */
  readonly pairs: number;
  readonly pairsForWins: number;
  /** The plots over all instances may follow every run's trace, and are drawn up to this many runs. */
  readonly runsForTargets: number;
  /** The plots of single instances, of all kinds together. */
  readonly instanceFigures: number;
  readonly baselineFigures: number;
  readonly figureBytes: number;
}

/** These keep a page under 10 MB, however large the experiment. */
export const PAGE_LIMITS: PageLimits = {
  cellsPerTable: 12_000,
  latexCells: 1_500,
  variantSamples: 800,
  pairs: 2_500,
  pairsForWins: Infinity,
  runsForTargets: Infinity,
  instanceFigures: 80,
  baselineFigures: 12,
  figureBytes: 3_000_000,
};

/** The limits for each of several budgets that share a page. */
export function shareOf(limits: PageLimits, budgets: number): PageLimits {
  const shares = Object.entries(limits).map(([name, limit]) => [name, limit / budgets]);
  return Object.fromEntries(shares) as PageLimits;
}

interface Context {
  readonly analysis: Analysis;
  readonly palette: Palette;
  readonly warnings: readonly string[];
}

/** Turns tables and figures into markup, and keeps count so that together they stay within the limits. */
export class PageParts {
  private figureBytes = 0;

  constructor(
    readonly context: Context,
    readonly limits: PageLimits,
  ) {}

  /** `budget` is the index of the budget that the tables are about. A `short` table scrolls after a dozen rows. */
  tables(tables: readonly Table[], options: { budget?: number; short?: boolean } = {}): string {
    const { analysis, palette, warnings } = this.context;
    const cells = this.limits.cellsPerTable / Math.max(1, tables.length / 2);
    const markups = tables.map((table) => {
      const saves = table.rows.length * table.columns.length <= this.limits.latexCells;
      const tools = saves ? saveLatexButton(analysis.results.name, table, warnings) : '';
      return htmlTable(firstRows(table, cells), { results: analysis.results, palette, tools, ...options });
    });
    return markups.join('\n');
  }

  /** Only those that are shown are drawn. */
  figures(wanted: readonly Figure[], max: number = Infinity): string {
    const shown: string[] = [];
    for (const [k, { name, caption, svg }] of wanted.entries()) {
      if (k >= max || this.figureBytes > this.limits.figureBytes) break;
      const figcaption = `<figcaption>${folded('How to read this', [caption])}</figcaption>`;
      shown.push(`<figure id="${name}">${saveSvgButton(name)}${svg(FIGURE_WIDTH)}${figcaption}</figure>`);
      this.figureBytes += shown[k].length;
    }
    const more = wanted.length - shown.length;
    const rest = `${counted(more, 'figure is', 'figures are')} left out here: --figures DIR writes them all.`;
    const gallery = shown.length > 0 ? `<div class="figures">${shown.join('\n')}</div>` : '';
    return gallery + (more > 0 ? hint(rest) : '');
  }
}

function firstRows(table: Table, cells: number): Table {
  const count = Math.max(1, Math.floor(cells / table.columns.length));
  if (table.rows.length <= count) return table;
  const notice = `Only the first ${count} of ${counted(table.rows.length, 'row')} are shown here; the other formats have all.`;
  return { ...table, rows: table.rows.slice(0, count), caption: `${table.caption} ${notice}` };
}

function saveLatexButton(experiment: string, table: Table, warnings: readonly string[]): string {
  const source = toLatex({ name: experiment, tables: [table], warnings, hints: [] })
    .split('\n')
    .map(markup)
    .join('\n');
  return `<button data-file="${table.id}.tex" data-type="application/x-tex">Save LaTeX</button><template>${source}</template>`;
}

/** It must come right before the SVG element. */
function saveSvgButton(name: string): string {
  return `<button data-file="${name}.svg" data-type="image/svg+xml">Save SVG</button>`;
}

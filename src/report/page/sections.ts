import type { Analysis, Round } from '../analysis/analysis.js';
import { countPairs } from '../analysis/pairwise.js';
import type { Figure } from '../figures/figure.js';
import type { Palette } from '../figures/palette.js';
import { toLatex } from '../formats/latex.js';
import { markup } from '../markup.js';
import { repeats, TOO_MANY_PAIRS, tablesOf } from '../tables/selection.js';
import type { Table } from '../tables/table.js';
import type { TableName } from '../tables/table-names.js';
import { budgetText, counted } from '../wording.js';
import { htmlTable } from './html-table.js';
import { setupTables } from './setup-tables.js';

/** These keep a page under 10 MB, however large the experiment. All budgets share them. */
const CELLS_PER_TABLE = 15_000;
const FIGURE_BYTES = 3_000_000;
const INSTANCE_FIGURES = 80;
const MOST_PAIRS = 2_500;
const LATEX_CELLS = 1_500;

interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: string;
}

export function setupSection(analysis: Analysis, palette: Palette): Section {
  const tables = setupTables(analysis).map((table) => htmlTable(cut(table, CELLS_PER_TABLE), palette));
  return { id: 'setup', title: 'Setup', body: tables.join('\n') };
}

/** The tables and figures of one budget, as many as its share of the page holds. */
export function sectionsOf(
  analysis: Analysis,
  round: Round,
  figures: readonly Figure[],
  palette: Palette,
): Section[] {
  const share = 1 / analysis.rounds.length;
  const tables = (...names: TableName[]): string =>
    names
      .flatMap((name) => (repeats(analysis, name) ? [] : tablesOf(analysis, round, name)))
      .map((table, _, all) => {
        const small = table.rows.length * table.columns.length <= LATEX_CELLS * share;
        const cells = (CELLS_PER_TABLE * share) / Math.max(1, all.length / 2);
        return htmlTable(cut(table, cells), palette, small ? latexButton(analysis.results.name, table) : '');
      })
      .join('\n');

  let bytes = 0;
  const gallery = (kinds: Figure['kind'][], most: number = Infinity): string => {
    const wanted = figures.filter((figure) => kinds.includes(figure.kind));
    const shown: string[] = [];
    for (const [k, figure] of wanted.entries()) {
      if (k >= most || bytes > FIGURE_BYTES * share) break;
      const repeated = wanted.slice(Math.max(0, k - 2), k).some(({ caption }) => caption === figure.caption);
      shown.push(htmlFigure(figure, repeated));
      bytes += shown[k].length;
    }
    const more = wanted.length - shown.length;
    return (
      (shown.length > 0 ? `<div class="figures">${shown.join('\n')}</div>` : '') +
      (more > 0
        ? hint(`${counted(more, 'figure is', 'figures are')} left out here: --figures DIR writes them all.`)
        : '')
    );
  };

  const pairs = countPairs(round.samples);
  const tests = !round.pairwise()
    ? hint(TOO_MANY_PAIRS)
    : tables('wins') +
      (pairs <= MOST_PAIRS * share
        ? tables('pairwise')
        : hint(
            `The ${counted(pairs, 'pairwise test')} are too many for a page: use --table pairwise --format csv.`,
          ));
  const sections = [
    ['Results', tables('summary') + gallery(['critical-difference', 'targets']) + tables('gaps', 'ranks')],
    ['Parameters', gallery(['heat-map', 'effects']) + tables('sweep', 'effects')],
    ['Instances', gallery(['boxes', 'convergence'], INSTANCE_FIGURES * share) + tables('details')],
    ['Tests', tests],
  ];
  const several = analysis.rounds.length > 1;
  return sections
    .filter(([, body]) => body !== '')
    .map(([title, body]) => ({
      id: title.toLowerCase() + (several ? `-${analysis.rounds.indexOf(round) + 1}` : ''),
      title: several ? `${title} at ${budgetText(round.budget)}` : title,
      body,
    }));
}

function hint(text: string): string {
  return `<p class="caption">${markup(text)}</p>`;
}

function cut(table: Table, cells: number): Table {
  const most = Math.max(1, Math.floor(cells / table.columns.length));
  if (table.rows.length <= most) return table;
  const notice = `Only the first ${most} of ${counted(table.rows.length, 'row')} are shown here; the other formats have all.`;
  return { ...table, rows: table.rows.slice(0, most), caption: `${table.caption} ${notice}` };
}

function latexButton(name: string, table: Table): string {
  const source = toLatex({ name, tables: [table], warnings: [], hints: [] })
    .split('\n')
    .map(markup)
    .join('\n');
  return `<button data-file="${table.id}.tex" data-type="application/x-tex">Save LaTeX</button><template>${source}</template>`;
}

/** A caption that the figures before it have already given is not repeated. */
function htmlFigure({ name, caption, svg }: Figure, repeated: boolean): string {
  const button = `<button data-file="${name}.svg" data-type="image/svg+xml">Save SVG</button>`;
  return `<figure id="${name}">${button}${svg()}${repeated ? '' : `<figcaption>${markup(caption)}</figcaption>`}</figure>`;
}

import type { Results } from '../../store/results.js';
import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import { verdictTexts } from '../analysis/answer.js';
import { countPairs } from '../analysis/instance-tests.js';
import { countPlanned, warningsOf } from '../analysis/warnings.js';
import type { Figure } from '../figures/drawing/figure.js';
import { paletteOf } from '../figures/drawing/palette.js';
import { figuresOf } from '../figures/figures.js';
import { markup } from '../markup.js';
import { repeats, TOO_MANY_PAIRS, tablesOf } from '../tables/selection.js';
import type { Table } from '../tables/table.js';
import type { TableName } from '../tables/table-names.js';
import { budgetText, counted, listed } from '../wording.js';
import { hint, PAGE_LIMITS, type PageLimits, PageParts, shareOf } from './parts.js';
import { setupTables } from './setup-tables.js';
import { htmlPage } from './shell.js';
import { REPORT_STYLE } from './style.js';

/** The report as one self-contained page. The results need their traces. */
export function reportPage(analysis: Analysis): string {
  const title = `${analysis.results.name} – thieflab report`;
  return htmlPage({ title, style: REPORT_STYLE, body: reportBody(analysis), script: 'report' });
}

/**
 * The report's `header` and `main` elements, for any frame that has REPORT_STYLE and the report's script. The same results
 * give the same ids. Lower `limits` make a large experiment quicker to draw.
 */
export function reportBody(analysis: Analysis, limits: PageLimits = PAGE_LIMITS): string {
  const { results, byBudget } = analysis;
  const context = { analysis, palette: paletteOf(analysis), warnings: warningsOf(analysis) };
  const figures = figuresOf(analysis);
  const share = shareOf(limits, byBudget.length);
  const byRound = byBudget.map((atBudget, k) =>
    budgetSections(new PageParts(context, share), atBudget, figures[k]),
  );
  const setup = setupSection(new PageParts(context, limits));
  const navs = byRound.map((sections, k) => nav(k < byBudget.length - 1 ? sections : [...sections, setup]));
  // The overview of every budget comes before the details of any.
  const sections = [
    ...byRound.flat().filter(({ isOverview }) => isOverview),
    ...byRound.flat().filter(({ isOverview }) => !isOverview),
    setup,
  ];
  return [
    `<header><h1>${markup(results.name)}</h1><p>${markup(factsOf(results).join(' · '))}</p>${navs.join('')}</header>`,
    '<main><section id="answer">',
    ...verdictTexts(analysis).map((text) => `<p class="verdict">${markup(text)}</p>`),
    ...context.warnings.map((warning) => `<p class="warning">${markup(warning)}</p>`),
    '</section>',
    ...sections.map(
      ({ id, title, body }) => `<section id="${id}"><h2>${markup(title)}</h2>\n${body}</section>`,
    ),
    '</main>',
  ].join('\n');
}

function nav(sections: readonly Section[]): string {
  return `<nav>${sections.map(({ id, title }) => `<a href="#${id}">${markup(title)}</a>`).join('')}</nav>`;
}

function factsOf(results: Results): string[] {
  const { problem, instances, settings, seeds, budgets, runs } = results;
  const done = runs.filter((run) => run.status === 'done').length;
  const planned = countPlanned(results);
  const stated = budgets.filter((budget) => (budget.timeLimitSeconds ?? budget.maxEvaluations) !== null);
  return [
    problem.words.title.replace(/^the (.)/, (_, first) => first.toUpperCase()),
    counted(instances.length, 'instance'),
    counted(settings.length, settings.some(({ swept }) => swept.length > 0) ? 'setting' : 'algorithm'),
    planned > 0 && counted(seeds.length, 'seed'),
    stated.length > 0 && `${listed(stated.map(budgetText))} a run`,
    planned > 0 && `${done.toLocaleString('en-US')} of ${counted(planned, 'run')} done`,
  ].filter((fact) => fact !== false);
}

interface Section {
  /** Its title in lower case, followed by the budget's number where there are several: `results`, `tests-2`. */
  readonly id: string;
  readonly title: string;
  /** Markup. */
  readonly body: string;
  readonly isOverview: boolean;
}

const OVERVIEW = 'Overview';

function setupSection(parts: PageParts): Section {
  const body = parts.tables(setupTables(parts.context.analysis));
  return { id: 'setup', title: 'Setup', body, isOverview: false };
}

/** The tables and figures of one budget. A section with nothing in it is left out. */
function budgetSections(parts: PageParts, atBudget: BudgetAnalysis, figures: readonly Figure[]): Section[] {
  const { analysis } = parts.context;
  const { limits } = parts;
  const budget = atBudget.index;
  const named = (name: TableName): Table[] => tablesOf(analysis, atBudget, name);
  const tables = (...names: TableName[]): string =>
    names.map((name) => parts.tables(named(name), { budget })).join('');
  // These give the numbers of other tables in another form, so a large experiment does without them.
  const variant = (name: TableName): string =>
    atBudget.instances.length * atBudget.settings.length <= limits.variantSamples
      ? tables(name)
      : hint(`The ${name} table is too large for this page: use --table ${name} with another format.`);
  const gallery = (kinds: Figure['kind'][], most?: number): string =>
    parts.figures(
      figures.filter(({ kind }) => kinds.includes(kind)),
      most,
    );

  // Where the experiment is one sweep, the sweep's table has the ranks.
  const isOneSweep = repeats(analysis, 'ranks');
  const ranked = named(isOneSweep ? 'sweep' : 'ranks');
  const ranks = parts.tables(atBudget.blocks.length > 0 ? ranked.map(lastGroupFirst) : ranked, {
    budget,
    short: true,
  });
  const runs = analysis.results.runs.length / analysis.byBudget.length;
  const bodies = {
    [OVERVIEW]: sideBySide(ranks, gallery(['critical-difference'])),
    Results:
      tables('summary') +
      sideBySide(tables('gaps'), gallery(['targets'], runs <= limits.runsForTargets ? Infinity : 0)) +
      variant('rdi'),
    Baseline: gallery(['baseline'], limits.baselineFigures) + tables('baseline'),
    Parameters: gallery(['heat-map', 'effects']) + (isOneSweep ? '' : tables('sweep')) + tables('effects'),
    Instances:
      gallery(['fronts', 'boxes', 'convergence'], limits.instanceFigures) +
      variant('best') +
      tables('details'),
    Tests: testsBody(parts, atBudget, tables),
  };
  const several = analysis.byBudget.length > 1;
  return Object.entries(bodies)
    .filter(([, body]) => body !== '')
    .map(([title, body]) => ({
      id: title.toLowerCase() + (several ? `-${budget + 1}` : ''),
      title: several ? `${title} at ${budgetText(atBudget.budget)}` : title,
      body,
      isOverview: title === OVERVIEW,
    }));
}

/** The ranks over all instances follow those of the blocks, but an overview must start with them. */
function lastGroupFirst(table: Table): Table {
  const start = table.rows.findIndex(({ group }) => group === table.rows.at(-1)?.group);
  return { ...table, rows: [...table.rows.slice(start), ...table.rows.slice(0, start)] };
}

/** The figure goes under the table where the window has no room for both. */
function sideBySide(table: string, figure: string): string {
  return table && figure ? `<div class="beside">${table}${figure}</div>` : table + figure;
}

function testsBody(
  { context, limits }: PageParts,
  atBudget: BudgetAnalysis,
  tables: (...names: TableName[]) => string,
): string {
  if (context.analysis.tooManyPairs) return hint(TOO_MANY_PAIRS);
  const pairs = countPairs(atBudget.samples);
  if (pairs <= limits.pairs) return tables('wins', 'pairwise');
  const tooMany = `The ${counted(pairs, 'pairwise test')} are too many for a page: use --table pairwise --format csv.`;
  return pairs <= limits.pairsForWins
    ? tables('wins') + hint(tooMany)
    : hint(`${tooMany} --table wins sums them up.`);
}

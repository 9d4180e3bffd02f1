import { failureCauses } from '../../store/failure-causes.js';
import type { Results } from '../../store/results.js';
import type { Analysis, BudgetAnalysis } from '../analysis/analysis.js';
import { verdictTexts } from '../analysis/answer.js';
import { countPairs } from '../analysis/instance-tests.js';
import { countPlanned, warningsOf } from '../analysis/warnings.js';
import type { Figure } from '../figures/drawing/figure.js';
import { paletteOf } from '../figures/drawing/palette.js';
import { figuresOf } from '../figures/figures.js';
import { markup } from '../markup.js';
import { isRedundant, TOO_MANY_PAIRS, tablesOf } from '../tables/selection.js';
import { setupTables } from '../tables/setup-tables.js';
import type { Table, TableName } from '../tables/table.js';
import { budgetText, counted, listed } from '../wording.js';
import { failureList, type ReplaySource } from './failures.js';
import { PAGE_LIMITS, type PageLimits, PageParts, shareOf } from './parts.js';
import { folded, hint, htmlPage, notice } from './shell.js';
import { REPORT_STYLE } from './style.js';

/** Further warnings are folded away, so that the overview stays near the answer. */
const MAX_OPEN_WARNINGS = 3;
const FAILURE_LIMITS = { maxBytes: 1_000_000, elsewhere: '"thieflab export" has the error of every run.' };

/** Where each kind of figure goes. `Ranks` is beside the table of gaps, and any other kind follows it. */
const FIGURE_SECTIONS: Partial<Record<Figure['kind'], string>> = {
  overview: 'Overview',
  'critical-difference': 'Ranks',
  baseline: 'Baseline',
  'heat-map': 'Parameters',
  effects: 'Parameters',
  fronts: 'Instances',
  boxes: 'Instances',
  convergence: 'Instances',
};

interface Section {
  /** Its title in lower case, followed by the budget's number where there are several: `results`, `tests-2`. */
  readonly id: string;
  readonly title: string;
  /** Follows the title where there are several budgets. */
  readonly budget?: string;
  /** Markup. */
  readonly body: string;
}

/** The report as one self-contained page. The results need their traces. */
export function reportPage(analysis: Analysis, source: ReplaySource = {}): string {
  const { results } = analysis;
  const failures = failureList(failureCauses(results.runs), results, source, FAILURE_LIMITS);
  const body = reportBody(analysis, PAGE_LIMITS, failures);
  return htmlPage({
    title: `${results.name} – thieflab report`,
    style: REPORT_STYLE,
    body,
    script: 'report',
  });
}

/** A page with the setup alone. */
export function setupPage(analysis: Analysis): string {
  const { name } = analysis.results;
  const parts = new PageParts({ analysis, palette: paletteOf(analysis), warnings: [] }, PAGE_LIMITS);
  const body = `<header><h1>${markup(name)}</h1></header><main><section id="setup">${parts.tables(setupTables(analysis))}</section></main>`;
  return htmlPage({ title: `${name} – setup`, style: REPORT_STYLE, body, script: 'report' });
}

/**
 * The report's `header` and `main` elements, for any frame that has its style sheet and script. The same results
 * give the same ids. Lower `limits` make a large experiment quicker to draw. `failures` is markup.
 */
export function reportBody(analysis: Analysis, limits: PageLimits, failures: string = ''): string {
  const { results, byBudget } = analysis;
  const warnings = warningsOf(analysis);
  const context = { analysis, palette: paletteOf(analysis), warnings };
  const figures = figuresOf(analysis);
  const share = shareOf(limits, byBudget.length);
  const ofBudgets = byBudget.map((atBudget, k) =>
    budgetSections(new PageParts(context, share), atBudget, figures[k]),
  );
  const closing: Section[] = [
    ...(failures ? [{ id: 'failures', title: 'Failures', body: failures }] : []),
    { id: 'setup', title: 'Setup', body: new PageParts(context, limits).tables(setupTables(analysis)) },
  ];
  const navs = ofBudgets.map((sections, k) =>
    nav(k < byBudget.length - 1 ? sections : [...sections, ...closing]),
  );
  // The first section of every budget comes before the others of any.
  const sections = [
    ...ofBudgets.flatMap((own) => own.slice(0, 1)),
    ...ofBudgets.flatMap((own) => own.slice(1)),
    ...closing,
  ];
  const open = warnings.length > MAX_OPEN_WARNINGS + 1 ? MAX_OPEN_WARNINGS : warnings.length;
  return [
    `<header><h1>${markup(results.name)}</h1><p>${markup(factsOf(results).join(' · '))}</p>${navs.join('')}</header>`,
    '<main><section id="answer">',
    ...verdictTexts(analysis).map((text) => `<p class="verdict">${markup(text)}</p>`),
    ...warnings.slice(0, open).map(notice),
    folded(`${warnings.length - open} more warnings`, warnings.slice(open), notice),
    '</section>',
    ...sections.map(
      ({ id, title, budget, body }) =>
        `<section id="${id}"><h2>${markup(budget ? `${title} at ${budget}` : title)}</h2>\n${body}</section>`,
    ),
    '</main>',
  ].join('\n');
}

function nav(sections: readonly Section[]): string {
  const budget = sections[0]?.budget;
  const links = sections.map(({ id, title }) => `<a href="#${id}">${title}</a>`);
  return `<nav>${budget ? `<b>${markup(budget)}</b>` : ''}${links.join('')}</nav>`;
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
  const figuresIn = (section: string): Figure[] =>
    figures.filter(({ kind }) => (FIGURE_SECTIONS[kind] ?? 'Results') === section);
  const short = (list: Table[]): string =>
    parts.tables(atBudget.blocks.length > 0 ? list.map(lastGroupFirst) : list, { budget, short: true });
  const runs = analysis.results.runs.length / analysis.byBudget.length;
  // Where the experiment is one sweep, the sweep's table has the ranks.
  const isOneSweep = isRedundant(analysis, 'ranks');
  const ofParameters = figuresIn('Parameters');
  const bodies = {
    Parameters:
      sideBySide(tables('effects'), parts.figures(ofParameters.slice(0, 1))) +
      parts.figures(ofParameters.slice(1)) +
      (isOneSweep ? '' : short(named('sweep'))),
    Overview:
      sideBySide(short(named(isOneSweep ? 'sweep' : 'ranks')), parts.figures(figuresIn('Overview'))) +
      tables('summary'),
    Results:
      sideBySide(tables('gaps'), parts.figures(figuresIn('Ranks'))) +
      parts.figures(figuresIn('Results'), runs <= limits.runsForTargets ? Infinity : 0) +
      variant('rdi'),
    Baseline: parts.figures(figuresIn('Baseline'), limits.baselineFigures) + tables('baseline'),
    Instances:
      parts.figures(figuresIn('Instances'), limits.instanceFigures) + variant('best') + tables('details'),
    Tests: testsBody(parts, atBudget, tables),
  };
  const several = analysis.byBudget.length > 1;
  return Object.entries(bodies)
    .filter(([, body]) => body !== '')
    .map(([title, body]) => ({
      id: title.toLowerCase() + (several ? `-${budget + 1}` : ''),
      title,
      budget: several ? budgetText(atBudget.budget) : undefined,
      body,
    }));
}

/** The ranks over all instances follow those of the blocks, but an overview must start with them. */
function lastGroupFirst(table: Table): Table {
  const start = table.rows.findIndex(({ group }) => group === table.rows.at(-1)?.group);
  return { ...table, rows: [...table.rows.slice(start), ...table.rows.slice(0, start)] };
}

/** The second goes under the first where the window has no room for both. */
function sideBySide(first: string, second: string): string {
  return first && second ? `<div class="beside">${first}${second}</div>` : first + second;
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

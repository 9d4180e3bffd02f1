import type { Results } from '../../store/results.js';
import type { Analysis } from '../analysis/analysis.js';
import { verdictTexts } from '../analysis/verdict/verdict.js';
import { countPlanned, warningsOf } from '../analysis/warnings.js';
import { figuresOf } from '../figures/figures.js';
import { paletteOf } from '../figures/palette.js';
import { markup } from '../markup.js';
import { budgetText, counted, listed } from '../wording.js';
import { PAGE_LIMITS, type PageLimits, PageParts, shareOf } from './parts.js';
import { roundSections, type Section, setupSection } from './sections.js';

/**
 * The report's `header` and `main` elements, for any frame that has REPORT_STYLE and SAVE_SCRIPT. The same results
 * give the same ids. Lower `limits` make a large experiment quicker to draw.
 */
export function reportBody(analysis: Analysis, limits: PageLimits = PAGE_LIMITS): string {
  const { results, rounds } = analysis;
  const context = { analysis, palette: paletteOf(analysis), warnings: warningsOf(analysis) };
  const figures = figuresOf(analysis);
  const share = shareOf(limits, rounds.length);
  const byRound = rounds.map((round, k) => roundSections(new PageParts(context, share), round, figures[k]));
  const setup = setupSection(new PageParts(context, limits));
  const navs = byRound.map((sections, k) => nav(k < rounds.length - 1 ? sections : [...sections, setup]));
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

import type { Analysis } from '../analysis/analysis.js';
import { countPlanned, warningsOf } from '../analysis/warnings.js';
import { figuresOf } from '../figures/figures.js';
import { paletteOf } from '../figures/palette.js';
import { markup } from '../markup.js';
import { budgetText, counted, listed } from '../wording.js';
import { sectionsOf, setupSection } from './sections.js';
import { htmlPage } from './shell.js';
import { REPORT_STYLE } from './style.js';

const PROBLEM_NAMES = {
  ttp: 'Traveling Thief Problem',
  tsp: 'Traveling Salesperson Problem',
  kp: 'Knapsack problem',
};

const SAVE_SCRIPT = `
for (const button of document.querySelectorAll('button[data-file]')) {
  button.addEventListener('click', () => {
    const source = button.nextElementSibling;
    const text = source.content?.textContent ?? new XMLSerializer().serializeToString(source);
    const href = URL.createObjectURL(new Blob([text], { type: button.dataset.type }));
    Object.assign(document.createElement('a'), { href, download: button.dataset.file }).click();
  });
}
`;

/** The report as one self-contained page. The results need their traces. */
export function reportPage(analysis: Analysis): string {
  const { results, rounds } = analysis;
  const palette = paletteOf(analysis);
  const figures = figuresOf(analysis);
  const byRound = rounds.map((round, k) => sectionsOf(analysis, round, figures[k], palette));
  byRound[rounds.length - 1].push(setupSection(analysis, palette));
  const navs = byRound.map((sections) => {
    const links = sections.map(({ id, title }) => `<a href="#${id}">${markup(title)}</a>`);
    return `<nav>${links.join('')}</nav>`;
  });
  const done = results.runs.filter((run) => run.status === 'done').length;
  const facts = [
    PROBLEM_NAMES[results.problem],
    counted(results.instances.length, 'instance'),
    counted(
      results.settings.length,
      results.settings.some(({ swept }) => swept.length > 0) ? 'setting' : 'algorithm',
    ),
    counted(results.seeds.length, 'seed'),
    `${listed(results.budgets.map(budgetText))} a run`,
    `${done.toLocaleString('en-US')} of ${counted(countPlanned(results), 'run')} done`,
  ];
  const body = [
    `<header><h1>${markup(results.name)}</h1><p>${markup(facts.join(' · '))}</p>${navs.join('')}</header><main>`,
    ...warningsOf(analysis).map((warning) => `<p class="warning">${markup(warning)}</p>`),
    ...byRound
      .flat()
      .map(({ id, title, body }) => `<section id="${id}"><h2>${markup(title)}</h2>\n${body}</section>`),
    '</main>',
  ];
  const title = `${results.name} – thieflab report`;
  return htmlPage({ title, style: REPORT_STYLE, body: body.join('\n'), script: SAVE_SCRIPT });
}

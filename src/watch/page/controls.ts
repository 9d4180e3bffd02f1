import { resultsPath } from '../../experiment/running/source.js';
import { InputError } from '../../problem/input-error.js';
import { thieflabCommand } from '../../problem/shell-command.js';
import { markup } from '../../report/markup.js';
import { flagWords, pathWord } from '../../report/page/failures.js';
import { hint } from '../../report/page/shell.js';
import { budgetText } from '../../report/wording.js';
import type { Selection } from '../../sources/selection.js';
import type { StoredPlan } from '../../store/plan.js';
import { countText } from './part.js';

const FLAGS = ['instances', 'algorithms', 'time-limit', 'baseline'] as const;

/** What a reader has chosen: the values of the `report` flags that the page's URL has as its parameters. */
export type PageQuery = Readonly<Record<(typeof FLAGS)[number], readonly string[]>>;

export function choiceOf(query: URLSearchParams): PageQuery {
  const values = (flag: string): string[] => query.getAll(flag).filter((value) => value !== '');
  return {
    instances: values('instances'),
    algorithms: values('algorithms'),
    'time-limit': values('time-limit').slice(-1),
    baseline: values('baseline').slice(-1),
  };
}

export function selectionOf({ instances, algorithms, 'time-limit': [limit] }: PageQuery): Selection {
  if (limit === undefined) return { instances, algorithms };
  if (Number.isFinite(Number(limit))) return { instances, algorithms, timeLimit: Number(limit) };
  throw new InputError(`The time limit must be a number, not "${limit}".`);
}

/** The command that writes the report of this choice to a file. */
export function reportCommandLine(source: string, name: string, choice: PageQuery): string {
  const flags = FLAGS.flatMap((flag) => choice[flag].flatMap((value) => flagWords(flag, value)));
  return thieflabCommand('report', pathWord(source), ...flags, '--out', resultsPath(name, 'html'));
}

/** A list offers this many names. A pattern reaches the others. */
const MAX_OPTIONS = 200;

/** The fields of the page's form. Each has the name of the `report` flag that it stands for. */
export function controlsMarkup(
  { instances, settings, budgets }: StoredPlan,
  choice: PageQuery,
  baselines: readonly string[],
): string {
  const labels = settings.map(({ label }) => label);
  const sweeps = settings.filter(({ swept }) => swept.length > 0).map(({ entry }) => entry);
  const limits = budgets.flatMap((budget): [string, string][] =>
    typeof budget.timeLimitSeconds === 'number'
      ? [[String(budget.timeLimitSeconds), budgetText(budget)]]
      : [],
  );
  return [
    checklist(
      'Instances',
      'instances',
      instances.map(({ name }) => name),
      choice.instances,
    ),
    checklist('Algorithms', 'algorithms', [...new Set([...sweeps, ...labels])], choice.algorithms),
    menu(
      'Budget',
      'time-limit',
      [['', limits.length > 0 ? 'all' : budgetText(budgets[0])], ...limits],
      choice['time-limit'],
    ),
    menu(
      'Baseline',
      'baseline',
      [
        ['', 'none'],
        ...baselines
          .filter((label, k) => k < MAX_OPTIONS || choice.baseline.includes(label))
          .map((label): [string, string] => [label, label]),
      ],
      choice.baseline,
    ),
  ].join('\n');
}

/** With nothing ticked, all are kept. A chosen value that is not in the list gets a text field. */
function checklist(title: string, flag: string, names: readonly string[], chosen: readonly string[]): string {
  const offered = names.slice(0, MAX_OPTIONS);
  const boxes = offered.map(
    (name, k) =>
      `<label><input type="checkbox" id="choose-${flag}-${k}" name="${flag}" value="${markup(name)}"${chosen.includes(name) ? ' checked' : ''}>${markup(name)}</label>`,
  );
  const fields = [...chosen.filter((value) => !offered.includes(value)), ''].map(
    (pattern, k) =>
      `<input type="text" id="choose-${flag}-pattern-${k}" name="${flag}" value="${markup(pattern)}" placeholder="A pattern, with * or !" aria-label="A pattern for the ${flag}">`,
  );
  const more =
    names.length > offered.length
      ? hint(`A pattern reaches the other ${countText(names.length - offered.length)}.`)
      : '';
  const summary = chosen.length === 0 ? 'all' : chosen.length === 1 ? chosen[0] : `${chosen.length} chosen`;
  return `<details id="choose-${flag}"><summary>${title}: ${markup(summary)}</summary>
<div class="scroll options" id="choose-${flag}-options">${fields.join('')}${boxes.join('')}${more}</div></details>`;
}

/** An option is a value and its text. A chosen value that is not among them is shown, but cannot be chosen again. */
function menu(
  title: string,
  flag: string,
  options: readonly [string, string][],
  [chosen = '']: readonly string[],
): string {
  const all = options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
  const items = all.map(
    ([value, text], k) =>
      `<option value="${markup(value)}"${value === chosen ? ' selected' : ''}${k >= options.length ? ' disabled' : ''}>${markup(text)}</option>`,
  );
  return `<label>${title} <select id="choose-${flag}" name="${flag}"${all.length < 2 ? ' disabled' : ''}>${items.join('')}</select></label>`;
}

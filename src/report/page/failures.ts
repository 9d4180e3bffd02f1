import { thieflabCommand } from '../../problem/shell-command.js';
import type { FailureCause } from '../../store/failure-causes.js';
import type { FinishedRun, Results, SamplePosition } from '../../store/results.js';
import { budgetOn } from '../../store/results.js';
import { markup } from '../markup.js';
import { budgetText, counted, listed } from '../wording.js';
import { hint } from './shell.js';

const MAX_CAUSES = 50;
const MAX_SUMMARY_LENGTH = 240;

export type FailedRun = SamplePosition & Pick<FinishedRun, 'seed' | 'status' | 'error'>;

/** What the command that replays a run needs beside the run's own names. */
export interface ReplaySource {
  /** The config's path. Absent where it is not known, or the report has other names than the config. */
  readonly config?: string;
  /** The report leaves out some of the config's budgets. */
  readonly hasOtherBudgets?: boolean;
}

type Plan = Pick<Results, 'instances' | 'settings' | 'budgets'>;

/** Each cause unfolds to its runs, and each run to its own error. Runs are left out beyond about `maxBytes`. */
export function failureList(
  causes: readonly FailureCause<FailedRun>[],
  plan: Plan,
  source: ReplaySource,
  { maxBytes, elsewhere }: { maxBytes: number; elsewhere: string },
): string {
  const shown = causes.slice(0, MAX_CAUSES);
  const items = shown.map(({ status, summary, runs }) => {
    const opened: string[] = [];
    for (let bytes = 0; opened.length < runs.length && bytes < maxBytes / shown.length; ) {
      const run = runs[opened.length];
      const budget = plan.budgets.length > 1 ? `, ${budgetText(plan.budgets[run.budget])}` : '';
      const name = `${plan.settings[run.setting].label} on ${plan.instances[run.instance].name}, seed ${run.seed}${budget}`;
      const item = `<details id="failure-${idOf(run)}"><summary>${markup(name)}</summary>${failedRun(run, plan, source)}</details>`;
      opened.push(item);
      bytes += item.length;
    }
    const entries = [...new Set(runs.map(({ setting }) => plan.settings[setting].entry))].sort();
    const line = summary.length > MAX_SUMMARY_LENGTH ? `${summary.slice(0, MAX_SUMMARY_LENGTH)}…` : summary;
    const rest = runs.length - opened.length;
    return `<details class="cause" id="cause-${idOf(runs[0])}"><summary><b>${runs.length.toLocaleString('en-US')} × ${status}</b> in ${markup(listed(entries))}: ${markup(line)}</summary>
${opened.join('\n')}${rest > 0 ? hint(`And ${counted(rest, 'more run')}. ${elsewhere}`) : ''}</details>`;
  });
  const rest = causes.length - shown.length;
  return items.join('\n') + (rest > 0 ? hint(`And ${counted(rest, 'other cause')}. ${elsewhere}`) : '');
}

/** A run's whole error, and the command that does the run again. */
export function failedRun(run: FailedRun, plan: Plan, { config, hasOtherBudgets }: ReplaySource): string {
  const output = `<pre>${(run.error ?? '').split(/\r?\n/).map(markup).join('\n')}</pre>`;
  const { label, origin } = plan.settings[run.setting];
  if (origin) return output;
  const { timeLimitSeconds } = budgetOn(plan.budgets[run.budget], plan.instances[run.instance]);
  const command = thieflabCommand(
    'replay',
    pathWord(config ?? 'CONFIG'),
    ...flagWords('instance', plan.instances[run.instance].name),
    ...flagWords('algorithm', label),
    ...flagWords('seed', run.seed),
    ...(timeLimitSeconds !== null && (hasOtherBudgets || plan.budgets.length > 1)
      ? flagWords('time-limit', timeLimitSeconds)
      : []),
  );
  const lead =
    config === undefined ? 'To replay it, with the path and the names of its config' : 'To replay it';
  return `${output}<p class="caption">${lead}: <code>${markup(command)}</code></p>`;
}

/** A value that starts with a hyphen would be taken for a flag of its own. */
export function flagWords(flag: string, value: string | number): string[] {
  return String(value).startsWith('-') ? [`--${flag}=${value}`] : [`--${flag}`, String(value)];
}

export function pathWord(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

function idOf({ instance, setting, budget, seed }: FailedRun): string {
  return [instance, setting, budget, seed].join('-');
}

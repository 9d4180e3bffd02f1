import type { PlannedBudget } from '../store/results.js';

const NAMES_SHOWN = 5;

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", cut short where there are many. */
export function listed(names: readonly string[]): string {
  const shown =
    names.length > NAMES_SHOWN + 1
      ? [...names.slice(0, NAMES_SHOWN), `${names.length - NAMES_SHOWN} more`]
      : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function budgetText({ timeLimitSeconds, maxEvaluations }: PlannedBudget): string {
  const time = timeLimitSeconds === null ? [] : [`${timeLimitSeconds} s`];
  return [...time, ...(maxEvaluations === null ? [] : [counted(maxEvaluations, 'evaluation')])].join(' or ');
}

/** Without the characters that would break a line, steer a terminal or make XML invalid. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, ' ');
}

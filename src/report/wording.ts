import type { PlannedBudget } from '../store/results.js';
import { timeLimitText } from '../store/results.js';

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", cut short after `most` names where there are many more. */
export function listed(names: readonly string[], most: number = 5): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function budgetText({ timeLimitSeconds, maxEvaluations }: PlannedBudget): string {
  if (timeLimitSeconds === null && maxEvaluations === null) return 'no stated budget';
  const time = timeLimitSeconds === null ? [] : [timeLimitText(timeLimitSeconds)];
  return [...time, ...(maxEvaluations === null ? [] : [counted(maxEvaluations, 'evaluation')])].join(' or ');
}

/** Without the characters that would break a line, steer a terminal or make XML invalid. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, ' ');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The level of the intervals that go with tests at `alpha`, such as "95%". */
export function confidenceText(alpha: number): string {
  return `${Number((100 * (1 - alpha)).toPrecision(10))}%`;
}

/** Such as "p = 0.0039" or "p < 0.0001". */
export function pText(p: number): string {
  return p < 0.0001 ? 'p < 0.0001' : `p = ${p.toFixed(4)}`;
}

/** A written number with a true minus sign in place of its hyphen. */
export function withMinusSign(number: string): string {
  return number.replace('-', '−');
}

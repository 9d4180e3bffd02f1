import type { Problem } from '../../problem/problem.js';
import { fileError } from '../text/file-error.js';
import type { NumberList } from '../text/number-lists.js';
import type { ListedSolution } from './listed-solution.js';

type Fields = Record<string, unknown> | null;

/** What `solve --json` prints, with one solution or a front, and the rows of `export --solutions`. */
export function solutionsInJson(path: string, text: string, problem: Problem): ListedSolution[] {
  const records = parseValues(path, text)
    .flat()
    .flatMap((record) => (Array.isArray(record?.front) ? (record.front as Fields[]) : [record]));
  const lineOf = { tour: linesOfKey(text, 'tour'), items: linesOfKey(text, 'items') };
  return records.map((record, position) => {
    const list = (key: 'tour' | 'items', needed: boolean): NumberList | undefined => {
      const values = record?.[key];
      if (values === undefined && !needed) return undefined;
      if (!Array.isArray(values) || !values.every(Number.isSafeInteger)) {
        const subject = records.length > 1 ? `entry ${position + 1} of this JSON` : 'this JSON';
        throw fileError(path, null, `${subject} is not a solution: it has no "${key}" list of whole numbers`);
      }
      const line = lineOf[key][position] ?? 1;
      return { values, lines: values.map(() => line), line, bracket: '[' };
    };
    return { cities: list('tour', problem.hasTour), items: list('items', problem.hasPacking) };
  });
}

/** The text's one JSON value, or the value of each of its lines. */
function parseValues(path: string, text: string): (Fields | Fields[])[] {
  try {
    return [JSON.parse(text)];
  } catch {
    try {
      return text.split('\n').flatMap((line) => (line.trim() === '' ? [] : [JSON.parse(line)]));
    } catch {
      throw fileError(path, null, 'this is not a solution: it begins as JSON, but is not valid JSON');
    }
  }
}

/** The line of each list that has this key, in the order of the text. */
function linesOfKey(text: string, key: string): number[] {
  const lines: number[] = [];
  let line = 1;
  for (const [match] of text.matchAll(new RegExp(`\\n|"${key}"(?=\\s*:\\s*\\[)`, 'g'))) {
    if (match === '\n') line++;
    else lines.push(line);
  }
  return lines;
}

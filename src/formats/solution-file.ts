import type { Instance } from '../problem/instance.js';
import { evaluate } from '../problem/objective.js';
import type { Problem } from '../problem/problems.js';
import { numberedFromOne, type Solution, startAtFirstCity } from '../problem/solution.js';
import { kindOf } from './file-kind.js';
import { InvalidSolution, listedPlan, listedTour } from './listed-solution.js';
import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import { emptyList, type NumberList, readLists } from './text/number-lists.js';
import { readText } from './text/text-file.js';
import { parseTour } from './tour-file.js';

/** The competitions' two lines: the tour, then the picked items. The part that a problem lacks is `[]`. */
export function formatSolution(solution: Solution): string {
  const { tour, items } = numberedFromOne(solution);
  return `[${tour.join(',')}]\n[${items.join(',')}]\n`;
}

/**
 * Reads a valid solution; throws InvalidSolution for one that is well formed but not valid.
 * The part that the problem lacks comes back empty.
 */
export function readSolution(path: string, instance: Instance, problem: Problem = instance.kind): Solution {
  return parseSolution(path, readText(path), instance, problem);
}

export function parseSolution(path: string, text: string, instance: Instance, problem: Problem): Solution {
  const kind = kindOf(path, text);
  if (
    problem === 'tsp' &&
    (kind === 'a tour' || (kind === 'a solution' && opensWithPartOfTour(path, text, instance)))
  )
    return { tour: parseTour(path, text, instance), picked: new Uint8Array(0) };
  if (kind === 'an instance' || kind === 'a tour')
    throw fileError(path, null, `this is ${kind}, not a solution`);
  const [cities, items] = kind === 'JSON' ? jsonLists(path, text) : textLists(path, text, problem);

  if (problem === 'tsp')
    return { tour: startAtFirstCity(listedTour(path, cities, instance)), picked: new Uint8Array(0) };
  if (problem === 'ttp' && cities.values.length === 0)
    throw new InvalidSolution(path, cities.line, 'the tour is empty, which only the problem kp allows');
  const tour = problem === 'kp' ? new Int32Array(0) : listedTour(path, cities, instance);
  const solution = { tour, picked: listedPlan(path, items, instance, text.includes('[')) };
  const evaluation = evaluate(instance, solution, problem);
  if (!evaluation.valid)
    throw new InvalidSolution(path, (tour[0] > 0 ? cities : items).line, evaluation.reason);
  return solution;
}

/** A tour file without a header spreads its cities over lines, where a solution has them in its first list. */
function opensWithPartOfTour(path: string, text: string, { cities }: Instance): boolean {
  const [first] = readLists(new Lines(path, text), 1);
  return first !== undefined && first.values.length < cities.count && !text.includes('[');
}

function textLists(path: string, text: string, problem: Problem): NumberList[] {
  const lines = new Lines(path, text);
  const lists = readLists(lines, 3);
  if (lists.length === 2) return lists;
  if (lists.length > 2)
    throw fileError(
      path,
      lists[2].line,
      'a solution has two lists, the tour and the items, but this is a third',
    );
  const only = lists[0] ?? emptyList(1);
  if (problem === 'kp') return [emptyList(1), only];
  // Without brackets, a solver that picks nothing writes an empty second line.
  const hasEmptyLine = lines.number > only.line && !/[[({]/.test(text);
  if (problem === 'tsp' || hasEmptyLine) return [only, emptyList(lines.number)];
  throw fileError(path, only.line, 'the list of items is missing after the tour; write [] if none is picked');
}

/** What `solve --json` prints, or a row of `export --solutions`. */
function jsonLists(path: string, text: string): NumberList[] {
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(text);
  } catch {
    throw fileError(path, null, 'this is not a solution: it begins as JSON, but is not valid JSON');
  }
  return ['tour', 'items'].map((key) => {
    const values = fields[key];
    if (!Array.isArray(values) || !values.every(Number.isSafeInteger))
      throw fileError(path, null, `this JSON is not a solution: it has no "${key}" list of whole numbers`);
    const line = text.slice(0, Math.max(0, text.indexOf(`"${key}"`))).split('\n').length;
    return { values, lines: values.map(() => line), line };
  });
}

// Which lists of a solution file belong together. Every list ends up in a solution, or the file is refused.

import type { Instance } from '../../problem/instance.js';
import type { Problem } from '../../problem/problem.js';
import { problemNamed } from '../../problem/problems.js';
import { fileError } from '../text/file-error.js';
import { Lines } from '../text/lines.js';
import { appendLine, emptyList, joinLists, type NumberList, readLists } from '../text/number-lists.js';
import type { ListedSolution } from './listed-solution.js';
import { areFlags, hasTourLength, isTour } from './listed-solution.js';
import { plainTour } from './tour-layouts.js';

/** A file that holds nothing but lists of numbers. */
interface ListFile {
  readonly path: string;
  readonly lists: NumberList[];
  readonly instance: Instance;
  readonly endsWithEmptyLine: boolean;
}

export function solutionsInLists(lines: Lines, instance: Instance, problem: Problem): ListedSolution[] {
  const lists = readLists(lines);
  if (lists.length === 0) throw lines.error('the file holds no list of numbers');
  const endsWithEmptyLine = lines.number > lists[lists.length - 1].line;
  const file = { path: lines.path, lists, instance, endsWithEmptyLine };
  if (!problem.hasTour) return packings(file);
  return problem.hasPacking ? pairs(file) : tours(file);
}

/**
 * The solutions that CoCo prints: a line "Tour:", the cities, a line "Plan:", and a flag for each item. The log before
 * them, and the "Total gain" after them, are no part of a solution.
 */
export function printedSolutions(path: string, text: string): ListedSolution[] {
  if (!text.includes('\nTotal gain:')) return [];
  const solutions: ListedSolution[] = [];
  const lines = new Lines(path, text);
  const listAfter = (title: string): NumberList => {
    if (lines.current.trim() !== title) throw lines.error(`a line "${title}" is expected here`);
    const list = emptyList(lines.number);
    for (lines.advance(); lines.atNumbers; lines.advance()) appendLine(lines, list);
    return list;
  };
  while (!lines.done) {
    if (lines.current.trim() !== 'Tour:') lines.advance();
    else solutions.push({ cities: listAfter('Tour:'), items: listAfter('Plan:'), perItem: true });
  }
  return solutions;
}

/** A tour and its items, any number of times. */
function pairs(file: ListFile): ListedSolution[] {
  const { path, lists, instance } = file;
  const solutions: ListedSolution[] = [];
  for (let at = 0; at < lists.length; at++) {
    const first = lists[at];
    const second: NumberList | undefined = lists[at + 1];
    if (at > 0 && !mayOpenSolution(first, second, instance)) {
      const cause = 'a solution has two lists, the tour and the items, but this is a third, and no tour';
      throw fileError(path, first.line, `${cause}; put a list that takes several lines in brackets`);
    }
    if (first.label === 'items') {
      if (second?.label !== 'tour') throw fileError(path, first.line, 'these items come without a tour');
      solutions.push({ cities: lists[++at], items: first });
    } else if (hasEmptyLineForItems(file, at))
      solutions.push({ cities: first, items: emptyList(first.line + 1) });
    else if (second && second.label !== 'tour') solutions.push({ cities: first, items: lists[++at] });
    else
      throw fileError(
        path,
        first.line,
        'the list of items is missing after the tour; write [] if none is picked',
      );
  }
  return solutions;
}

/** An invalid tour may open a solution too, where the layout leaves no doubt that it is meant as one. */
function mayOpenSolution(list: NumberList, next: NumberList | undefined, instance: Instance): boolean {
  if (list.label || (hasTourLength(list, instance) && !areFlags(list)) || isTour(list, instance)) return true;
  return next !== undefined && Boolean(list.bracket || list.afterGap);
}

/** Without brackets, a solver that picks nothing writes an empty line after the tour. */
function hasEmptyLineForItems({ lists, instance, endsWithEmptyLine }: ListFile, at: number): boolean {
  if (lists[at].bracket) return false;
  const next: NumberList | undefined = lists[at + 1];
  if (next === undefined) return endsWithEmptyLine;
  if (!next.afterGap || next.label === 'items' || !isTour(next, instance)) return false;
  // The items 1 to n look like a tour, and so do a few flags. As a file's last list, they are the items.
  const mayBeItems =
    (areFlags(next) && next.values.length === instance.items.count) ||
    next.values.every((value, position) => value === position + 1 && value <= instance.items.count);
  return !(mayBeItems && at + 2 === lists.length);
}

/** One tour over several lines, a tour in each list, or the tours of whole solutions. */
function tours(file: ListFile): ListedSolution[] {
  const { lists, instance } = file;
  if (!lists[0].bracket && lists[0].values.length < instance.cities.count)
    return [{ cities: plainTour(lists, instance) }];
  const opensSolution = (list: NumberList): boolean =>
    list.label !== 'items' && (instance.items.count === 0 ? hasTourLength : isTour)(list, instance);
  return lists.slice(1).every(opensSolution) ? lists.map((cities) => ({ cities })) : pairs(file);
}

/** One packing over any number of lines, all flags in each list, or the packings of whole solutions. */
function packings(file: ListFile): ListedSolution[] {
  const { path, lists, instance } = file;
  const { count } = instance.items;
  const hasAllFlags = (list: NumberList): boolean =>
    count > 1 && list.values.length === count && areFlags(list);
  if (lists.length === 1 && lists[0].label === 'tour') return pairs(file);
  if (lists.length === 1 || lists.every(hasAllFlags)) return lists.map((items) => ({ items }));

  const opensWithTour = problemNamed(instance.kind).hasTour && isTour(lists[0], instance);
  if (lists.slice(1).some((list) => list.bracket || list.label) || lists[0].bracket) {
    if (opensWithTour || lists[0].values.length === 0 || lists[0].label) return pairs(file);
    const forms = 'a knapsack solution is one list, or a tour (or []) and then one list';
    throw fileError(path, lists[0].line, `${forms}, but this first list is no tour of ${instance.name}`);
  }
  const items = joinLists(lists);
  if (!opensWithTour) return [{ items }];
  const { values } = items;
  const couldBeItems = areFlags(items)
    ? values.length === count
    : new Set(values).size === values.length && values.every((item) => item >= 1 && item <= count);
  if (!couldBeItems) return pairs(file);
  throw fileError(
    path,
    items.line,
    'this line could be a tour or the first items; put each list in brackets',
  );
}

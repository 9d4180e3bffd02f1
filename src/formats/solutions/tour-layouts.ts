import type { Instance } from '../../problem/instance.js';
import { expectEnd, Header, sectionOf } from '../text/header.js';
import { MAX_CITIES, MAX_ITEMS } from '../text/limits.js';
import type { Lines } from '../text/lines.js';
import { appendLine, emptyList, joinLists, type NumberList } from '../text/number-lists.js';
import { Numerals } from '../text/numerals.js';
import { type ListedSolution, wrongCityCount } from './listed-solution.js';

/** The cities on any number of lines, or Concorde's form: their number, then the cities from 0. */
export function plainTour(lists: NumberList[], { cities: { count } }: Instance): NumberList {
  const all = joinLists(lists);
  const opensWithCount = lists[0]?.values.length === 1 && all.values[0] === count;
  return opensWithCount && all.values.length === count + 1 && all.values.includes(0)
    ? joinLists(lists.slice(1))
    : all;
}

/** linkern's form: `n n`, then `from to length` for each edge in tour order, with cities from 0. */
export function readEdgeList(lines: Lines, instance: Instance): NumberList {
  const [count] = appendLine(lines, emptyList(lines.number)).values;
  if (count !== instance.cities.count) throw wrongCityCount(lines.path, lines.number, count, instance);
  const list = emptyList(lines.number);
  let reached: number | undefined;
  for (lines.advance(); !lines.done && sectionOf(lines.current) !== 'EOF'; lines.advance()) {
    const edge = appendLine(lines, emptyList(lines.number)).values;
    if (edge.length !== 3) throw lines.error(`an edge has 3 values (from, to, length), not ${edge.length}`);
    const [from, to] = edge;
    if (list.values.length === count) throw lines.error(`there are more than ${count} edges`);
    if (from < 0 || from >= count)
      throw lines.error(`an edge list has cities 0 to ${count - 1}, not ${from}`);
    if (from !== (reached ?? from))
      throw lines.error(`this edge leaves ${from}, but the last led to ${reached}`);
    list.values.push(from + 1);
    list.lines.push(lines.number);
    reached = to;
  }
  if (list.values.length < count)
    throw lines.error(`the file is cut short: it ends after ${list.values.length} of ${count} edges`);
  if (reached !== list.values[0] - 1) throw lines.error('the last edge does not lead back to the first city');
  expectEnd(lines);
  return list;
}

type ListedWithTour = ListedSolution & { readonly cities: NumberList };

export function hasTourSection(text: string): boolean {
  return /^[ \t"]*TOUR[ _,;]SECTION/im.test(text.slice(0, 2 ** 15));
}

/**
 * The tours of TSPLIB's tour files, and TTPlab's solutions, which add a PP_SECTION with the picking plan.
 * Several such files may have been joined into one.
 */
export function solutionsInSections(lines: Lines, instance: Instance): ListedWithTour[] {
  const solutions: ListedWithTour[] = [];
  while (!lines.done) {
    const header = new Header(lines, new Numerals(lines.path));
    header.read();
    if (lines.done) break;
    if (sectionOf(lines.current) !== 'TOUR_SECTION') throw lines.error('a TOUR_SECTION is expected here');
    const tours = splitTours(readSection(lines));
    if (sectionOf(lines.current) !== 'PP_SECTION') solutions.push(...tours.map((cities) => ({ cities })));
    else if (tours.length > 1) throw lines.error('this plan follows several tours; give each tour its own');
    else solutions.push({ cities: tours[0], items: readSection(lines), perItem: true });
    checkSizes(header, instance);
    while (sectionOf(lines.current) === 'EOF') lines.advance();
  }
  if (solutions.length === 0) throw lines.error('the file has no TOUR_SECTION');
  return solutions;
}

/** Reads up to the next section, or the header of a joined file. */
function readSection(lines: Lines): NumberList {
  const list = emptyList(lines.number);
  for (lines.advance(); !lines.done; lines.advance()) {
    if (!lines.atNumbers && (sectionOf(lines.current) !== null || lines.current.includes(':'))) break;
    appendLine(lines, list);
  }
  return list;
}

/** −1 ends a tour, and a second −1 the section. */
function splitTours({ values, lines, line }: NumberList): NumberList[] {
  const tours: NumberList[] = [];
  for (let from = 0; from < values.length; ) {
    const mark = values.indexOf(-1, from);
    const to = mark < 0 ? values.length : mark;
    if (to > from)
      tours.push({ values: values.slice(from, to), lines: lines.slice(from, to), line: lines[from] });
    from = to + 1;
  }
  return tours.length > 0 ? tours : [emptyList(line)];
}

function checkSizes(header: Header, { name, cities, items }: Instance): void {
  if (header.has('DIMENSION') && header.count('DIMENSION', 1, MAX_CITIES, 'cities') !== cities.count)
    throw header.error('DIMENSION', `${name} has ${cities.count} cities: the tour is for another instance`);
  const key = 'NUMBER OF ITEMS';
  if (header.has(key) && header.count(key, 0, MAX_ITEMS, 'items') !== items.count)
    throw header.error(key, `${name} has ${items.count} items: the plan is for another instance`);
}

import type { Instance } from '../problem/instance.js';
import { startAtFirstCity } from '../problem/solution.js';
import { kindOf } from './file-kind.js';
import { MAX_CITIES } from './limits.js';
import { listedTour, otherInstance } from './listed-solution.js';
import { fileError } from './text/file-error.js';
import { Header, sectionOf } from './text/header.js';
import { Lines } from './text/lines.js';
import { appendLine, emptyList, type NumberList, readLists } from './text/number-lists.js';
import { Numerals } from './text/numerals.js';
import { readText } from './text/text-file.js';

/** Reads a TSPLIB tour, linkern's edge list or a plain list of cities, and rotates it to start at city 0. */
export function readTour(path: string, instance: Instance): Int32Array {
  return parseTour(path, readText(path), instance);
}

export function parseTour(path: string, text: string, instance: Instance): Int32Array {
  const kind = kindOf(path, text);
  if (kind === 'an instance' || kind === 'JSON') throw fileError(path, null, `this is ${kind}, not a tour`);
  const lines = new Lines(path, text);
  let cities: NumberList;
  if (kind === 'a solution') cities = readPlainList(lines, instance);
  else cities = lines.atWords ? readTourSection(lines, instance) : readEdgeList(lines, instance);
  return startAtFirstCity(listedTour(path, cities, instance));
}

function readTourSection(lines: Lines, instance: Instance): NumberList {
  const header = new Header(lines, new Numerals(lines.path));
  header.read();
  if (lines.done || sectionOf(lines.current) !== 'TOUR_SECTION')
    throw fileError(
      lines.path,
      null,
      'this is not a tour: it has no TOUR_SECTION, and is no list of numbers',
    );
  const list = emptyList(lines.number);
  for (lines.advance(); !lines.done && sectionOf(lines.current) !== 'EOF'; lines.advance())
    appendLine(lines, list);
  // −1 ends a tour, and a second −1 the section.
  while (list.values.at(-1) === -1) list.values.pop();
  const end = list.values.indexOf(-1);
  if (end >= 0) throw fileError(lines.path, list.lines[end], 'the file holds several tours; keep one');
  if (header.has('DIMENSION') && header.count('DIMENSION', 1, MAX_CITIES, 'cities') !== instance.cities.count)
    throw header.error(
      'DIMENSION',
      `${instance.name} has ${instance.cities.count} cities: the tour is for another instance`,
    );
  return list;
}

/** `n n`, then `from to length` for each edge in tour order, with cities from 0. */
function readEdgeList(lines: Lines, instance: Instance): NumberList {
  const [count] = appendLine(lines, emptyList(lines.number)).values;
  if (count !== instance.cities.count) throw otherInstance(lines.path, lines.number, count, instance);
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
  return list;
}

/** Cities from 1 on any number of lines, or Concorde's form: their number, then the cities from 0. */
function readPlainList(lines: Lines, instance: Instance): NumberList {
  const { count } = instance.cities;
  const lists = readLists(lines, count + 2).filter((list) => list.values.length > 0);
  if (lists.length === 2 && lists[0].values.length >= count && count > 1)
    throw fileError(
      lines.path,
      lists[1].line,
      'this is a solution with items, not a tour; keep its first line only',
    );
  const values = lists.flatMap((list) => list.values);
  const places = lists.flatMap((list) => list.lines);
  const line = places[0] ?? 1;
  if (
    values.length === count + 1 &&
    values[0] === count &&
    lists[0].values.length === 1 &&
    values.includes(0)
  )
    return { values: values.slice(1).map((city) => city + 1), lines: places.slice(1), line };
  return { values, lines: places, line };
}

import type { Instance } from '../../problem/instance.js';
import { expectEnd, sectionOf } from '../text/header.js';
import type { Lines } from '../text/lines.js';
import { appendLine, emptyList, joined, type NumberList } from '../text/number-lists.js';
import { wrongCityCount } from './listed-tour.js';

/** The cities on any number of lines, or Concorde's form: their number, then the cities from 0. */
export function plainTour(lists: NumberList[], { cities: { count } }: Instance): NumberList {
  const all = joined(lists);
  const opensWithCount = lists[0]?.values.length === 1 && all.values[0] === count;
  return opensWithCount && all.values.length === count + 1 && all.values.includes(0)
    ? joined(lists.slice(1))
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

import type { Instance } from '../problem/instance.js';
import { startAtFirstCity } from '../problem/solution.js';
import { kindOf } from './file-kind.js';
import { isTour, listedTour } from './solutions/listed-tour.js';
import { hasTourSection, solutionsInSections } from './solutions/section-layouts.js';
import { plainTour, readEdgeList } from './solutions/tour-layouts.js';
import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import { type NumberList, readLists } from './text/number-lists.js';
import { readText } from './text/text-file.js';

const SEVERAL = 'the file holds several tours; keep one';
const WITH_ITEMS = 'this is a solution with items, not a tour; keep its tour only';

/** Reads a TSPLIB tour, linkern's edge list or a plain list of cities, and rotates it to start at city 0. */
export function readTour(path: string, instance: Instance): Int32Array {
  return parseTour(path, readText(path), instance);
}

export function parseTour(path: string, text: string, instance: Instance): Int32Array {
  return startAtFirstCity(listedTour(path, listedCities(path, text, instance), instance));
}

function listedCities(path: string, text: string, instance: Instance): NumberList {
  const kind = kindOf(path, text);
  if (kind === 'an instance' || kind === 'JSON') throw fileError(path, null, `this is ${kind}, not a tour`);
  const lines = new Lines(path, text);
  if (hasTourSection(text)) {
    const [{ cities, items }, another] = solutionsInSections(lines, instance);
    if (items) throw fileError(path, items.line, WITH_ITEMS);
    if (another) throw fileError(path, another.cities.line, SEVERAL);
    return cities;
  }
  if (kind === 'a tour' && !lines.atWords) return readEdgeList(lines, instance);
  if (kind !== 'a solution')
    throw fileError(path, null, 'this is not a tour: it has no TOUR_SECTION, and is no list of numbers');
  const { count } = instance.cities;
  const lists = readLists(lines).filter((list) => list.values.length > 0);
  if (lists.length > 1 && lists[0].values.length >= count && count > 1)
    throw fileError(path, lists[1].line, isTour(lists[1], instance) ? SEVERAL : WITH_ITEMS);
  return plainTour(lists, instance);
}

/** A tour as a TSPLIB file. */
export function tourText(tour: Int32Array): string {
  const cities = tour.map((city) => city + 1).join('\n');
  return `NAME : given\nTYPE : TOUR\nDIMENSION : ${tour.length}\nTOUR_SECTION\n${cities}\n-1\nEOF\n`;
}

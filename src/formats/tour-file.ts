import type { Instance } from '../problem/instance.js';
import { startAtFirstCity } from '../problem/solution.js';
import { tsp } from '../problem/ttp.js';
import { kindOf } from './file-kind.js';
import { listedSolutions } from './solution-file.js';
import { listedTour } from './solutions/listed-solution.js';
import { fileError } from './text/file-error.js';
import { readText } from './text/text-file.js';

/**
 * Reads a TSPLIB tour, linkern's edge list, a plain list of cities or the tour of a solution, and rotates it to start
 * at city 0. A solution's items are not looked at, so it may be of another instance on the same cities.
 */
export function readTour(path: string, instance: Instance): Int32Array {
  return parseTour(path, readText(path), instance);
}

export function parseTour(path: string, text: string, instance: Instance): Int32Array {
  const kind = kindOf(path, text);
  if (kind === 'an instance') throw fileError(path, null, 'this is an instance, not a tour');
  if (kind === null && !/^Tour:/m.test(text))
    throw fileError(path, null, 'this is not a tour: it has no TOUR_SECTION, and is no list of numbers');
  const [first, second] = listedSolutions(path, text, instance, tsp);
  if (!first?.cities) throw fileError(path, null, 'the file holds no tour');
  if (second) throw fileError(path, second.cities?.line ?? null, 'the file holds several tours; keep one');
  return startAtFirstCity(listedTour(path, first.cities, instance));
}

/** A tour as a TSPLIB file. */
export function tourText(tour: Int32Array): string {
  const cities = tour.map((city) => city + 1).join('\n');
  return `NAME : given\nTYPE : TOUR\nDIMENSION : ${tour.length}\nTOUR_SECTION\n${cities}\n-1\nEOF\n`;
}

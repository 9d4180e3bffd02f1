import { Distances } from '../problem/distances.js';
import type { Instance } from '../problem/instance.js';
import { evaluate } from '../problem/objective.js';
import type { Problem } from '../problem/problem.js';
import { problemNamed } from '../problem/problems.js';
import { numberedFromOne, type Solution, startAtFirstCity } from '../problem/solution.js';
import { kindOf } from './file-kind.js';
import { InvalidSolution, type ListedSolution } from './listed-solution.js';
import { solutionsInJson } from './solutions/json-layouts.js';
import { solutionsInLists } from './solutions/list-layouts.js';
import { listedPacking } from './solutions/listed-packing.js';
import { firstCityOf, listedTour } from './solutions/listed-tour.js';
import { hasTourSection, solutionsInSections } from './solutions/section-layouts.js';
import { readEdgeList } from './solutions/tour-layouts.js';
import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import type { NumberList } from './text/number-lists.js';
import { readText } from './text/text-file.js';

/** The competitions' two lines: the tour, then the picked items. The part that a problem lacks is `[]`. */
export function formatSolution(solution: Solution): string {
  const { tour, items } = numberedFromOne(solution);
  return `[${tour.join(',')}]\n[${items.join(',')}]\n`;
}

/** Reads a file's one valid solution. Throws InvalidSolution for one that is well formed but not valid. */
export function readSolution(
  path: string,
  instance: Instance,
  problem: Problem = problemNamed(instance.kind),
): Solution {
  return parseSolution(path, readText(path), instance, problem);
}

export function parseSolution(path: string, text: string, instance: Instance, problem: Problem): Solution {
  const solutions = parseSolutions(path, text, instance, problem);
  if (solutions.length > 1)
    throw fileError(
      path,
      null,
      `the file holds ${solutions.length} solutions, but one is expected here; keep one`,
    );
  if (solutions[0] instanceof InvalidSolution) throw solutions[0];
  return solutions[0];
}

/** Every solution of a file in its order, and at least one. In the place of an invalid one stands its fault. */
export function parseSolutions(
  path: string,
  text: string,
  instance: Instance,
  problem: Problem,
): (Solution | InvalidSolution)[] {
  const listed = orFault(() => listedSolutions(path, text, instance, problem));
  if (listed instanceof InvalidSolution) return [listed];
  if (listed.length === 0) throw fileError(path, null, 'the file holds no solution');
  return listed.map((solution) => orFault(() => checkedSolution(path, solution, instance, problem)));
}

function listedSolutions(path: string, text: string, instance: Instance, problem: Problem): ListedSolution[] {
  const kind = kindOf(path, text);
  if (kind === 'an instance') throw fileError(path, null, 'this is an instance, not a solution');
  if (kind === 'JSON') return solutionsInJson(path, text, problem);
  const lines = new Lines(path, text);
  // A solution may begin with two equal numbers as an edge list does, but goes on in another way.
  const isEdgeList = kind === 'a tour' && !lines.atWords && (!problem.hasPacking || opensWithEdge(text));
  if (!isEdgeList && !hasTourSection(text)) return solutionsInLists(lines, instance, problem);
  const solutions: ListedSolution[] = isEdgeList
    ? [{ cities: readEdgeList(lines, instance) }]
    : solutionsInSections(lines, instance);
  if (problem.hasPacking && solutions.some(({ items }) => items === undefined))
    throw fileError(
      path,
      null,
      'this is a tour, not a solution with items; to score it alone, set the problem to tsp',
    );
  return solutions;
}

function opensWithEdge(text: string): boolean {
  return /^\s*([2-9]|\d{2,}) \1\s*\n\d+ \d+ \d+\s*\n/.test(text);
}

/** A part that the problem does not score is checked all the same, since a fault there shows a misread file. */
function checkedSolution(
  path: string,
  listed: ListedSolution,
  instance: Instance,
  problem: Problem,
): Solution {
  const { hasTour, hasPacking } = problem;
  const { cities, items } = listed;
  if (hasTour && cities?.values.length === 0)
    throw new InvalidSolution(path, cities.line, 'the tour is empty, which only the problem kp allows');
  const tour = cities?.values.length ? listedTour(path, cities, instance) : null;
  const tourCountsFromZero = cities !== undefined && firstCityOf(cities, instance) === 0;
  const picked =
    items && (hasPacking || !mayFollowTour(items, tour, instance))
      ? listedPacking(path, items, instance, { perItem: listed.perItem ?? false, tourCountsFromZero })
      : null;
  // Only a load makes the start of a tour matter.
  if (hasTour && hasPacking && cities && tour?.[0] !== 0) {
    const cause = `the tour starts at city ${cities.values[0]}, but must start at city ${tourCountsFromZero ? 0 : 1}`;
    throw new InvalidSolution(path, cities.line, cause);
  }
  const solution = {
    tour: hasTour && tour ? startAtFirstCity(tour) : new Int32Array(0),
    picked: hasPacking && picked ? picked : new Uint8Array(0),
  };
  const evaluation = evaluate(instance, solution, problem);
  if (!evaluation.valid) throw new InvalidSolution(path, (items ?? cities)?.line ?? 1, evaluation.reason);
  return solution;
}

/** After a TSP's tour may stand its length, or the bracketed items of a thief, of which a TSP file knows nothing. */
function mayFollowTour(
  { values, bracket }: NumberList,
  tour: Int32Array | null,
  instance: Instance,
): boolean {
  if (bracket) return instance.items.count === 0;
  return tour !== null && values.length === 1 && values[0] === new Distances(instance.cities).around(tour);
}

function orFault<T>(read: () => T): T | InvalidSolution {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidSolution) return error;
    throw error;
  }
}

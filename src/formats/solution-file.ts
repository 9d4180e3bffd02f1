import { Distances } from '../problem/distances.js';
import type { Instance } from '../problem/instance.js';
import { evaluate } from '../problem/objective.js';
import type { Problem, ProblemInfo } from '../problem/problem.js';
import { findProblem, problemNamed } from '../problem/problems.js';
import { numberedFromOne, type Solution, startAtFirstCity, tourError } from '../problem/solution.js';
import { kindOf } from './file-kind.js';
import { solutionsInJson } from './solutions/json-layouts.js';
import { printedSolutions, solutionsInLists } from './solutions/list-layouts.js';
import {
  cityIndices,
  firstCityOf,
  InvalidSolution,
  type ListedSolution,
  listedCities,
  listedPacking,
  listedTour,
  permutationError,
} from './solutions/listed-solution.js';
import { hasTourSection, readEdgeList, solutionsInSections } from './solutions/tour-layouts.js';
import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import { emptyList, type NumberList } from './text/number-lists.js';
import { readText } from './text/text-file.js';

/** The competitions' two lines: the tour, then the picked items. The part that a problem lacks is `[]`. */
export function formatSolution(solution: Solution, problem?: Pick<ProblemInfo, 'name'>): string {
  const listed = findProblem(problem?.name ?? '')?.tourInFiles?.write(solution.tour) ?? solution.tour;
  const { tour, items } = numberedFromOne({ tour: listed, picked: solution.picked });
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

/** Every solution of a file in its order, and at least one. An invalid one is given as its error. */
export function parseSolutions(
  path: string,
  text: string,
  instance: Instance,
  problem: Problem,
): (Solution | InvalidSolution)[] {
  const listed = orInvalid(() => listedSolutions(path, text, instance, problem));
  if (listed instanceof InvalidSolution) return [listed];
  if (listed.length === 0) throw fileError(path, null, 'the file holds no solution');
  return listed.map((solution) => orInvalid(() => checkedSolution(path, solution, instance, problem)));
}

/** The solutions of a file as it lists them, whatever its layout. */
export function listedSolutions(
  path: string,
  text: string,
  instance: Instance,
  problem: Problem,
): ListedSolution[] {
  const printed = printedSolutions(path, text);
  if (printed.length > 0) return printed;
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

/**
 * The problem decides which lists of cities and items are solutions. A part that it does not score must still fit the
 * instance, since an error there shows a misread file.
 */
function checkedSolution(
  path: string,
  listed: ListedSolution,
  instance: Instance,
  problem: Problem,
): Solution {
  const { hasTour, hasPacking, tourInFiles } = problem;
  const { cities = emptyList(1), items, perItem = false } = listed;
  if (!hasTour && cities.values.length > 0) listedTour(path, cities, instance);
  const visited =
    tourInFiles?.read(cityIndices(cities.values, 1), instance) ?? listedCities(cities, instance);
  // Only a load makes the start of a tour matter.
  const tour = !hasTour ? new Int32Array(0) : hasPacking ? visited : startAtFirstCity(visited);
  const nothing = new Uint8Array(hasPacking ? instance.items.count : 0);
  // The cities are judged first: if they are of another instance, that explains any error in the items.
  const shapeError = problem.shapeError(instance, { tour, picked: nothing });
  if (shapeError !== null) {
    const needsWholeTour = !tourInFiles && shapeError === tourError(tour, instance.cities.count);
    throw needsWholeTour
      ? notATour(path, cities, instance)
      : new InvalidSolution(path, cities.line, shapeError);
  }
  const tourCountsFromZero = firstCityOf(cities, instance) === 0;
  const picked =
    items && (hasPacking || !mayFollowTour(items, tour, instance))
      ? listedPacking(path, items, instance, { perItem, tourCountsFromZero })
      : nothing;
  const solution = { tour, picked: hasPacking ? picked : nothing };
  const evaluation = evaluate(instance, solution, problem);
  if (!evaluation.valid) throw new InvalidSolution(path, (items ?? cities).line, evaluation.reason);
  return solution;
}

/** Says why a list is no whole tour from the first city, at its line and in the file's own numbers. */
function notATour(path: string, list: NumberList, instance: Instance): InvalidSolution {
  const { values, line } = list;
  if (values.length === 0)
    return new InvalidSolution(path, line, 'the tour is empty, which only the problem kp allows');
  const start = `the tour starts at city ${values[0]}, but must start at city ${firstCityOf(list, instance)}`;
  return permutationError(path, list, instance) ?? new InvalidSolution(path, line, start);
}

/** After a TSP's tour may stand its length, or the bracketed items of a thief, of which a TSP file knows nothing. */
function mayFollowTour({ values, bracket }: NumberList, tour: Int32Array, instance: Instance): boolean {
  if (bracket) return instance.items.count === 0;
  return values.length === 1 && values[0] === new Distances(instance.cities).around(tour);
}

function orInvalid<T>(read: () => T): T | InvalidSolution {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidSolution) return error;
    throw error;
  }
}

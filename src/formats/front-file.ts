// The files of the EMO 2019 and GECCO 2019 competitions: `.x` has a front's solutions, and `.f` their objectives.
import type { FrontPoint } from '../problem/front.js';
import type { Instance } from '../problem/instance.js';
import type { Solution } from '../problem/solution.js';
import { ttp } from '../problem/ttp.js';
import { kindOf } from './file-kind.js';
import { writeWhole } from './output-file.js';
import { parseSolutions } from './solution-file.js';
import { InvalidSolution } from './solutions/listed-solution.js';
import { fileError } from './text/file-error.js';
import { Lines } from './text/lines.js';
import { Numerals } from './text/numerals.js';
import { atTitle, fieldsOf, readRow } from './text/rows.js';
import { readText } from './text/text-file.js';

const COLUMNS = ['time', 'profit'];

/**
 * Every solution of an `.x` file, or of any other solution file, in its order. Dominated and repeated ones
 * are kept. Throws InvalidSolution for the first that is not valid.
 */
export function readFront(path: string, instance: Instance): Solution[] {
  return parseFront(path, readText(path), instance);
}

export function parseFront(path: string, text: string, instance: Instance): Solution[] {
  // A member of a front is valid exactly when it is a valid solution of the plain problem.
  return parseSolutions(path, text, instance, ttp).map((solution) => {
    if (solution instanceof InvalidSolution) throw solution;
    return solution;
  });
}

/** Whether a text lists times and profits rather than solutions. The ending decides only where the first rows do not. */
export function holdsPoints(path: string, text: string, { cities }: Instance): boolean {
  const lines = new Lines(path, text);
  if (/^\W*(time\W+profit|profit\W+time)\b/i.test(lines.current)) return true;
  const widths: number[] = [];
  for (; !lines.done && widths.length < 2; lines.advance())
    if (lines.atNumbers) widths.push([...fieldsOf(lines.current)].length);
  if (cities.count > 2 && widths.length > 0 && !/^\s*[[({]/m.test(text)) {
    if (widths.every((width) => width === 2)) return true;
    if (widths[0] >= cities.count) return false;
  }
  return /\.f(\.gz)?$/i.test(path);
}

/** The points that an `.f` file claims, in its order. Only their solutions can confirm them. */
export function readFrontPoints(path: string): FrontPoint[] {
  return parsePointSets(path, readText(path)).flat();
}

/** The fronts of several runs may share a file, separated by an empty line, a comment or a title. */
export function parsePointSets(path: string, text: string): FrontPoint[][] {
  const kind = kindOf(path, text);
  if (kind === 'an instance' || kind === 'JSON')
    throw fileError(path, null, `this is ${kind}, not a list of times and profits`);
  const lines = new Lines(path, text);
  const numerals = new Numerals(path);
  const sets: FrontPoint[][] = [];
  const row = new Float64Array(2);
  for (let previous = -1; !lines.done; lines.advance()) {
    if ((sets.length === 0 && atTitle(lines)) || /^\W*(time|run|seed|set|front)\b/i.test(lines.current)) {
      if (/profit.*time/i.test(lines.current))
        throw lines.error('the columns must be time, profit, in this order');
      continue;
    }
    readRow(lines, numerals, COLUMNS, row);
    const negative = row.findIndex((value) => value < 0);
    if (negative >= 0) throw lines.error(`the ${COLUMNS[negative]} is negative, ${row[negative]}`);
    if (lines.number > previous + 1) sets.push([]);
    sets[sets.length - 1].push({ time: row[0], profit: row[1] });
    previous = lines.number;
  }
  if (sets.length === 0) throw fileError(path, null, 'the file holds no line with a time and a profit');
  numerals.confirm();
  return sets;
}

/** The path of the `.f` file that goes with an `.x` file. */
export function pointsPathOf(path: string): string {
  return `${path.replace(/\.x$/i, '')}.f`;
}

/** Writes the solutions to `path`, and their objectives to `pointsPathOf(path)`. */
export function writeFront(path: string, front: readonly (Solution & FrontPoint)[]): void {
  writeWhole(path, frontPieces(front));
  writeWhole(pointsPathOf(path), formatFrontPoints(front));
}

/** An `.x` file, a solution at a time: the tour from city 1, a flag for each item, and an empty line. */
export function* frontPieces(front: Iterable<Solution>): Generator<string> {
  for (const { tour, picked } of front)
    yield `${tour.map((city) => city + 1).join(' ')}\n${picked.join(' ')}\n\n`;
}

/** With every digit, since the competition's checker allows an error of 0.0001 on times of a hundred million. */
export function formatFrontPoints(points: readonly FrontPoint[]): string {
  return points.map(({ time, profit }) => `${time} ${profit}\n`).join('');
}

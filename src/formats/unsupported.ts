// Files of related problems are refused by name, so that nobody edits one until it is read as ours.
import type { InputError } from '../problem/input-error.js';
import type { FileKind } from './file-kind.js';
import { fileError } from './text/file-error.js';
import type { Header, Key } from './text/header.js';

export const FIXED_EDGES: string =
  'fixed edges (FIXED_EDGES_SECTION) are not supported; without them, this would be another problem';

const OTHER_PROBLEMS: [Key, string][] = [
  ['MAX TIME', 'a thief orienteering instance (ThOP, .thop)'],
  ['DROPPING RATE', 'a TTP2 instance, whose items lose value on the way'],
];

export function refuseOtherProblems(header: Header): void {
  for (const [key, problem] of OTHER_PROBLEMS) {
    if (header.has(key)) throw header.errorAt(key, `${key} makes this ${problem}, which is not supported`);
  }
  if (header.has('TYPE') && !['TSP', 'TTP'].includes(header.word('TYPE')))
    throw header.error('TYPE', 'only symmetric TSP and TTP instances can be read');
}

/** The error for a text that is no instance in any form that is read. `kind` is what it looks like. */
export function notAnInstance(path: string, text: string, kind: FileKind | null): InputError {
  const opening = text.slice(0, 1024);
  const knapsack = 'a line "n capacity", then n lines "profit weight"';
  let cause = `this is ${kind}, not an instance`;
  if (/^n \d+\s+c \d+\s+z \d+/m.test(opening))
    cause = `Pisinger's .csv collections of knapsack instances are not supported; write one as ${knapsack}`;
  else if (kind === null)
    cause = `this is not a .ttp or TSPLIB instance: it has no DIMENSION line. Nor is it a knapsack file: ${knapsack}`;
  else if (kind === 'a solution' && !/[[({:=]|SECTION/i.test(opening))
    cause = `these bare numbers look like a solution, not an instance; a knapsack file has ${knapsack}`;
  return fileError(path, null, cause);
}

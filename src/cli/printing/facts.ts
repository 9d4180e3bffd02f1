import { nondominated } from '../../problem/bttp/hypervolume.js';
import type { FrontPoint, FrontTerms } from '../../problem/front.js';
import type { Score } from '../../problem/problem.js';
import { printable } from '../../report/wording.js';

/** One line of what `solve` and `evaluate` print. */
export type FactLine = readonly [name: string, value: string];

export function factsText(facts: readonly FactLine[]): string {
  return facts.map(([name, value]) => `${name.padEnd(10)} ${value}`).join('\n');
}

/** A hypervolume means nothing without its scale, so the two are printed together. */
export function frontFacts(objective: number, points: readonly FrontPoint[], terms: FrontTerms): FactLine[] {
  const { idealTime, idealProfit, nadirTime, maxSolutions } = terms;
  const front = nondominated(points);
  const [first, last] = [front[0], front[front.length - 1]];
  const wasted = points.length - front.length;
  return [
    ['objective', `${objective.toFixed(6)} (hypervolume)`],
    [
      'solutions',
      `${points.length} of at most ${maxSolutions}${wasted > 0 ? `; ${wasted} dominated or repeated` : ''}`,
    ],
    [
      'time',
      `${rounded(first.time)} to ${rounded(last.time)}; ideal ${rounded(idealTime)}, nadir ${rounded(nadirTime)}`,
    ],
    ['profit', `${rounded(first.profit)} to ${rounded(last.profit)}; ideal ${rounded(idealProfit)}`],
  ];
}

/** The named parts of the objective of a user's problem. */
export function partFacts({ parts = {} }: Score): FactLine[] {
  return Object.entries(parts).map(([name, value]) => [printable(name), rounded(value)]);
}

export function rounded(value: number): string {
  return String(Number(value.toFixed(6)));
}

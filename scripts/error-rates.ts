// Prints the tables of error rates and power in docs/statistics.md. Every draw is seeded, so they repeat exactly.

import { againstItself, solveRepeatedly } from './error-rates/real-runs.js';
import { type Design, type Rates, ratesOf, simulate } from './error-rates/simulation.js';

const DRAWS = 2000;

/** The algorithms, the seeds, the city sets, and the instances in each. */
type Size = readonly [number, number, number, number];
type Row = readonly [string, Size, Partial<Design>];

const IN_SETS = { withinSets: 0.8 };
const EVERYWHERE = { withinSets: 0.3, acrossSets: 0.5 };

const EQUAL: readonly Row[] = [
  ['Independent', [2, 10, 1, 1], {}],
  ['Shared in a set', [2, 10, 1, 10], IN_SETS],
  ['Shared in a set', [2, 1, 12, 2], IN_SETS],
  ['Shared in a set', [3, 1, 12, 2], IN_SETS],
  ['Shared in a set', [4, 10, 3, 3], IN_SETS],
  ['Shared in a set', [12, 10, 1, 3], IN_SETS],
  ['Shared in a set', [50, 10, 1, 2], IN_SETS],
  ['Shared across sets', [2, 2, 10, 1], EVERYWHERE],
  ['Shared across sets', [3, 3, 10, 1], EVERYWHERE],
  ['Shared across sets', [2, 30, 8, 1], EVERYWHERE],
  ['Skewed', [2, 5, 2, 2], { ...IN_SETS, shape: 'skewed' }],
  ['Skewed', [6, 10, 2, 2], { ...IN_SETS, shape: 'skewed' }],
  ['Two tied values', [2, 3, 1, 2], { withinSets: 1, shape: 'tied' }],
  ['Two tied values', [12, 10, 1, 2], { withinSets: 1, shape: 'tied' }],
  ['Two narrow peaks', [3, 5, 1, 2], { withinSets: 1, shape: 'two-peaked' }],
  ['A fifth of the runs missing', [3, 10, 3, 2], { ...IN_SETS, missing: 0.2 }],
  ['Packers on shared tours', [3, 10, 2, 2], { ...IN_SETS, packers: true }],
];

const LEADS: readonly Row[] = [2, 4, 6].map((k) => [
  'Shared in a set',
  [k, 10, 3, 3],
  { withinSets: 1, lead: 1 },
]);

/** The algorithms are equal only on average, or the design is one that no test could cope with. */
const LIMITS: readonly Row[] = [
  ['Each is better on some sets', [2, 5, 10, 1], { ...EVERYWHERE, setEffect: 0.5 }],
  ['One has five times the spread', [2, 10, 2, 2], { ...IN_SETS, spreadRatio: 5 }],
  ['The same, and skewed', [2, 10, 2, 2], { ...IN_SETS, spreadRatio: 5, shape: 'skewed' }],
  ['Shared across sets', [2, 1, 10, 1], EVERYWHERE],
  ['Two values, the same on all sets', [2, 2, 10, 1], { acrossSets: 1, shape: 'tied' }],
];

const CLAIMS: Partial<Record<keyof Rates, string>> = {
  winner: 'Winner',
  beats: 'Beats',
  generalises: 'Generalises',
  mark: 'Mark',
  diagram: 'Diagram',
  baseline: 'Baseline',
  friedman: 'Friedman',
  intervalMisses: 'Interval misses',
};

function printTable(rows: readonly Row[], columns: typeof CLAIMS): void {
  const headings = ['Algorithms', 'Seeds', 'Sets × instances', ...Object.values(columns)];
  console.log(`\n| Noise | ${headings.join(' | ')} |\n|---|${'--:|'.repeat(headings.length)}`);
  for (const [name, size, rest] of rows) {
    const [algorithms, seeds, citySets, instances] = size;
    printRow(name, size, simulate({ algorithms, seeds, citySets, instances, ...rest }, DRAWS), columns);
  }
}

function printRow(
  name: string,
  [algorithms, seeds, sets, instances]: Size,
  rates: Rates,
  columns: typeof CLAIMS,
): void {
  const shares = Object.keys(columns).map((key) => (100 * rates[key as keyof Rates]).toFixed(1));
  console.log(`| ${[name, algorithms, seeds, `${sets} × ${instances}`, ...shares].join(' | ')} |`);
}

printTable(EQUAL, CLAIMS);
for (const [name, evaluations] of [
  ['s5', 1],
  ['price-annealing', 100],
] as const) {
  const objectives = solveRepeatedly(name, evaluations, 150, 100);
  for (const algorithms of [2, 6]) {
    const rates = ratesOf(DRAWS, againstItself(objectives, algorithms, 10));
    printRow(`Real runs of \`${name}\``, [algorithms, 10, 1, objectives.length], rates, CLAIMS);
  }
}
printTable(LEADS, { found: 'Found', intervalMisses: 'Interval misses' });
printTable(LIMITS, { winner: 'Winner', generalises: 'Generalises', mark: 'Mark' });

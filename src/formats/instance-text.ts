import type { Cities, Instance } from '../problem/instance.js';
import { formatKnapsack } from './knapsack-file.js';

/** What a `.ttp` or `.thop` file says beyond its numbers. */
export interface Wording {
  readonly title?: string;
  readonly knapsack?: string;
  /** Each city's x and y as its source spells them, with a tab between. */
  readonly spellings?: readonly string[];
}

const FORMATS: Record<Instance['kind'], (instance: Instance, wording: Wording) => string> = {
  ttp: formatTtp,
  tsp: formatTsplib,
  kp: formatKnapsack,
  thop: formatThop,
};

/** An instance as an ASCII file of its own kind, which reads back to the same `instanceHash`. */
export function formatInstance(instance: Instance, wording: Wording = {}): string {
  return FORMATS[instance.kind](instance, wording);
}

/** With the suite's own tabs, spaces and CRLF, on which other solvers' parsers rely. */
function formatTtp(instance: Instance, { title, knapsack, spellings }: Wording): string {
  const { cities, items, rentingRatio } = instance;
  const extra = Object.entries(instance.extra ?? {});
  const lines = [
    `PROBLEM NAME: \t${title ?? asciiName(instance)}`,
    `KNAPSACK DATA TYPE: ${knapsack ?? 'unknown'}`,
    `DIMENSION:\t${cities.count}`,
    `NUMBER OF ITEMS: \t${items.count}`,
    `CAPACITY OF KNAPSACK: \t${instance.capacity}`,
    `MIN SPEED: \t${instance.minSpeed}`,
    `MAX SPEED: \t${instance.maxSpeed}`,
    `RENTING RATIO: \t${withDecimals(rentingRatio, 2)}`,
    ...extra.flatMap(([key, value]) => (typeof value === 'object' ? [] : `${key}: \t${value}`)),
    `EDGE_WEIGHT_TYPE:\t${cities.metric}`,
    ...cityLines(cities, 'NODE_COORD_SECTION\t(INDEX, X, Y): ', spellings),
    'ITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): ',
  ];
  for (let item = 0; item < items.count; item++)
    lines.push([item + 1, items.profit[item], items.weight[item], items.city[item] + 1].join('\t'));
  for (const [name, rows] of extra)
    if (typeof rows === 'object') lines.push([name, ...rows.map((row) => row.join('\t'))].join('\r\n'));
  return `${lines.join('\r\n')}\r\n`;
}

/** With the spaces and decimals of the public files, on which other solvers' parsers rely. */
function formatThop(instance: Instance, { title, knapsack }: Wording): string {
  const { cities, items } = instance;
  const { x, y } = cities;
  const point = (city: number): string =>
    `${city + 1} ${withDecimals(x[city], 1)} ${withDecimals(y[city], 1)}`;
  return [
    `PROBLEM NAME: \t${title ?? asciiName(instance)}`,
    `KNAPSACK DATA TYPE: ${knapsack ?? 'unknown'}`,
    `DIMENSION: ${cities.count}`,
    `NUMBER OF ITEMS: ${items.count}`,
    `CAPACITY OF KNAPSACK: ${instance.capacity}`,
    `MAX TIME: ${instance.maxTime}`,
    `MIN SPEED: ${withDecimals(instance.minSpeed, 2)}`,
    `MAX SPEED: ${withDecimals(instance.maxSpeed, 2)}`,
    `EDGE_WEIGHT_TYPE:   ${cities.metric}`,
    ...(cities.matrix
      ? cityLines(cities, '')
      : ['NODE_COORD_SECTION  (INDEX, X, Y):', ...Array.from(x, (_, city) => point(city))]),
    'ITEMS SECTION    (INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER):',
    ...Array.from(
      items.city,
      (city, item) => `${item + 1} ${items.profit[item]} ${items.weight[item]} ${city + 1}`,
    ),
    '',
  ].join('\n');
}

/** The number written with so many decimals, unless that would change the value. */
function withDecimals(value: number, decimals: number): string {
  const fixed = value.toFixed(decimals);
  return Number(fixed) === value ? fixed : String(value);
}

function formatTsplib(instance: Instance): string {
  const { cities } = instance;
  return [
    `NAME : ${asciiName(instance)}`,
    'TYPE : TSP',
    `DIMENSION : ${cities.count}`,
    `EDGE_WEIGHT_TYPE : ${cities.metric}`,
    ...cityLines(cities, 'NODE_COORD_SECTION'),
    'EOF\n',
  ].join('\n');
}

function cityLines(
  { count, x, y, matrix }: Cities,
  title: string,
  spellings: readonly string[] = [],
): string[] {
  const points = Array.from(x, (_, city) => `${city + 1}\t${spellings[city] ?? `${x[city]}\t${y[city]}`}`);
  if (!matrix) return [title, ...points];
  // One triangle keeps the largest matrices within the size limit of a file.
  const rows = Array.from({ length: count }, (_, row) =>
    matrix.subarray(row * count, row * count + row + 1).join(' '),
  );
  const display = x.some(Boolean) || y.some(Boolean) ? ['DISPLAY_DATA_SECTION', ...points] : [];
  return ['EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW', 'EDGE_WEIGHT_SECTION', ...rows, ...display];
}

function asciiName({ name }: Instance): string {
  return name.replace(/[^ -~]/g, '_');
}

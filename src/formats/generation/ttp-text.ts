import type { Instance } from '../../problem/instance.js';

interface Wording {
  readonly title: string;
  readonly knapsack: string;
  /** Each city's x and y as its source spells them, where there is a source. */
  readonly spellings: string[];
}

/** An instance with coordinates as a `.ttp` file, with the suite's tabs, spaces and CRLF. */
export function formatTtp(instance: Instance, { title, knapsack, spellings }: Wording): string {
  const { cities, items, rentingRatio } = instance;
  const twoDecimals = rentingRatio.toFixed(2);
  const lines = [
    `PROBLEM NAME: \t${title}`,
    `KNAPSACK DATA TYPE: ${knapsack}`,
    `DIMENSION:\t${cities.count}`,
    `NUMBER OF ITEMS: \t${items.count}`,
    `CAPACITY OF KNAPSACK: \t${instance.capacity}`,
    `MIN SPEED: \t${instance.minSpeed}`,
    `MAX SPEED: \t${instance.maxSpeed}`,
    `RENTING RATIO: \t${Number(twoDecimals) === rentingRatio ? twoDecimals : rentingRatio}`,
    `EDGE_WEIGHT_TYPE:\t${cities.metric}`,
    'NODE_COORD_SECTION\t(INDEX, X, Y): ',
  ];
  for (let city = 0; city < cities.count; city++)
    lines.push([city + 1, spellings[city] ?? `${cities.x[city]}\t${cities.y[city]}`].join('\t'));
  lines.push('ITEMS SECTION\t(INDEX, PROFIT, WEIGHT, ASSIGNED NODE NUMBER): ');
  for (let item = 0; item < items.count; item++)
    lines.push([item + 1, items.profit[item], items.weight[item], items.city[item] + 1].join('\t'));
  return `${lines.join('\r\n')}\r\n`;
}

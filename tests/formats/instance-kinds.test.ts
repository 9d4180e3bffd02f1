import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { instanceFromBytes, parseInstance } from '../../src/formats/instance-file.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { formatInstance } from '../../src/formats/instance-text.js';
import { instanceWarnings } from '../../src/formats/instance-warnings.js';
import { docBlocks } from '../support/doc-example.js';
import { awkwardInstances } from '../support/instances.js';

const [ttp] = docBlocks('formats.md', 'ttp');
const [knapsack] = docBlocks('formats.md', 'knapsack');
const tsp = (metric: string, points: number[][]) =>
  `DIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: ${metric}\nNODE_COORD_SECTION\n${points.map((point, k) => `${k + 1} ${point.join(' ')}\n`).join('')}`;
const explicit = (distances: string) =>
  `DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n${distances}\n`;
const pair = tsp('EUC_2D', [
  [0, 0],
  [3, 4],
]);

describe('knapsack files', () => {
  test.each([
    knapsack,
    '3 9\r\n50 3\r\n70 4\r\n40 5\r\n0 1 1 \r\n',
    '\n3\n9\n\n50 3\n70 4\n40 5',
    '3\n0 50 3\n1 70 4\n2 40 5\n9\n',
    'Small test\nn;capacity\n3;9\nprofit;weight\n50,0;3\n70;4\n40;5\n;\n',
  ])('%j', (text) => {
    const { kind, capacity, items } = parseInstance('k', text);
    expect([kind, capacity, ...items.profit, ...items.weight]).toEqual(['kp', 9, 50, 70, 40, 3, 4, 5]);
  });

  test('a capacity that equals the number of items makes no edge list', () => {
    expect(parseInstance('k', '2 2\n5 1\n6 2').capacity).toBe(2);
  });
});

test.each([
  ['3 9\n50 3\n70 4', 'cut short: it ends after 2 of 3 items'],
  ['2 9\n50 3\n70 4\n40 5', 'line 4: the file promises 2 items, but goes on'],
  ['2 9\n50 3\n70 -4', 'line 3: item 2 has a negative weight'],
  ['2 9\nweight value\n3 50\n4 70', 'line 2: the columns must be profit, weight'],
  ['NaN 9\n1 3\n70 4', 'line 1: the number of items is "NaN"'],
  ['2 9 1\n50 3\n70 4', 'a knapsack file has a line'],
  ['2000000000 9\n50 3', 'at most 3,000,000'],
  ['knapPI_1\nn 1\nc 9\nz 5\ntime 0.00\n1,5,3,1\n-----', "Pisinger's .csv collections"],
  [`MAX TIME: 3\n${ttp}`, 'thief orienteering'],
  [`DROPPING RATE: 0.9\n${ttp}`, 'TTP2'],
  [`${pair}FIXED_EDGES_SECTION\n1 2\n-1`, 'line 6: fixed edges'],
  [pair.replace('NODE', 'FIXED_EDGES :\n1 2\n-1\nNODE'), 'line 3: fixed edges'],
  [`${pair}EOF\n${pair}`, 'more data after EOF'],
])('%j is refused', (text, cause) => expect(() => parseInstance('f', text)).toThrow(cause));

test('a written instance reads back to the same hash', () => {
  const files = [
    knapsack,
    '0 5',
    tsp('GEO', [
      [-1.234, 1e-7],
      [0.1 + 0.2, 1e15],
    ]),
    explicit('1.125 2 3'),
    `${explicit('1 2 3')}DISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2`,
    ttp.replace(
      /CEIL_2D.*ITEMS S/s,
      'EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6\nITEMS S',
    ),
  ].map((text) => parseInstance('ünï\nEOF.txt', text));
  for (const instance of [...files, ...fc.sample(awkwardInstances(), { seed: 1, numRuns: 100 })]) {
    const copy = instanceFromBytes('copy', gzipSync(formatInstance(instance)));
    expect(instanceHash(copy)).toBe(instanceHash(instance));
    expect(copy.cities.x).toEqual(instance.cities.x);
  }
});

describe('cities at distance 0', () => {
  const grid = (step: number) =>
    Array.from({ length: 900 }, (_, k) => [step * (k % 30), step * Math.floor(k / 30)]);
  const warnings = (text: string) => instanceWarnings(parseInstance('g', text));

  test('earn a warning where the scale is too small', () => {
    expect(warnings(tsp('EUC_2D', grid(0.03)))).toEqual([expect.stringMatching(/^g: .*about 100%.*Scale/)]);
    expect(warnings(explicit('0 0 0'))).toEqual([expect.stringContaining('every tour has length 0')]);
  });

  test('earn none where they are few, at one point, or rounded up', () => {
    for (const text of [
      tsp('EUC_2D', [[0.1, 0.1], ...grid(10)]),
      tsp('EUC_2D', [...grid(1), ...grid(1)]),
      tsp('CEIL_2D', grid(0.03)),
      explicit('0 1 1'),
      knapsack,
    ])
      expect(warnings(text)).toEqual([]);
  });
});

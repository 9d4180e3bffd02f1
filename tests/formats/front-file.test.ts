import { expect, test } from 'vitest';
import {
  parseFront,
  parsePointSets,
  readFront,
  readFrontPoints,
  writeFront,
} from '../../src/formats/front-file.js';
import { parseInstance } from '../../src/formats/instance-file.js';
import { evaluateFile } from '../../src/library/evaluate-file.js';
import { score } from '../../src/problem/objective.js';
import { workspace } from '../support/cli.js';
import { docBlocks } from '../support/doc-example.js';

const four = parseInstance('four.ttp', docBlocks('formats.md', 'ttp')[0]);

test("a front from 0 is written from 1 in the competition's layout, and reads back exactly", () => {
  const lab = workspace();
  const solutions = parseFront('team.x', '0 1 2 3 \r\n0 0 0 \r\n\r\n0 3 2 1\r\n1 0 0', four);
  const front = solutions.map((solution) => ({ ...solution, ...score(four, solution) }));
  writeFront(lab.path('mine.x'), front);
  expect(lab.read('mine.x')).toBe('1 2 3 4\n0 0 0\n\n1 4 3 2\n1 0 0\n\n');
  expect(readFront(lab.path('mine.x'), four)).toEqual(solutions);
  // The last edge, of length 3, is travelled at a speed of 0.7.
  expect(readFrontPoints(lab.path('mine.f'))).toEqual([
    { time: 14, profit: 0 },
    { time: 11 + 3 / 0.7, profit: 50 },
  ]);
});

test('one invalid solution spoils a front', () => {
  expect(() => parseFront('t.x', '1 2 3 4\n0 0 0\n\n1 2 3 4\n1 1 1\n', four)).toThrow(/line 5: .*capacity/);
});

test.each(['14.0 0\r\n2.55e1\t110.000\r\n\r\n', 'time,profit\n14,0\n25.5,110', '14,0 0,0\n25,5 110,0'])(
  'points: %j',
  (text) => {
    expect(parsePointSets('t.f', text).flat()).toEqual([
      { time: 14, profit: 0 },
      { time: 25.5, profit: 110 },
    ]);
  },
);

test.each([
  ['1 2 3 4\n0 0 0', 'line 1: a row here has 2 values'],
  ['14 0\n25 -110', 'line 2: the profit is negative'],
  ['time,profit\nN/A,0\n14,0', 'line 2: the time is "N/A"'],
  ['#DIV/0!,0\n14,0', 'line 1: the time is "#DIV/0!"'],
  ['NaN 0\n14 0', 'line 1: the time is "NaN"'],
  ['profit time\n0 14', 'the columns must be time, profit'],
])('points: %j is refused', (text, cause) => expect(() => parsePointSets('t.f', text)).toThrow(cause));

async function evaluated(name: string, text: string) {
  const lab = workspace({ 'four.ttp': docBlocks('formats.md', 'ttp')[0], [name]: text });
  const result = await evaluateFile(lab.path('four.ttp'), lab.path(name), { problem: 'bttp' });
  return 'fronts' in result ? result.fronts : [];
}

test('points and solutions are told apart by their content', async () => {
  expect(await evaluated('FUN.csv', 'Time,Profit\n14,0\n25.5,110\n')).toMatchObject([
    { valid: true, verified: false },
  ]);
  expect(await evaluated('best.f', '1 2 3 4\n0 1 1\n')).toMatchObject([{ valid: true, verified: true }]);
});

test.each(['\n', '# run 2\n', 'Run 2\n', 'time profit\n'])(
  'sets separated by %j are scored one by one',
  async (gap) => {
    const [first, second] = ['14 0\n25 110\n', '15 50\n28 110\n'];
    const alone = [...(await evaluated('a.f', first)), ...(await evaluated('b.f', second))];
    expect(await evaluated('both.f', first + gap + second)).toEqual(alone);
  },
);

test.each([
  ['14 0\n25 170\n', 'a profit of 170, but no packing of four is worth more than 136'],
  ['5 0\n25 110\n', 'a time of 5, but no tour of four takes less than 10'],
])('%j is impossible', async (text, reason) =>
  expect(await evaluated('a.f', text)).toEqual([{ valid: false, reason: expect.stringContaining(reason) }]),
);

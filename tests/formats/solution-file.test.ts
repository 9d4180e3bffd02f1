import { describe, expect, test } from 'vitest';
import { parseInstance } from '../../src/formats/instance-file.js';
import { parseSolution } from '../../src/formats/solution-file.js';
import { parseTour } from '../../src/formats/tour-file.js';
import type { ProblemName } from '../../src/problem/problems.js';
import { problemNamed } from '../../src/problem/problems.js';
import { numberedFromOne } from '../../src/problem/solution.js';
import { docBlocks } from '../support/doc-example.js';

const [instanceText] = docBlocks('formats.md', 'ttp');
const four = parseInstance('four.ttp', instanceText);
const read = (text: string, problem: ProblemName = 'ttp') =>
  numberedFromOne(parseSolution('s', text, four, problemNamed(problem)));
const tour = [1, 3, 2, 4];

describe('solutions', () => {
  test.each([
    '[1,3,2,4]\n[2,3]\n',
    '# best\r\n[1, 3,\r\n 2, 4, 1]\r\n\r\n[3, 2]',
    '1 3 2 4\n2 3',
    '1;3;2;4\n0;1;1;\n;;;\n',
    '"[1,3,2,4]"\n"[0,1,1]",,\n',
    '1.0 3.0 2.0 4.0\n2.000e+00 3.000e+00',
    '{ "objective": 1, "tour": [1,3,2,4], "items": [2,3] }',
  ])('%j', (text) => {
    expect(read(text)).toEqual({ tour, items: [2, 3] });
  });

  test('an empty part', () => {
    expect(read('[1,3,2,4]\n[]')).toEqual({ tour, items: [] });
    expect(read('1 3 2 4\n\n')).toEqual({ tour, items: [] });
    for (const text of [
      '[2,4,1,3]\n[]',
      '[1,3,2,4]',
      '1\n3\n2\n4\n',
      '4\n0 2 1 3\n',
      'TOUR_SECTION\n1 3 2 4 -1',
    ])
      expect(read(text, 'tsp')).toEqual({ tour, items: [] });
    for (const text of ['[]\n[2,3]', '\n2 3\n'])
      expect(read(text, 'kp')).toEqual({ tour: [], items: [2, 3] });
  });

  test.each([
    ['[0,2,1,3]\n[1]', 'line 2: the tour counts from 0, so the items could count from 0 or from 1'],
    ['[1,3,2,4]\n[0,2]', 'line 2: item 0 is picked: the list is 0-based'],
    ['[1,3,2,4,5]\n[]', 'for another instance'],
    ['[1,3,2,4]\n[7]', 'for another instance'],
    ['1 3 2 4\n0 1 1 0', 'there are 4 flags'],
    ['[3,2,4,1]\n[]', 'line 1: the tour starts at city 3'],
    ['[]\n[1]', 'the tour is empty'],
    ['[1,3,2,4]\n', 'the list of items is missing'],
    ['[1,3,2,4]\n[2,', 'line 2: the file is cut short'],
    ['[1,3,2,4]\n[2.5]', 'line 2: "2.5" is not a whole number'],
    ['[1,3,2,4]\n[2]\n[1,2,3,4]\n[]', 'the file holds 2 solutions'],
    ['TOUR_SECTION\n1 3 2 4 -1', 'this is a tour, not a solution'],
    ['{ "seeds": 3 }', 'this JSON is not a solution'],
    [instanceText, 'this is an instance, not a solution'],
  ])('%j is refused', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('tours', () => {
  test.each([
    'NAME : t\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n2\n4\n1\n3\n-1\n-1\nEOF\n',
    'tour_section\r\n1 3 2 4\r\n',
    '4 4\r\n1 3 5\r\n3 0 4\r\n0 2 5\r\n2 1 4\r\n',
    '4\n0 2\n1 3\n',
    '1\n3\n2\n4\n',
    '[1,3,2,4]\n[]\n',
    '[0, 2, 1, 3, 0]',
    '1 3 0 2',
    'TOUR_SECTION\n0 2 1 3 -1',
    'Tour: 1 3 2 4',
    '[1,3,2,4]\n[2,99]\n',
    '{ "tour": [1,3,2,4], "items": [2] }',
  ])('%j', (text) => {
    expect([...parseTour('t', text, four)]).toEqual([0, 2, 1, 3]);
  });

  test.each([
    ['DIMENSION: 5\nTOUR_SECTION\n1 3 2 4 5 -1', 'for another instance'],
    ['5 5\n0 1 1\n', 'for another instance'],
    ['TOUR_SECTION\n0 2 1 1 -1', 'visits city 1 twice and never city 3'],
    ['TOUR_SECTION\n1\n3\n3\n4\n-1', 'line 4: the tour visits city 3 twice'],
    ['TOUR_SECTION\n1 3 2 4 -1\n1 2 3 4 -1', 'several tours'],
    ['TOUR_SECTION\n1 3 2 4 -1\nEOF\nTOUR_SECTION\n1 2 3 4 -1', 'several tours'],
    ['1 3 2 4\n1 2 3 4', 'several tours'],
    ['4 4\n0 2 5\n1 3 4\n', 'line 3: this edge leaves 1'],
    ['4 4\n0 2 5\n2 1 4\n', 'cut short'],
    [instanceText, 'this is an instance, not a tour'],
  ])('%j is refused', (text, message) => {
    expect(() => parseTour('t', text, four)).toThrow(message);
  });
});

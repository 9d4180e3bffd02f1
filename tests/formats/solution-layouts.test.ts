import { describe, expect, test } from 'vitest';
import { parseSolutions } from '../../src/formats/solution-file.js';
import type { Problem } from '../../src/problem/problem.js';
import type { ProblemName } from '../../src/problem/problems.js';
import { problemNamed } from '../../src/problem/problems.js';
import { numberedFromOne } from '../../src/problem/solution.js';
import { makeInstance } from '../support/instances.js';

// Four cities, and six items of weight 1 in the cities 2, 3, 4, 2, 3, 4. All fit.
const instance = makeInstance(
  [0, 1, 2, 3].map((k) => [k, k * k]),
  [1, 2, 3, 1, 2, 3].map((city) => [10, 1, city]),
  { capacity: 6 },
);

/** Each solution as "tour|items", or the reason why it is invalid. */
const read = (text: string, problem: ProblemName = 'ttp') =>
  parseSolutions('s', text, instance, problemNamed(problem)).map((solution) => {
    if (solution instanceof Error) return solution.message;
    const { tour, items } = numberedFromOne(solution);
    return `${tour.join('')}|${items.join('')}`;
  });

const sections =
  'DIMENSION : 4\nNUMBER OF ITEMS : 6\n\nTOUR_SECTION\n1\n3\n2\n4\n\nPP_SECTION\n2\n0\n0\n0\n3\n4\nEOF';

describe('one solution', () => {
  test.each([
    sections,
    '(1 3 2 4)\n(2 0 0 0 3 4)',
    'tsp tour    : (1 3 2 4)\npicking plan: (2 0 0 0 3 4)',
    'Items = [1, 5, 6]\nTour = [1, 3, 2, 4]',
    'tour:\n1 3 2 4\npacking plan:\n1 0 0 0 1 1\n',
    '0 2 1 3\n1 0 0 0 1 1',
    '[0,2,1,3,0]\n[0,4,5]',
    '[0,2,1,3]\n[1,5,6]',
    '1 3 2 4\n\n1 5 6\n\n',
  ])('%j', (text) => expect(read(text)).toEqual(['1324|156']));

  test.each(['[1,3,2,4]\n]\n', '0 2 1 3\n\n', 'tour: 1 3 2 4\nitems:', '(1 3 2 4)\n(0 0 0 0 0 0)'])(
    '%j picks nothing',
    (text) => expect(read(text)).toEqual(['1324|']),
  );

  test('a plan of cities may pick every item, and the items 1 to n are no second tour', () => {
    expect(read('(1 3 2 4)\n(2 3 4 2 3 4)')).toEqual(['1324|123456']);
    expect(read('1 3 2 4\n\n1 2 3 4\n')).toEqual(['1324|1234']);
  });

  test.each([
    [
      '(1 3 2 4)\n(2 0 0 0 4 4)',
      "the entry of item 5 is 4, but a plan with an entry for every item has 0 or the item's city, here 3",
    ],
    ['(1 3 2 4)\n(2 0 0 0 3)', 'there are 5 entries'],
    ['TOUR_SECTION\n1 3 2 4\nPP_SECTION\n2 3', 'there are 2 entries'],
    ['[0,2,1,3]\n[2,3]', 'could count from 0 or from 1'],
    ['0 2 1 3\n0 1', 'could count from 0 or from 1'],
    ['2 1 3 0\n0 0 0 0 0 0', 'starts at city 2, but must start at city 0'],
  ])('%j is invalid', (text, cause) => expect(read(text)).toEqual([expect.stringContaining(cause)]));

  test.each([
    ['1,3,2,4\n1,#N/A,6', 'line 2: "#N/A" is not a whole number'],
    ['[1,3,2,4]\n1,5]', 'line 2: the list has no opening bracket'],
    ['1 3 2 4\n1\n5\n6', 'line 3: a solution has two lists'],
    ['[1,3,2,4]\n[1]\n[5]', 'line 3: a solution has two lists'],
    ['[1,3,2,4]\n[1]\nobjective: 12', 'line 3: "objective:" is not a whole number'],
    ['1 3 2 4\n1\n\n1 2 3 4\n', 'line 4: the list of items is missing'],
    [sections.replace('ITEMS : 6', 'ITEMS : 7'), 'the plan is for another instance'],
    [`${sections}\n1 2`, 'a TOUR_SECTION is expected'],
  ])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));
});

describe('several solutions', () => {
  test.each([
    '1 3 2 4\n0 0 0 0 0 0\n\n1 4 3 2\n0 1 0 0 0 1\n\n',
    '0,2,1,3\r\n0,0,0,0,0,0\r\n0,3,2,1\r\n0,1,0,0,0,1',
    '1 3 2 4\n\n1 4 3 2\n2 6',
    '[1,3,2,4]\n]\n[1,4,3,2]\n[2,6]',
    '[{"tour":[1,3,2,4],"items":[]},{"tour":[1,4,3,2],"items":[2,6]}]',
    '{"tour":[1,3,2,4],"items":[]}\n{"tour":[1,4,3,2],"items":[2,6]}\n',
    '{"front":[{"tour":[1,3,2,4],"items":[]},{"tour":[1,4,3,2],"items":[2,6]}]}',
  ])('%j', (text) => expect(read(text)).toEqual(['1324|', '1432|26']));

  test('joined files, and an invalid solution among valid ones', () => {
    expect(read(`${sections}\n${sections}`)).toEqual(['1324|156', '1324|156']);
    expect(read('1 3 2 4\n1\n\n1 3 2\n1\n\n1 2 3 4\n2')).toEqual([
      '1324|1',
      expect.stringMatching(/^s, line 4: the tour has 3 cities/),
      '1234|2',
    ]);
  });

  test.each(['1 3 2 4\n1 2 3 4', 'TOUR_SECTION\n1 3 2 4 -1\n1 2 3 4 -1 -1', '[1,3,2,4]\n[1]\n[1,2,3,4]\n[]'])(
    'tours: %j',
    (text) => expect(read(text, 'tsp')).toEqual(['1324|', '1234|']),
  );

  test('what follows a tour is checked, although the TSP does not score it', () => {
    // The edges are 5, 4, 9 and 10 long.
    expect(read('1 3 2 4\n28', 'tsp')).toEqual(['1324|']);
    expect(read('1 3 2 4\n99', 'tsp')).toEqual([expect.stringContaining('item 99 is picked')]);
  });
});

describe('knapsack solutions', () => {
  test.each([
    '1 2\n5',
    '1\n2\n5\n',
    '1\n\n2 5',
    '[1,\n2,\n5]',
    '1 1\n0 0\n1 0',
    '1 1\n0 0 1\n0',
    '1\n1\n0\n0\n1\n0',
    '[]\n[1,2,5]',
    '1 3 2 4\n1 2 5',
    'items: 1 2 5',
    '{"items":[1,2,5]}',
  ])('%j', (text) => expect(read(text, 'kp')).toEqual(['|125']));

  test('a line of all flags is a solution of its own', () => {
    expect(read('1 0 0 0 0 0\n0 0 0 0 1 1', 'kp')).toEqual(['|1', '|56']);
  });

  test.each([
    ['1 2 3 4\n5 6', 'could be a tour or the first items'],
    ['[1,2]\n[5]', 'this first list is no tour'],
    ['1 2\n[5]', 'this first list is no tour'],
  ])('%j is refused, and not scored in part', (text, cause) => expect(() => read(text, 'kp')).toThrow(cause));
});

describe("CoCo's output", () => {
  const printed =
    '1 : 20.5 \n    1 22.5 30\n10.0 10\n\nTour: \n0 2 1 3 \n\nPlan: \n1 0 0 0 1 1 \n\nTotal gain: \n30\n';

  test('is read without its log', () => expect(read(printed)).toEqual(['1324|156']));

  test('is invalid with a plan that is cut short', () =>
    expect(read(printed.replace('1 0 0 0 1 1', '1 0'))).toEqual([
      expect.stringContaining('there are 2 flags'),
    ]));
});

test('a problem whose solutions leave cities out decides which are valid', () => {
  const path: Problem = {
    ...problemNamed('ttp'),
    shapeError: (_, { tour }) => (tour.at(-1) === 3 ? null : 'the path must end at city 4'),
  };
  const [valid, invalid] = parseSolutions('s', '[1,2,4]\n[1]\n[1,3]\n[]', instance, path);
  expect(valid).toMatchObject({ tour: Int32Array.of(0, 1, 3) });
  expect(invalid).toMatchObject({ message: 's, line 3: the path must end at city 4' });
});

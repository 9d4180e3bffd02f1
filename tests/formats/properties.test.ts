import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/algorithms/random.js';
import { parseInstance } from '../../src/formats/instance-file.js';
import { formatInstance } from '../../src/formats/instance-text.js';
import { formatSolution, parseSolution } from '../../src/formats/solution-file.js';
import { parseTour } from '../../src/formats/tour-file.js';
import { InputError } from '../../src/problem/input-error.js';
import { evaluate } from '../../src/problem/objective.js';
import { problemNamed } from '../../src/problem/problems.js';
import { startAtFirstCity, tourError } from '../../src/problem/solution.js';
import { docBlocks } from '../support/doc-example.js';
import { awkwardInstances, makeInstance } from '../support/instances.js';

const [ttp] = docBlocks('formats.md', 'ttp');
const four = parseInstance('four', ttp);
const wording = { title: 'test', knapsack: 'any', spellings: [] };
const explicit =
  'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nEOF\n';

function checkInstance(text: string) {
  const instance = parseInstance('f', text);
  const tour = Int32Array.from(instance.cities.x, (_, city) => city);
  const evaluation = evaluate(instance, { tour, picked: new Uint8Array(instance.items.count) });
  expect(evaluation.valid && Number.isFinite(evaluation.objective)).toBe(true);
  expect(instance.items.city.every((city) => city >= 0 && city < tour.length)).toBe(true);
  expect(instance.items.weight.every((weight) => weight >= 0)).toBe(true);
}
const checkSolution = (text: string) =>
  expect(evaluate(four, parseSolution('f', text, four, problemNamed('ttp'))).valid).toBe(true);
const checkTour = (text: string) => expect(tourError(parseTour('f', text, four), 4)).toBeNull();

function validOrOurError(check: (text: string) => void, text: string) {
  try {
    check(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^f(, line [1-9]\d*)?: .{5,300}$/);
  }
}

const samples: [string, string, (text: string) => void][] = [
  ['a .ttp file', ttp, checkInstance],
  ['a matrix', explicit, checkInstance],
  ['a solution', '[1,3,2,4]\n[2,3]\n', checkSolution],
  ['a knapsack file', '3 9\n50 3\n70 4\n40 5\n0 1 1\n', checkInstance],
  ['a labelled solution', 'tsp tour: (1 3 2 4)\npicking plan: (0 3 4)\n', checkSolution],
  ['a solution in sections', 'DIMENSION: 4\nTOUR_SECTION\n1 3\n2 4\nPP_SECTION\n0\n3\n4\nEOF', checkSolution],
  ['a front', '0 2 1 3\n0 1 1\n\n1 2 3 4\n0 0 0\n\n', checkSolution],
  ['a JSON solution', '{"tour":[1,3,2,4],"items":[2]}', checkSolution],
  ['a TSPLIB tour', 'DIMENSION: 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\n', checkTour],
  ['an edge list', '4 4\n0 2 5\n2 1 4\n1 3 5\n3 0 4\n', checkTour],
];

test.each(samples)('%s, however damaged, is valid or gets our own error', (_, text, check) => {
  const piece = fc.oneof(
    fc.constantFrom('', ...'\n \t,;".-0[]#e', '1e400', 'NaN', '4294967297', '\nEOF\n', '__proto__'),
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...text.split(/(?=\n)/)),
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.constantFrom(0, 0, 1, 1, 5, 30, 999), piece), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(edits, (list) =>
    validOrOurError(
      check,
      list.reduce(
        (damaged, [at, cut, added]) => damaged.slice(0, at) + added + damaged.slice(at + cut),
        text,
      ),
    ),
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

// A pattern that backtracks would need many minutes for one of these.
test.each(samples)('%s with a long run of one character is judged at all', (_, text, check) => {
  for (const character of ' ,1a\n') {
    for (const at of [0, 9, text.length - 2])
      validOrOurError(check, `${text.slice(0, at)}${character.repeat(100_000)}x${text.slice(at)}`);
  }
});

test('an instance and its solutions are read back as they were written', () => {
  const property = fc.property(awkwardInstances(), fc.nat(), (instance, seed) => {
    expect(parseInstance('test', formatInstance(instance, wording))).toEqual(instance);
    const random = new Random(seed);
    const roomy = { ...instance, capacity: 1e9 };
    for (const problem of ['ttp', 'tsp', 'kp'] as const) {
      const tour = startAtFirstCity(random.permutation(problem === 'kp' ? 0 : instance.cities.count));
      const picked = new Uint8Array(problem === 'tsp' ? 0 : instance.items.count).map(() => random.below(2));
      expect(parseSolution('f', formatSolution({ tour, picked }), roomy, problemNamed(problem))).toEqual({
        tour,
        picked,
      });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('the fast path reads every decimal as Number does', () => {
  const decimal = fc
    .tuple(fc.double({ min: 0, max: 1e9, noNaN: true }), fc.nat(1e9), fc.nat(12))
    .map(([x, k, places]) => (x + k / 997).toFixed(places));
  const property = fc.property(decimal, decimal, (x, y) => {
    const { cities } = parseInstance(
      'f',
      formatInstance(makeInstance([[0, 0]]), { ...wording, spellings: [`${x} ${y}`] }),
    );
    expect([cities.x[0], cities.y[0]]).toEqual([Number(x), Number(y)]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openInstance } from '../../src/experiment/instances/open.js';
import { parseInstance, readInstance } from '../../src/formats/instance-file.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { formatInstance } from '../../src/formats/instance-text.js';
import { formatSolution, parseSolution, readSolution } from '../../src/formats/solution-file.js';
import { evaluate } from '../../src/problem/objective.js';
import { asVariant, checkProblem } from '../../src/problem/problems.js';
import { emptyPath, thop } from '../../src/problem/thop.js';
import { kp, tsp, ttp } from '../../src/problem/ttp.js';
import { orienteeringInstances } from '../../src/suite/catalogue.js';
import { identify, suiteHash } from '../../src/suite/identity.js';
import { listSuite } from '../../src/suite/listing.js';
import { matchSuite } from '../../src/suite/patterns.js';
import { rebuildFile, rebuildInstance } from '../../src/suite/rebuild.js';
import { suiteValuesOf } from '../../src/suite/reference-values.js';
import { dataPath, dataRows, hasData } from '../support/data.js';

/** Cities on the corners of a 3 by 4 rectangle. The path 1, 2, 3, 4 has the edges 3, 4 and 3. */
const text = (maxTime: number | string = 20) =>
  [
    'DIMENSION: 4\nNUMBER OF ITEMS: 3\nCAPACITY OF KNAPSACK: 10',
    `MAX TIME: ${maxTime}\nMIN SPEED: 0.5\nMAX SPEED: 1\nEDGE_WEIGHT_TYPE: CEIL_2D`,
    'NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4',
    'ITEMS SECTION\n1 50 4 2\n2 70 6 3\n3 9 1 3\n',
  ].join('\n');
const box = (maxTime?: number | string) => parseInstance('box.thop', text(maxTime));
const read = (solution: string, instance = box()) => parseSolution('box.sol', solution, instance, thop);

describe('a solution', () => {
  it('scores its profit, and the time of its open path', () => {
    const figures = { objective: 120, profit: 120, weight: 10, time: 3 + 4 / 0.8 + 3 / 0.5, length: 10 };
    expect(evaluate(box(), read('[2,3]\n[1,2]'))).toEqual({ valid: true, ...figures });
  });

  it('has both ends in memory and in JSON, and neither in a file', () => {
    const solution = read('[3]\n[2]');
    expect([...solution.tour]).toEqual([0, 2, 3]);
    expect(read('{"tour":[1,3,4],"items":[2]}')).toEqual(solution);
    expect(formatSolution(solution, thop)).toBe('[3]\n[2]\n');
    expect(formatSolution(read('[]\n[]'), thop)).toBe('[]\n[]\n');
  });

  it.each([
    ['[2,3,2]\n[1]', 'visits city 2 twice'],
    ['[2,4,3]\n[1]', 'visits city 4 twice'],
    ['[0,2]\n[]', 'visits city 0, but the cities are 1 to 4'],
    ['[2]\n[2]', 'item 2 is picked, but the tour does not visit its city, 3'],
    ['[2,3]\n[1,2,3]', 'over the capacity of 10'],
  ])('%j is invalid', (solution, reason) => expect(() => read(solution)).toThrow(reason));

  it('must end at the last city', () => {
    const evaluation = evaluate(box(), { tour: Int32Array.of(0, 1), picked: new Uint8Array(3) });
    expect(evaluation).toEqual({ valid: false, reason: 'the path ends at city 2, but must end at city 4' });
  });

  it("may pass the time limit by the 0.001 of the field's checker, and no more", () => {
    expect(read('[2,3]\n[1,2]', box(13.9995)).tour).toHaveLength(4);
    expect(() => read('[2,3]\n[1,2]', box(13.998))).toThrow('takes 14, which is over the MAX TIME of 13.998');
  });
});

describe('an instance', () => {
  it('is written as it is read, and its time limit is part of its identity', () => {
    expect(parseInstance('box.thop', formatInstance(box(7.125)))).toEqual(box(7.125));
    expect(instanceHash(box(20))).not.toBe(instanceHash(box(21)));
  });

  it('is refused where no path is feasible, with the least time', () => {
    expect(() => checkProblem(box(3), thop, 'box')).toThrow(
      'no feasible solution: even an empty thief needs a time of 4',
    );
    expect(() => checkProblem(box(4), thop, 'box')).not.toThrow();
  });

  it('is feasible by a detour that is shorter than the direct edge', () => {
    const matrix = Float64Array.of(0, 1, 9, 9, 1, 0, 1, 9, 9, 1, 0, 1, 9, 9, 1, 0);
    const instance = { ...box(3), cities: { ...box().cities, metric: 'EXPLICIT', matrix } } as const;
    expect(emptyPath(instance)).toEqual({ tour: Int32Array.of(0, 1, 2, 3), length: 3 });
    expect(thop.whyInfeasible(instance)).toBeNull();
  });

  it('is not taken for one of the TTP, nor the reverse, but serves its parts', () => {
    const rented = parseInstance('box.ttp', text().replace('MAX TIME', 'RENTING RATIO'));
    expect(() => checkProblem(box(), ttp, 'box')).toThrow('without a RENTING RATIO. Set the problem to thop');
    expect(() => checkProblem(rented, thop, 'box')).toThrow('without a MAX TIME');
    for (const part of [tsp, kp]) expect(() => checkProblem(box(), part, 'box')).not.toThrow();
    expect(() => box('5\nRENTING RATIO: 2')).toThrow('this file has both');
  });

  it("gives a user's problem its MAX TIME, from a file or a name", () => {
    expect(parseInstance('box.thop', text(), { takesExtra: true }).extra).toEqual({ 'MAX TIME': 20 });
    expect(asVariant(box()).extra).toEqual({ 'MAX TIME': 20 });
  });
});

describe('the public instances', () => {
  it('are 432, and 36 more that only a pattern with inf matches', () => {
    const patterns = [
      'thop:*',
      'thop:eil51_*',
      'thop:*_inf_*',
      'thop:a280_01_unc_inf_02',
      'suite:*',
      'eil51_*',
    ];
    expect(patterns.map((pattern) => matchSuite(pattern).length)).toEqual([432, 108, 36, 1, 9720, 120]);
    expect(() => matchSuite('suite:a280_01_unc_01_02')).toThrow('Did you mean "thop:a280_01_unc_01_02"?');
    expect(() => matchSuite('thop:a280_01_unc_01_04')).toThrow('Did you mean "thop:a280_01_unc_01_01"?');
  });

  it('have their reference values under this problem only', () => {
    const instance = { name: 'mine', hash: suiteHash(matchSuite('thop:eil51_01_bsc_01_01')[0]) };
    expect(suiteValuesOf(thop, instance).bestPublished.value).toBe(5554);
    expect(suiteValuesOf(ttp, instance).bestPublished).toBeNull();
    expect(identify({ name: 'eil51_01_bsc_01_01', hash: instanceHash(box()) })).toBeUndefined();
  });

  describe.skipIf(!hasData)('with the public data', () => {
    it('are all rebuilt byte for byte', async () => {
      const lines = readFileSync(dataPath('thop', 'SHA256SUMS'), 'utf8').trim().split('\n');
      for (const cities of ['eil51', 'pr107', 'a280', 'dsj1000'])
        await openInstance(`thop:${cities}_01_bsc_01_01`, () => {});
      const rebuilt = [...orienteeringInstances().values()].map((entry) => {
        expect(instanceHash(rebuildInstance(entry))).toBe(suiteHash(entry));
        expect(rebuildInstance(entry).items.count).toBe(entry.items);
        return `${createHash('sha256').update(rebuildFile(entry)).digest('hex')}  ${entry.name}.thop`;
      });
      expect(rebuilt.sort()).toEqual(lines.sort());
    });

    it('have the best published values', () => {
      expect(listSuite(['thop:*']).map(({ name, bestPublished }) => `${name} ${bestPublished}`)).toEqual(
        dataRows('thop', 'best-published.csv').map(({ instance, objective }) => `${instance} ${objective}`),
      );
    });

    it.each(dataRows('thop', 'small', 'solutions.csv'))(
      'the published solution of $instance scores as stated',
      (row) => {
        const path = dataPath('thop', 'small', row.instance);
        const instance = readInstance(`${path}.thop`);
        expect(identify({ name: 'other', hash: instanceHash(instance) }).name).toBe(row.instance);
        expect(evaluate(instance, readSolution(`${path}.sol`, instance))).toMatchObject({
          objective: Number(row.profit),
          weight: Number(row.weight),
          time: expect.closeTo(Number(row.time), 5),
        });
      },
    );
  });
});

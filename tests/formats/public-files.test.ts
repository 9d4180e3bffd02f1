import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generateInstance, generateWithFile, type Recipe } from '../../src/formats/generation/generator.js';
import { instanceName, readInstance } from '../../src/formats/instance-file.js';
import { readSolution } from '../../src/formats/solution-file.js';
import { readTour } from '../../src/formats/tour-file.js';
import { Distances } from '../../src/problem/distances.js';
import { score } from '../../src/problem/objective.js';
import { dataPath, dataRows, hasData } from '../support/data.js';

function variantObjective(path: string) {
  const isInstance = path.endsWith('.ttp');
  const instance = readInstance(isInstance ? path : dataPath('variants', 'clean.ttp'));
  return score(instance, readSolution(isInstance ? dataPath('variants', 'clean.sol') : path, instance))
    .objective;
}

function suiteRecipe(name: string): Recipe {
  const [cities, , knapsack, category] = name.split('_');
  const header = headers.get(name);
  return {
    tsplib: dataPath('tsplib', `${cities}.tsp`),
    itemsPerCity: Number(header?.items) / (Number(header?.cities) - 1),
    knapsack: knapsack as Recipe['knapsack'],
    capacityCategory: Number(category),
    rentingRatio: Number(header?.renting_ratio),
  };
}

const headers = new Map(dataRows('benchmark-headers.csv').map((row) => [row.instance, row]));

describe.skipIf(!hasData)('the public files', () => {
  test('the nine competition solutions have their published objectives', () => {
    const rows = dataRows('solutions', 'objectives.csv');
    expect(rows).toHaveLength(9);
    for (const row of rows) {
      const instance = readInstance(dataPath('cec2014', `${row.instance}.ttp`));
      const { objective } = score(
        instance,
        readSolution(dataPath('solutions', `${row.instance}.sol`), instance),
      );
      expect(Math.abs(objective / Number(row.objective) - 1), row.instance).toBeLessThan(1e-9);
    }
  });

  test('the solution as it was published is refused', () => {
    const name = 'a280_n279_bounded-strongly-corr_01';
    const instance = readInstance(dataPath('cec2014', `${name}.ttp`));
    expect(() => readSolution(dataPath('solutions', 'invalid', `${name}.sol`), instance)).toThrow(
      /line 1: .*twice and never/,
    );
  });

  test('the empty plan has its published value on all 120 instances of a280', () => {
    const rows = dataRows('a280', 'published.csv');
    expect(rows).toHaveLength(120);
    for (const row of rows) {
      const instance = readInstance(dataPath('a280', `${row.instance}.ttp`));
      const tour = readTour(dataPath('tours', 'a280.linkern.tour'), instance);
      const { objective } = score(instance, { tour, picked: new Uint8Array(instance.items.count) });
      expect(objective, row.instance).toBeCloseTo(Number(row.empty_plan), 2);
    }
  });

  test('every TSPLIB file is read, and every optimal tour has the optimal length', () => {
    const checked = new Set();
    for (const row of dataRows('tsplib', 'optima.csv')) {
      const instance = readInstance(dataPath('tsplib', `${row.instance}.tsp`));
      const tour = dataPath('tsplib', `${row.instance}.opt.tour`);
      if (!existsSync(tour)) continue;
      expect(new Distances(instance.cities).around(readTour(tour, instance)), row.instance).toBe(
        Number(row.length),
      );
      checked.add(instance.cities.metric);
    }
    expect(checked.size).toBe(5);
  });

  test('the generator rebuilds the 30 checksummed files byte for byte', () => {
    const lines = readFileSync(dataPath('SHA256SUMS'), 'utf8').trim().split('\n');
    expect(lines).toHaveLength(30);
    for (const [sum, path] of lines.map((line) => line.split(/\s+/))) {
      const text = generateWithFile(suiteRecipe(instanceName(path))).text;
      expect(createHash('sha256').update(text).digest('hex'), path).toBe(sum);
    }
  });

  test.each([
    'a280_n279_bounded-strongly-corr_01',
    'eil76_n750_uncorr_10',
    'rl1304_n6515_uncorr-similar-weights_05',
  ])("the default renting ratio of %s is within a fifth of the suite's", (name) => {
    const { rentingRatio = 0, ...recipe } = suiteRecipe(name);
    const instance = generateInstance(recipe);
    expect(instance.name).toBe(name);
    expect(Math.abs(instance.rentingRatio / rentingRatio - 1)).toBeLessThan(0.2);
  });

  test('every variant in same/ gives the same objective', () => {
    const names = readdirSync(dataPath('variants', 'same'));
    expect(names).toHaveLength(11);
    for (const name of names)
      expect(variantObjective(dataPath('variants', 'same', name)), name).toBeCloseTo(1252.855061, 6);
  });

  test.each([
    ['city-twice.sol', ', line 1: the tour visits city 5 twice'],
    ['cut-short.ttp', ', line 21: the file is cut short'],
    ['huge-dimension.ttp', ', line 3: DIMENSION is "2000000000", but the limit'],
    ['item-in-missing-city.ttp', ', line 23: item 6 lies in city 9'],
    ['item-twice.sol', ', line 2: item 3 is picked twice'],
    ['lfs-pointer.ttp', ': this is a Git LFS pointer'],
    ['negative-weight.ttp', ', line 23: item 6 has a negative weight'],
    ['no-capacity.ttp', ': the header has no CAPACITY'],
    ['over-capacity.sol', ', line 2: the items weigh 1060, which is over the capacity'],
    ['web-page.ttp', ': this is a web page'],
    ['word-for-number.ttp', ', line 13: the y coordinate is "NA", not a number'],
  ])('%s is refused', (name, message) => {
    expect(() => variantObjective(dataPath('variants', 'refused', name))).toThrow(name + message);
  });
});

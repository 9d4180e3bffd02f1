import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readInstance } from '../../src/formats/instance-file.js';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { cityFile, fillCache } from '../../src/suite/cache.js';
import { suiteInstances } from '../../src/suite/catalogue.js';
import { instanceFacts } from '../../src/suite/facts.js';
import { falseNameWarning, suiteHash } from '../../src/suite/identity.js';
import { listSuite } from '../../src/suite/listing.js';
import { matchAll, matchOne, matchSuite } from '../../src/suite/patterns.js';
import { rebuildFile, rebuildInstance } from '../../src/suite/rebuild.js';
import { dataPath, dataRows, hasData } from '../support/data.js';

const names = (pattern: string) => matchSuite(pattern).map(({ name }) => name);
const OTHER_HASH = 'ab'.repeat(32);

describe('names', () => {
  it.each([
    ['suite:*', 9720],
    ['suite:a280_*', 120],
    ['suite:{eil76,a280}_*_01', 24],
    ['kroA100_n495_uncorr_0[1-3]', 3],
    ['suite:kroA100_n495_uncorr_03.ttp', 1],
    ['suite:cec2014', 9],
    ['suite:sixty', 60],
  ])('%s has %i instances', (pattern, count) => expect(new Set(names(pattern)).size).toBe(count));

  it('lists an instance once, however many patterns match it', () => {
    expect(matchAll(['cec2014', 'sixty'])).toHaveLength(60);
  });

  it.each([
    ['suite:kroa100_n495_uncor_3', 'Did you mean "suite:kroA100_n495_uncorr_03"?'],
    ['suite:a280_n2791_uncorr_10', 'Did you mean "suite:a280_n2790_uncorr_10"?'],
    ['suite:sixy', 'Did you mean "suite:sixty"?'],
    ['suite:a280', 'Did you mean "suite:a280_*"?'],
    ['suite:a280_n279', 'Did you mean "suite:a280_n279_*"?'],
    ['suite:berlin25_*_05', 'Did you mean "suite:berlin52_*_05"?'],
    ['suite:a280_*_11', 'no instance that matches "a280_*_11". "thieflab instances"'],
    ['suite:constructor', 'no instance "constructor"'],
    ['suite:_*', 'no instance that matches'],
    ['suite:', 'names no instance'],
  ])('%s is refused', (pattern, message) => expect(() => matchSuite(pattern)).toThrow(message));

  it('refuses a pattern where one instance is needed', () => {
    expect(() => matchOne('suite:a280_*')).toThrow('names 120 instances, but one is needed');
  });

  it('gives every instance a hash of its own', () => {
    expect(new Set(suiteInstances().map(suiteHash)).size).toBe(9720);
  });
});

describe('facts', () => {
  const name = 'pla33810_n169045_uncorr-similar-weights_05';
  const hash = '1224d79d1be787f75ed40152f6d71273321ed5b04374ced2ae21ce347c85d706';

  it('are the same by content under any name, and by name alone', () => {
    const facts = instanceFacts({ name: 'renamed', hash });
    expect(facts).toMatchObject({
      suiteName: name,
      cities: 33810,
      features: { itemsPerCity: 5, knapsack: 'uncorr-similar-weights', capacityCategory: 5 },
      bestPublished: { value: 16470681.86, source: expect.stringContaining('LKSR'), resolution: 0.01 },
      bestKnown: { source: expect.stringContaining('own record') },
    });
    expect(instanceFacts({ name: `data/${name}.ttp`, hash: '' })).toEqual(facts);
  });

  it('give a false name a warning and no reference value', () => {
    expect(instanceFacts({ name, hash: OTHER_HASH })).toMatchObject({ suiteName: null, bestKnown: null });
    expect(falseNameWarning({ name: `old/${name}`, hash: OTHER_HASH })).toContain(`use suite:${name}`);
    for (const honest of [{ name, hash }, { name }, { name: `${name}_s2`, hash: OTHER_HASH }])
      expect(falseNameWarning(honest)).toBeNull();
  });

  it.each([
    ['rand9s1_n24_uncorr-similar-weights_07_r2', 24, [3, 'uncorr-similar-weights', 7]],
    ['mine', 16, [2, null, null]],
    ['uneven', 5, [null, null, null]],
    ['cities-only', 0, [null, null, null]],
  ])('hold the features of %s', (other, items, expected) => {
    const { features } = instanceFacts({ name: other, hash: OTHER_HASH, cities: 9, items });
    expect(Object.values(features)).toEqual(expected);
  });
});

describe.skipIf(!hasData)('against the public data', () => {
  it('every name has its size and renting ratio', () => {
    const lines = listSuite(['*']).map((row) => [row.name, row.cities, row.items, row.rentingRatio].join());
    const headers = dataRows('benchmark-headers.csv').map((row) =>
      [row.instance, row.cities, row.items, Number(row.renting_ratio)].join(),
    );
    expect(lines.sort()).toEqual(headers.sort());
  });

  it('the published values and the named sets are those of the literature', () => {
    const rows = dataRows('reference', 'best-published.csv');
    for (const { instance, objective } of dataRows('reference', 'larc.csv')) {
      const row = rows.find((other) => other.instance === instance);
      if (Number(objective) > Number(row.objective)) Object.assign(row, { objective, solver: 'LARC' });
    }
    expect(listSuite(['*']).filter(({ weak }) => weak)).toHaveLength(945);
    const listed = listSuite(['*']).filter(({ bestPublished }) => bestPublished !== null);
    expect(
      listed
        .map((row) => `${row.name} ${row.bestPublished} ${row.bestPublishedSource?.split(',')[0]}`)
        .sort(),
    ).toEqual(rows.map((row) => `${row.instance} ${Number(row.objective)} ${row.solver}`).sort());
    const sixty = rows.filter((row) => row.in_sixty === '1').map((row) => row.instance);
    expect(names('sixty').sort()).toEqual(sixty.sort());
    expect(
      names('cec2014')
        .map((name) => `${name}.ttp`)
        .sort(),
    ).toEqual(readdirSync(dataPath('cec2014')).sort());
  });

  // scripts/benchmarks/suite.ts checks all of them.
  it('a sample of the public files is rebuilt byte for byte, with its capacity and hash', async () => {
    const capacities = new Map(dataRows('benchmark-headers.csv').map((row) => [row.instance, row.capacity]));
    const sample = dataRows('reference', 'suite-sha256.csv')
      .filter((row) => matchOne(row.instance).items < 10_000)
      .filter((_, index) => index % 23 === 0);
    expect(sample.length).toBeGreaterThan(50);
    for (const { instance: name, sha256 } of sample) {
      const entry = matchOne(name);
      await fillCache([cityFile(entry.citySet)], () => {});
      expect(createHash('sha256').update(rebuildFile(entry)).digest('hex'), name).toBe(sha256);
      expect(rebuildInstance(entry).capacity).toBe(Number(capacities.get(name)));
      expect(instanceHash(rebuildInstance(entry))).toBe(suiteHash(entry));
    }
  });

  it('a public file has the hash of its name', () => {
    const files = readdirSync(dataPath('more')).filter((file) => matchOne(file).items < 10_000);
    expect(files.length).toBeGreaterThan(10);
    for (const file of files)
      expect(instanceHash(readInstance(dataPath('more', file))), file).toBe(suiteHash(matchOne(file)));
  });
});

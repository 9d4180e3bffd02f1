import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openInstance } from '../src/experiment/instances/open.js';
import { readFront, readFrontPoints } from '../src/formats/front-file.js';
import { readSolution } from '../src/formats/solution-file.js';
import { hypervolume } from '../src/problem/bttp/hypervolume.js';
import { evaluate } from '../src/problem/objective.js';
import { competitionTerms } from '../src/suite/competition.js';
import { listSuite } from '../src/suite/listing.js';
import { referenceHypervolumes } from '../src/suite/reference-values.js';
import { hasData } from './support/data.js';

const FOLDER = 'experiments/records';
const page = readFileSync(`${FOLDER}/README.md`, 'utf8');
const rowOf = (file: string) => page.split('\n').find((line) => line.includes(`](${file})`));
const open = async (name: string) => (await openInstance(`suite:${name}`, () => {})).instance;

function scored(instance, solution) {
  const result = evaluate(instance, solution);
  if (!result.valid) throw new Error(result.reason);
  return result;
}

function standing(value: number, published: number) {
  if (value > published * 1.0001) return 'record';
  return value >= published * 0.9999 ? 'tie' : 'below';
}

describe('the kept solutions', () => {
  const sixty = listSuite(['sixty']);

  it('are one for each of the sixty, and no other instance has a value of ours', () => {
    const files = readdirSync(FOLDER).filter((file) => file.includes('.sol'));
    expect(files.sort()).toEqual(sixty.map(({ name }) => `${name}.sol.gz`).sort());
    const ours = listSuite(['*']).filter((row) => row.bestKnown !== row.bestPublished);
    expect(sixty).toEqual(expect.arrayContaining(ours));
  });

  it.skipIf(!hasData).each(sixty)('$name scores what the package and the page say', async (entry) => {
    const instance = await open(entry.name);
    const { objective } = scored(instance, readSolution(`${FOLDER}/${entry.name}.sol.gz`, instance));
    const published = entry.bestPublished;
    expect(entry.bestKnown).toBeCloseTo(Math.max(objective, published), 6);
    const row = rowOf(`${entry.name}.sol.gz`);
    expect(row).toContain(`| ${objective.toFixed(2)} | ${published} |`);
    expect(row).toContain(`| ${standing(objective, published)} |`);
  });
});

describe('the kept fronts', () => {
  const nine = listSuite(['cec2014']).map(({ name }) => name);

  it.each(nine)('%s is within the limit, and scores what the package and the page say', (name) => {
    const terms = competitionTerms({ name });
    const points = readFrontPoints(`${FOLDER}/fronts/${name}.f`);
    expect(points.length).toBeLessThanOrEqual(terms.maxSolutions);
    const value = hypervolume(points, terms);
    const { bestKnown, bestPublished } = referenceHypervolumes({ name });
    expect(bestKnown.value).toBeCloseTo(Math.max(value, bestPublished.value), 12);
    expect(rowOf(`fronts/${name}.f`)).toContain(`| ${value.toFixed(6)} |`);
    expect(rowOf(`fronts/${name}.f`)).toContain(`| ${standing(value, bestPublished.value)} |`);
  });

  it.skipIf(!hasData).each(nine.filter((name) => name.startsWith('a280')))(
    'the solutions of %s have the times and profits of its points',
    async (name) => {
      const instance = await open(name);
      const results = readFront(`${FOLDER}/fronts/${name}.x.gz`, instance).map((one) =>
        scored(instance, one),
      );
      expect(results.map(({ time, profit }) => ({ time, profit }))).toEqual(
        readFrontPoints(`${FOLDER}/fronts/${name}.f`),
      );
    },
  );
});

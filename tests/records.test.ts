import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readInstance } from '../src/formats/instance-file.js';
import { readSolution } from '../src/formats/solution-file.js';
import { evaluate } from '../src/problem/objective.js';
import { listSuite } from '../src/suite/listing.js';
import { dataPath, dataRows, hasData } from './support/data.js';

it.skipIf(!hasData)(
  'each record is valid, beats the best published value, and is the best-known value',
  () => {
    const table = readFileSync('experiments/records/README.md', 'utf8');
    const known = dataRows('reference', 'best-known.csv').filter((row) => table.includes(row.instance));
    expect(known).toHaveLength(readdirSync('experiments/records').length - 1);
    const records = listSuite(['*']).filter((row) => row.bestKnown !== row.bestPublished);
    expect(records).toHaveLength(known.length);
    for (const row of known) {
      const instance = readInstance(dataPath('cec2014', `${row.instance}.ttp`));
      const result = evaluate(instance, readSolution(`experiments/records/${row.instance}.sol`, instance));
      if (!result.valid) throw new Error(result.reason);
      expect(result.objective).toBeGreaterThan(Number(row.objective) + 0.005);
      expect(records.find(({ name }) => name === row.instance)?.bestKnown).toBeCloseTo(result.objective, 6);
      expect(table).toContain(`| ${result.objective.toFixed(2)} | ${row.objective} |`);
    }
  },
);

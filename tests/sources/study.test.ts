import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { selectTables } from '../../src/report/tables/selection.js';
import { read } from './reading.js';

const parts = readdirSync('experiments').filter((part) => existsSync(`experiments/${part}/runs.csv`));
const study = (part: string) => read([`experiments/${part}/runs.csv`]);

/** The cells of each row of a Markdown file that has numbers, without the rows that only name columns. */
function rowsOfNumbers(markdown: string): string[] {
  const lines = markdown.split('\n');
  return lines.filter((line, k) => /^\|.*\d/.test(line) && !lines[k + 1]?.includes('--'));
}

it.each(parts)('the runs of %s give the rows of its committed tables again', (part) => {
  // The mark of a run that was not scored here is all that tells these from stored runs.
  const results = study(part);
  const asStored = { ...results, settings: results.settings.map(({ origin, ...setting }) => setting) };
  const again = rowsOfNumbers(toMarkdown(selectTables(analyse(asStored))));
  expect(again.length).toBeGreaterThan(5);
  expect(again).toEqual(rowsOfNumbers(readFileSync(`experiments/${part}/tables.md`, 'utf8')));
});

it('finds the problem, the sweeps and the kind of tours, which the files do not state', () => {
  const [tours, packing] = [study('tours'), study('packing')];
  expect([tours.problem, packing.problem]).toEqual(['tsp', 'ttp']);
  expect(tours.settings[6]).toMatchObject({
    label: 'lk greedy breadth=5,5',
    entry: 'lk greedy',
    swept: ['breadth'],
  });
  expect(study('aco-sweep').settings[0]).toMatchObject({ entry: 'aco-ttp', swept: ['alpha', 'beta', 'rho'] });
  expect(packing.instances[0]).toMatchObject({
    tours: 'given',
    cities: 280,
    features: { capacityCategory: 1 },
  });
});

it('refuses to combine tour lengths with objectives of the TTP', () => {
  expect(() => read(['experiments/tours/runs.csv', 'experiments/packing/runs.csv'])).toThrow(
    'experiments/tours/runs.csv is of tsp, and experiments/packing/runs.csv is of ttp',
  );
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FIELD_TABLES } from '../../dist/scripts/study/field-tables.js';
import { withTables } from '../../dist/scripts/study/markdown.js';
import { THESIS_TABLES } from '../../dist/scripts/study/thesis-tables.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { selectTables } from '../../src/report/tables/selection.js';
import { hasData } from '../support/data.js';
import { read } from './reading.js';

// The minute has one seed, and so no means.
const parts = readdirSync('experiments').filter(
  (part) => existsSync(`experiments/${part}/runs.csv`) && part !== 'minute',
);
const study = (part: string) => read([`experiments/${part}/runs.csv`]);

/** Every "mean ± sd" of a Markdown file, without the marks of tests. */
const meansOf = (markdown: string) => markdown.replace(/[*†‡]/g, '').match(/-?[\d.]+ ± [\d.]+/g);

it.each(parts)('the runs of %s give the means of its committed tables again', (part) => {
  const again = meansOf(toMarkdown(selectTables(analyse(study(part)), 'summary')));
  expect(again?.length).toBeGreaterThanOrEqual(9);
  expect(meansOf(readFileSync(`experiments/${part}/tables.md`, 'utf8'))).toEqual(
    expect.arrayContaining(again ?? []),
  );
});

it('measures gaps from the published values of the instances that the runs name', () => {
  const { references } = analyse(study('ants-a280'), { reference: 'published' });
  expect(references.map(({ value }) => value)).toEqual([19585.23, 116780.79, 429257.39]);
});

it('gives the effects of the committed sweep again', () => {
  const rows =
    toMarkdown(selectTables(analyse(study('aco-sweep')), 'effects')).match(/^\|.*\d\.\d\d.*$/gm) ?? [];
  expect(rows).toHaveLength(5 + 3 + 3);
  const committed = readFileSync('experiments/aco-sweep/tables.md', 'utf8');
  for (const row of rows) expect(committed).toContain(row);
});

it.skipIf(!hasData)("each table on the study's page is the one that its runs give", () => {
  const page = 'experiments/README.md';
  const committed = readFileSync(page, 'utf8');
  const tables = { ...THESIS_TABLES, ...FIELD_TABLES };
  const marked = [...committed.matchAll(/<!-- table: (\S+) -->/g)].map(([, name]) => name);
  expect(marked.sort()).toEqual(Object.keys(tables).sort());
  expect(withTables(page, tables)).toBe(committed);
});

it('finds the problem, the sweeps and the kind of tours, which the files do not state', () => {
  const [tours, packing] = [study('tours'), study('packing')];
  expect([tours.problem.name, packing.problem.name]).toEqual(['tsp', 'ttp']);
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

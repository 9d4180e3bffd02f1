import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toCsv } from '../../src/report/formats/data.js';
import { toMarkdown } from '../../src/report/formats/markdown.js';
import { summaryText, toText } from '../../src/report/formats/text.js';
import { toLatex } from '../../src/report/latex/latex.js';
import { reportPage } from '../../src/report/page/page.js';
import { selectTables } from '../../src/report/tables/selection.js';
import { TABLE_NAMES, type TableName } from '../../src/report/tables/table.js';
import type { Results } from '../../src/store/results.js';
import { awkwardResults, makeResults, sweepResults, upFrom } from '../support/results.js';

const tables = (results: Results, only?: TableName) => selectTables(analyse(results), only);
const flowing = (text: string) => text.replace(/\s+/g, ' ');

const small = makeResults({
  one: { near: upFrom(9, 7), top: upFrom(10, 7), far: [...upFrom(-20, 6), null] },
});

describe('text', () => {
  test('marks the best, those not worse, and missing runs', () => {
    const text = summaryText(small);
    expect(text).toMatch(/^one +12\.0 ± 2\.2† +13\.0 ± 2\.2\* +-17\.5 ± 1\.9 \(6\/7\)$/m);
    expect(flowing(text)).toContain(
      'not significantly worse (α = 0.05). (n/7): runs done of those planned. Two-sided tests',
    );
  });

  test('with too few seeds it marks nothing, and says how many would do', () => {
    const text = summaryText(makeResults({ one: { a: [1, 2, 3], b: [7, 8, 9] } }));
    expect(text).not.toContain('†');
    expect(flowing(text)).toMatch(/untested .* at least 4 seeds/);
  });

  test('says whether tours were given or built', () => {
    const caption = (tours: 'given' | 'built') =>
      flowing(
        summaryText(
          makeResults({ one: { a: [1] } }, { instance: { tours }, settings: { a: { needsTour: true } } }),
        ),
      );
    expect(caption('given')).toContain('the given tour');
    expect(caption('built')).toContain('tours built for each seed');
  });

  test('adds decimals until the best can be told from the next', () => {
    expect(summaryText(makeResults({ one: { a: [104365.71], b: [104365.68] } }))).toMatch(
      /104365\.71\* +104365\.68/,
    );
  });

  test('every table fits 100 columns and holds no control code', () => {
    const long = 'a-very-long-label-'.repeat(9);
    const wide = makeResults({
      [long]: Object.fromEntries(upFrom(0, 12).map((k) => [long + k, upFrom(-1e9 * k, 3)])),
    });
    for (const results of [sweepResults(), awkwardResults(), wide]) {
      const analysis = analyse(results);
      for (const name of TABLE_NAMES) {
        const lines = toText(selectTables(analysis, name)).split('\n').slice(0, 400);
        expect(lines.filter((line) => stringWidth(line) > 100 || /\p{Cc}/u.test(line))).toEqual([]);
      }
    }
  });

  test("splits a wide table rather than break the suite's longest names", () => {
    const name = 'pla85900_n858990_uncorr-similar-weights_10';
    const row = Object.fromEntries(
      ['a', 'b', 'c', 'd', 'e'].map((label, k) => [label, upFrom(1e7 * (k + 1), 3)]),
    );
    expect(summaryText(makeResults({ [name]: row })).split(`\n${name} `)).toHaveLength(3);
  });

  test('a sweep of 100 settings has a line for each, best first', () => {
    const rows = summaryText(sweepResults()).match(/^aco-ttp .*/gm) ?? [];
    expect(rows).toHaveLength(100);
    expect(rows[0]).toMatch(/^aco-ttp alpha=0 beta=1 rho=0.1 +115986 ± 11\*/);
  });
});

test('Markdown has bold cells, and labels stay text', () => {
  expect(toMarkdown(tables(small, 'summary'))).toContain(
    '| one | 12.0 ± 2.2† | **13.0** ± 2.2 | -17.5 ± 1.9 (6/7) |',
  );
  const markdown = toMarkdown(tables(awkwardResults(), 'summary'));
  expect(markdown).toContain('| a_b &amp; 50% | &lt;script&gt;alert(1)&lt;/script&gt; | a\\|b | =1+1 |');
  expect(markdown).toContain('\\_\\_proto\\_\\_x \\`c\\` \\*d\\*');
  const rows = markdown.split('\n').filter((line) => line.startsWith('|'));
  expect(rows.map((row) => row.split(/(?<!\\)\|/).length)).toEqual([11, 11, 11, 11]);
});

test('CSV guards formulas, keeps negative numbers, and has a column for each swept parameter', () => {
  const csv = toCsv(analyse(makeResults({ 'a,"b"': { '=1+1': [-1, -2] } })));
  expect(csv).toMatch(/^instance,label,timeLimitSeconds,maxEvaluations,n,planned,mean,sd,/);
  expect(csv).toContain(`\n"a,""b""",'=1+1,1,,2,2,-1.5,0.7071067811865476,`);
  expect(toCsv(analyse(sweepResults()), 'sweep')).toMatch(
    /,params.alpha,params.beta,params.rho\n.*,0,1,0.1\n/,
  );
});

test('no format prints NaN or fails, whatever is missing, constant, tiny or negative', () => {
  const objective = fc.constantFrom(null, 0, 0, 1, -1, 1e-9, -2.5e7, 3.25);
  const row = fc.record({
    a: fc.array(objective, { maxLength: 3 }),
    b: fc.array(objective, { maxLength: 3 }),
  });
  const traits = (x: number) =>
    fc
      .record({ needsTour: fc.boolean(), deterministic: fc.boolean() })
      .map((drawn) => ({ ...drawn, entry: 's', swept: ['x'], params: { x } }));
  const options = fc.record({
    problem: fc.constantFrom('ttp', 'tsp'),
    settings: fc.record({ a: traits(1), b: traits(2) }),
  });
  fc.assert(
    fc.property(row, row, options, (one, two, rest) => {
      const analysis = analyse(makeResults({ one, two }, rest));
      const outputs = [
        toText(selectTables(analysis)),
        toLatex(selectTables(analysis)),
        reportPage(analysis).replace(/<script.*?<\/script>/gs, ''),
      ];
      for (const output of [...outputs, ...TABLE_NAMES.map((name) => toCsv(analysis, name))]) {
        expect(output.match(/.{0,60}(NaN|Infinity|undefined|null).{0,20}/)?.[0]).toBeUndefined();
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

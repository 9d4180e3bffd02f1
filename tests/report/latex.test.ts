import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { toLatex } from '../../src/report/latex/latex.js';
import { selectTables } from '../../src/report/tables/selection.js';
import type { TableName } from '../../src/report/tables/table.js';
import type { Results } from '../../src/store/results.js';
import { workspace } from '../support/cli.js';
import { compilePaper, hasLatex } from '../support/pdf.js';
import { awkwardResults, makeResults, sweepResults, upFrom } from '../support/results.js';

const latex = (results: Results, only?: TableName, pageWidth?: string) =>
  toLatex(selectTables(analyse(results), only), { pageWidth });
const printed = (source: string) => source.replace(/^%.*/gm, '');

const TYPES = ['bounded-strongly-corr_01', 'uncorr-similar-weights_05', 'uncorr_10'];

/** Instances named as in the suite, with objectives of eight digits and a spread of five. */
function study(name: string, cities: string[], labels: string[]) {
  const row = Object.fromEntries(labels.map((label, k) => [label, upFrom(56_000_000 - 9000 * k, 8, 7001)]));
  const names = cities.flatMap((start) => TYPES.map((type, k) => `${start}_n${33809 * (1 + 4 * k)}_${type}`));
  return makeResults(Object.fromEntries(names.map((instance) => [instance, row])), { name });
}

const SIX = ['price-annealing', 's5', 'aco-ttp', 'pack-iterative', 'rls-ea', 'coco'];
const nineBySix = study('nine', ['a280', 'fnl4461', 'pla33810'], SIX);
const sixty = study(
  'sixty',
  upFrom(10, 20).map((k) => `row${k}`),
  ['first', 'second', 'third'],
);

const sixtyByCategory: Results = {
  ...sixty,
  name: 'blocks',
  instances: sixty.instances.map((instance) => ({
    ...instance,
    features: { itemsPerCity: null, knapsack: null, capacityCategory: Number(instance.name.slice(-2)) },
  })),
};

describe('instance names', () => {
  const names = (...instances: string[]) =>
    [
      ...printed(
        latex(makeResults(Object.fromEntries(instances.map((name) => [name, { a: [1] }]))), 'summary'),
      ).matchAll(/^(\w.*?) & 1/gm),
    ].map(([, name]) => name.replaceAll('\\', ''));

  test('end at the number of items where that tells them apart', () => {
    expect(names('a280_n279_uncorr_01', 'a280_n2790_uncorr_10', 'my_own')).toEqual([
      'a280_n279',
      'a280_n2790',
      'my_own',
    ]);
  });

  test('keep their type and category where it does not', () => {
    expect(names('a280_n279_uncorr_01', 'a280_n279_bounded-strongly-corr_01')).toEqual([
      'a280_n279_unc_01',
      'a280_n279_bsc_01',
    ]);
    expect(names('a280_n279_uncorr_01', 'a280_n279')).toEqual(['a280_n279_unc_01', 'a280_n279']);
  });

  test('are given in full in a comment', () => {
    expect(latex(nineBySix, 'summary')).toContain('% a280_n33809 is a280_n33809_bounded-strongly-corr_01');
  });
});

test('only a table that is wider than a column spans two', () => {
  expect(latex(nineBySix, 'summary')).toContain('\\begin{table*}');
  expect(latex(nineBySix, 'ranks')).toContain('\\begin{table}');
});

test.each([undefined, '347pt'])('a table is one tabular on a page of %s', (pageWidth) => {
  // The last is too wide for any page, so its columns come in blocks, one under another.
  const sources = [
    latex(nineBySix, 'summary', pageWidth),
    latex(sixty, 'summary', pageWidth),
    latex(nineBySix, 'best', pageWidth),
  ];
  expect(sources[2].match(/^Instance/gm)?.length).toBeGreaterThan(1);
  for (const source of sources) {
    expect(source.match(/\\begin\{tabular|\\if/g)).toEqual(['\\begin{tabular']);
  }
});

test.each(['wide', '12', '-5cm', '3em', ''])('"%s" is refused as the width of a page', (width) => {
  expect(() => latex(sixty, 'summary', width)).toThrow(/^pageWidth: must be a length/);
});

test('every negative number has the same minus sign, and a hyphen in a name stays', () => {
  const results = makeResults({ one: { 'ea-2': upFrom(-900, 8), 'x=-1': upFrom(-950, 8) } });
  const source = printed(toLatex(selectTables(analyse(results, { baseline: 'ea-2' }))));
  expect(source).toContain('x=$-$1');
  expect(source).toMatch(/\[\}?\$-\$[\d.]+, \$-\$[\d.]+\]/);
  expect(new Set(source.replace(/\\cmidrule.*/g, '').match(/\w*-\d/g))).toEqual(new Set(['ea-2']));
});

test('a heading does not break inside its brackets', () => {
  const labels = upFrom(1, 8).map((k) => `S${k} (600 s)`);
  const source = latex(
    makeResults({ one: Object.fromEntries(labels.map((label) => [label, [1]])) }),
    'gaps',
    '347pt',
  );
  expect(printed(source)).not.toContain('S1 (600 s)');
  expect(printed(source).match(/\(600 s\)/g)).toHaveLength(8);
});

test('a note is a comment, and prints nothing', () => {
  const source = latex(makeResults({ one: { a: [1, null], b: [3, 4] } }), 'summary');
  expect(source).toMatch(/^% Note: .*1 failed/m);
  expect(
    printed(source)
      .replace(/\\begin\{table\}.*\\end\{table\}/s, '')
      .trim(),
  ).toBe('');
});

describe.skipIf(!hasLatex)('compiled with booktabs alone', () => {
  const sources = (pageWidth?: string) =>
    [
      selectTables(analyse(nineBySix), 'summary'),
      selectTables(analyse(sixty), 'summary'),
      selectTables(analyse(sixtyByCategory, { groupBy: 'capacityCategory' }), 'summary'),
      selectTables(analyse({ ...nineBySix, name: 'all' }, { baseline: 's5' })),
      selectTables(analyse(nineBySix), 'best'),
      selectTables(analyse(awkwardResults()), 'summary'),
      selectTables(analyse(awkwardResults()), 'ranks'),
      selectTables(analyse(sweepResults()), 'summary'),
      selectTables(analyse(sweepResults()), 'sweep'),
      selectTables(analyse(makeResults({ one: { '\\x{ 5% #': [1, null], b: [3, 4] } }, { name: 'failed' }))),
    ].map((document) => toLatex(document, { pageWidth }));

  test.each([
    ['[twocolumn]{article}', '469pt'],
    ['[conference]{IEEEtran}', '516pt'],
    ['{llncs}', '12.2cm'],
  ])('under %s', (paperClass, pageWidth) => {
    // IEEEtran sets a caption in small capitals, which is the class's choice and not ours.
    const preamble = `\\documentclass${paperClass}\\usepackage{booktabs}\\begin{document}\\let\\scshape\\relax`;
    const paper = `${preamble}\n${sources(pageWidth).join('\\clearpage\n')}\\end{document}`;
    const { log, pages } = compilePaper(workspace({ 'paper.tex': paper }).dir);
    expect(log.match(/.*(Overfull|too large|multiply defined|Font shape|thieflab).*/g)).toBeNull();

    const texts = pages.flatMap((page) => page.texts);
    expect(texts.filter(({ size }) => size < 6.99).slice(0, 3)).toEqual([]);
    expect(pages.flatMap((page) => page.texts.filter(({ right }) => right > page.width - 40))).toEqual([]);
    const [first, second, third] = pages.map((page) => page.texts.map(({ text }) => text).join(' '));
    // Nine by six is one block, and sixty rows are on one page.
    expect(first.match(/Instance/g)).toHaveLength(1);
    expect(first.match(/(56|55)\d{6}/g)).toHaveLength(54);
    expect(second.match(/row\d\d/g)).toHaveLength(60);
    // With the headings and means of three blocks they need a tall page, and else break between blocks.
    expect(third.match(/row\d\d/g)).toHaveLength(paperClass.includes('IEEEtran') ? 60 : 40);

    const all = texts
      .map(({ text }) => text)
      .join('')
      .replaceAll(' ', '');
    for (const label of ['b&50%', '<script>alert(1)</script>', 'a|b', '\\input{x}'])
      expect(all).toContain(label);
    expect(all).not.toContain('failed');
  });
});

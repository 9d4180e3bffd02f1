import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { report } from '../../src/library/results.js';
import { analyse } from '../../src/report/analysis/analysis.js';
import { figureFiles } from '../../src/report/figures/files.js';
import { toLatex } from '../../src/report/latex/latex.js';
import { selectTables } from '../../src/report/tables/selection.js';
import type { Results } from '../../src/store/results.js';
import { workspace } from '../support/cli.js';
import { compilePaper, hasAcmart, hasLatex, hasPoppler, readPdf } from '../support/pdf.js';
import { awkwardResults, makeResults, sweepResults, upFrom } from '../support/results.js';

/** The column of a two-column article, in TeX points. */
const COLUMN = 229.5;

async function writePdfs(results: Results, baseline?: string) {
  const folder = workspace();
  const paths: string[] = [];
  for await (const { name, content, isFigure } of await figureFiles(analyse(results, { baseline }), {
    figureFormat: 'pdf',
    figureWidth: 229,
  })) {
    writeFileSync(join(folder.dir, name), content);
    if (isFigure) paths.push(join(folder.dir, name));
  }
  return { folder, paths };
}

function expectFitsColumn(path: string) {
  const [{ width, height, texts }, ...more] = readPdf(path);
  expect(more).toEqual([]);
  expect(width).toBeGreaterThan(COLUMN - 3);
  expect(width).toBeLessThan(COLUMN);
  // The box of upright text is given as if it were level.
  const level = texts.filter(({ left, right }) => right > left);
  expect(level.length).toBeGreaterThan(5);
  expect(texts.filter(({ size }) => size < 7)).toEqual([]);
  expect(level.filter(({ left, right, bottom }) => left < 0 || right > width || bottom > height + 1)).toEqual(
    [],
  );
}

test.skipIf(!hasPoppler)(
  "a sweep's figures fill a column, with no type below 7 pt or off the page",
  async () => {
    const { paths } = await writePdfs(sweepResults());
    expect(paths.length).toBeGreaterThan(10);
    for (const path of paths) expectFitsColumn(path);
  },
);

test.skipIf(!hasLatex)(
  'figures.tex places them in a paper, with fonts embedded and labels as text',
  async () => {
    const { folder, paths } = await writePdfs(awkwardResults(), 'a|b');
    for (const path of paths) expectFitsColumn(path);
    folder.write(
      'paper.tex',
      '\\documentclass[twocolumn]{article}\\usepackage{graphicx}\\begin{document}\\input{figures}\\end{document}',
    );
    const { log, pages } = compilePaper(folder.dir);
    expect(log.match(/.*(Overfull|too large|pdfTeX warning).*/g)).toBeNull();
    const text = pages.flatMap(({ texts }) => texts.map(({ text }) => text)).join(' ');
    expect(text.match(/Figure\s+\d+:/g)).toHaveLength(paths.length);
    for (const label of ['a_b & 50%', '<script>alert(1)</script>', '[U+87FB]']) expect(text).toContain(label);

    const fonts = execFileSync('pdffonts', [join(folder.dir, 'paper.pdf')], { encoding: 'utf8' });
    const rows = fonts.trim().split('\n').slice(2);
    expect(fonts).toContain('DejaVuSans');
    expect(rows.filter((row) => !/ yes +yes +(yes|no) /.test(row) || row.includes('Type 3'))).toEqual([]);
  },
);

describe.skipIf(!hasAcmart)('a results section with three tables and three figures', () => {
  const labels = ['price-annealing', 'S5 (600 s)', 'aco-ttp', 'pack-iterative'];
  const names = ['a280_n279', 'fnl4461_n4460', 'pla33810_n33809'].flatMap((start) =>
    ['bounded-strongly-corr_01', 'uncorr-similar-weights_05', 'uncorr_10'].map((type) => `${start}_${type}`),
  );
  const row = (k: number) =>
    Object.fromEntries(labels.map((label, j) => [label, upFrom(18_000 * 2 ** k - 310 * j * k, 8, 37 + j)]));
  const plain = makeResults(Object.fromEntries(names.map((name, k) => [name, row(k)])), {
    settings: { 'pack-iterative': { needsTour: true } },
  });
  const instances = plain.instances.map((one) => ({ ...one, cities: Number(/\d+/.exec(one.name)) }));
  const analysis = analyse({ ...plain, instances }, { baseline: labels[1] });

  test.each([
    // Its own font is a very large download, and narrower than this one.
    ['[sigconf]{acmart}\\usepackage{lmodern}', undefined],
    ['[conference]{IEEEtran}', undefined],
    ['{llncs}', '12.2cm'],
  ])('compiles under %s as it is', async (paperClass, pageWidth) => {
    const folder = workspace();
    const figure = ['lead-by-cities', 'profile', 'panels'];
    for await (const { name, content } of await figureFiles(analysis, {
      figureFormat: 'pdf',
      figure,
      pageWidth,
    }))
      writeFileSync(folder.path(name), content);
    const tables = (['summary', 'baseline', 'ranks'] as const).map((name) =>
      toLatex(selectTables(analysis, name), { pageWidth }),
    );
    const prose = `${'We ran it. '.repeat(400)}\n\n`;
    const body = [...tables, '\\input{figures}', prose, prose].join(prose);
    folder.write(
      'paper.tex',
      `\\documentclass${paperClass}\\usepackage{booktabs,graphicx}\\begin{document}\\title{T}${body}\\end{document}`,
    );
    const { log, pages } = compilePaper(folder.dir);
    expect(
      log.match(/.*(Overfull \\hbox|too large|pdfTeX warning|description|thieflab|float specifier).*/gi),
    ).toBeNull();
    const text = pages
      .flatMap(({ texts }) => texts.map(({ text }) => text))
      .join('')
      .replaceAll(' ', '');
    expect(text.match(/Table[123I]/gi)).toHaveLength(3);
    expect(text.match(/Fig(ure|\.)[123]/g)).toHaveLength(3);

    // The title and the caveat are in the caption, and not in the drawing.
    const drawn = readPdf(folder.path('convergence-panels.pdf'))[0].texts.map(({ text }) => text);
    expect(drawn.filter((text) => /pack-iterative|Convergence|clock/.test(text))).toEqual([
      'pack-iterative◊',
    ]);
    expect(folder.read('figures.tex')).toMatch(/\\caption\{Convergence on 9 instances\..*off the clock/);
  });
});

describe('the options of figures', () => {
  const rows = ['one', 'two'].flatMap((instance) =>
    ['a', 'b'].flatMap((label, k) => [1, 2].map((seed) => `${instance},${label},${seed},${10 + k + seed}`)),
  );
  const write = async (options: object) => {
    const folder = workspace({ 'runs.csv': ['instance,algorithm,seed,objective', ...rows].join('\n') });
    await report(folder.path('runs.csv'), { problem: 'ttp', figures: folder.path('out'), ...options });
    return folder;
  };

  test('choose figures by kind, name or pattern, in the order given', async () => {
    const folder = await write({ figure: ['*-two', 'overview', 'boxes'], figureFormat: 'pdf' });
    expect(folder.read('out/figures.tex').match(/[\w-]+(?=\.pdf)/g)).toEqual([
      'boxes-two',
      'overview',
      'boxes-one',
    ]);
    expect(readdirSync(folder.path('out'))).toHaveLength(4);
  });

  test.skipIf(!hasPoppler).each([
    ['10cm', 284.5, 'figure*'],
    ['column', 240.5, 'figure'],
    ['page', 505, 'figure*'],
  ])('draw a figure %s wide', async (figureWidth, points, environment) => {
    const folder = await write({ figure: ['overview'], figureFormat: 'pdf', figureWidth });
    expect(Math.abs(readPdf(folder.path('out/overview.pdf'))[0].width - points)).toBeLessThan(1.2);
    expect(folder.read('out/figures.tex')).toContain(`\\begin{${environment}}`);
  });

  test.each([
    [{ figure: ['targets'] }, /^figure: this report has no figure "targets"\. Its kinds are overview, /],
    [{ figureWidth: 8 }, /^figureWidth: must be a length/],
    [{ axis: 'square' }, /^axis: /],
    [{ axis: 'log', figures: undefined }, /^axis: there is no folder/],
  ])('refuse %j', (options, message) => expect(write(options)).rejects.toThrow(message));
});

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyse } from '../../src/report/analysis/analysis.js';
import { figureFiles } from '../../src/report/figures/files.js';
import type { Results } from '../../src/store/results.js';
import { workspace } from '../support/cli.js';
import { compilePaper, hasLatex, hasPoppler, readPdf } from '../support/pdf.js';
import { awkwardResults, sweepResults } from '../support/results.js';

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

import type { Analysis } from '../analysis/analysis.js';
import { figureFloats } from '../latex/latex.js';
import { pageOf } from '../latex/page.js';
import { figuresOf } from './figures.js';

export interface FigureFile {
  /** With its ending. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** False for the LaTeX file that places the figures. */
  readonly isFigure: boolean;
}

/** The files of every figure, drawn one at a time. PDFs are a column wide, and `figures.tex` has their floats. */
export async function* figureFiles(analysis: Analysis, format: 'svg' | 'pdf'): AsyncGenerator<FigureFile> {
  if (format === 'svg') {
    for (const { name, svg } of figuresOf(analysis).flat()) {
      yield { name: `${name}.svg`, content: svg(), isFigure: true };
    }
    return;
  }
  const { COLUMN_WIDTH, inPdfFont, svgAsPdf } = await import('./pdf.js');
  const { results } = analysis;
  const settings = results.settings.map((setting) => ({ ...setting, label: inPdfFont(setting.label) }));
  const figures = figuresOf({ ...analysis, results: { ...results, settings } }).flat();
  for (const { name, svg } of figures) {
    yield { name: `${name}.pdf`, content: await svgAsPdf(svg(COLUMN_WIDTH)), isFigure: true };
  }
  yield {
    name: 'figures.tex',
    content: figureFloats(
      results.name,
      figures.map((figure) => ({ ...figure, description: figure.caption, width: 228 })),
      pageOf(),
    ),
    isFigure: false,
  };
}

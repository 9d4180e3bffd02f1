import picomatch from 'picomatch';
import { OptionError } from '../../problem/input-error.js';
import type { Analysis } from '../analysis/analysis.js';
import { figureFloats, type LatexOptions, type PlacedFigure } from '../latex/latex.js';
import { type Length, pageOf, pointsOf } from '../latex/page.js';
import { sentences } from '../tables/captions.js';
import { listed } from '../wording.js';
import type { AxisType, Figure } from './drawing/figure.js';
import { PRINTED_PIXEL } from './drawing/lettering.js';
import { figuresOf } from './figures.js';

export interface FigureOptions extends LatexOptions {
  readonly figureFormat?: 'svg' | 'pdf';
  /** Only these figures, in this order. Each is a kind or a name, in which `*` stands for any text. */
  readonly figure?: readonly string[];
  /** Their width on paper: a length, `column` or `page`. By default 8 cm, and the page for panels. */
  readonly figureWidth?: Length;
  readonly axis?: AxisType;
}

export interface FigureFile {
  /** With its ending. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** False for the LaTeX file that places the figures. */
  readonly isFigure: boolean;
}

/** In TeX points. It fits the column of a two-column `article`, the narrowest in use. */
const DEFAULT_WIDTH = 229;

/**
 * The files of the chosen figures, each drawn when it is asked for. A wrong option is refused before that. PDFs are
 * followed by `figures.tex`, which has their floats and captions.
 */
export async function figureFiles(
  analysis: Analysis,
  options: FigureOptions,
): Promise<AsyncIterable<FigureFile>> {
  const { figureFormat = 'svg', figureWidth, axis } = options;
  const page = pageOf(options.pageWidth);
  const named = new Map<Length, number>([
    ['column', page.columnWidth],
    ['page', page.width],
  ]);
  const chosenWidth =
    figureWidth === undefined ? undefined : (named.get(figureWidth) ?? pointsOf(figureWidth, 'figureWidth'));
  const pixels = (points: number): number => Math.floor(points / PRINTED_PIXEL);

  const pdf = figureFormat === 'pdf' ? await import('./drawing/pdf.js') : null;
  const { results } = analysis;
  const settings = results.settings.map((setting) => ({
    ...setting,
    label: pdf?.inPdfFont(setting.label) ?? setting.label,
  }));
  const figures = chosen(
    figuresOf({ ...analysis, results: { ...results, settings } }, axis).flat(),
    options.figure,
  );

  return (async function* (): AsyncGenerator<FigureFile> {
    const placed: PlacedFigure[] = [];
    for (const { name, kind, caption, draw, svg } of figures) {
      if (!pdf) {
        yield { name: `${name}.svg`, content: svg(chosenWidth && pixels(chosenWidth)), isFigure: true };
        continue;
      }
      const width =
        chosenWidth ?? (kind === 'panels' ? page.width : Math.min(DEFAULT_WIDTH, page.columnWidth));
      const drawing = draw(pixels(width));
      const { title, notes = [], description = `${title}.` } = drawing;
      placed.push({ name, width, caption: sentences(`${title}.`, caption, ...notes), description });
      yield { name: `${name}.pdf`, content: await pdf.pdfOf(drawing), isFigure: true };
    }
    if (pdf)
      yield { name: 'figures.tex', content: figureFloats(results.name, placed, page), isFigure: false };
  })();
}

function chosen(figures: readonly Figure[], patterns?: readonly string[]): readonly Figure[] {
  if (patterns === undefined) return figures;
  const matches = patterns.flatMap((pattern) => {
    const matchesName = picomatch(pattern, { dot: true });
    const found = figures.filter(({ name, kind }) => kind === pattern || matchesName(name));
    if (found.length > 0) return found;
    const kinds = listed([...new Set(figures.map(({ kind }) => kind))], Infinity);
    const names = listed(
      figures.map(({ name }) => name),
      12,
    );
    const choices =
      figures.length > 0 ? `Its kinds are ${kinds}, and its names are ${names}.` : 'It has none at all.';
    throw new OptionError('figure', `this report has no figure "${pattern}". ${choices}`);
  });
  return [...new Set(matches)];
}

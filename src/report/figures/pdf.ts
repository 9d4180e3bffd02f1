import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import svgToPdf from 'svg-to-pdfkit';
import { SMALL_FONT_SIZE } from './lettering.js';

/** In PDF points (1/72 inch). The column of a two-column `article` is 228.6 wide, and those of journals wider. */
const COLUMN_POINTS = 228;
const SMALLEST_TYPE_POINTS = 7.05;
const POINTS_PER_PIXEL = SMALLEST_TYPE_POINTS / SMALL_FONT_SIZE;

/** The width in pixels at which to draw a figure, so that its PDF fills a column with no type below 7 pt. */
export const COLUMN_WIDTH: number = Math.floor(COLUMN_POINTS / POINTS_PER_PIXEL);

const { resolve } = createRequire(import.meta.url);
const REGULAR = resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf');
const BOLD = resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf');

/** Characters outside the alphabets and signs that the embedded font has. */
const NOT_IN_FONT = /[^\u0020-\u04ff\u1e00-\u1ef9\u2010-\u22a5]/gu;

/** Gives each character that a PDF figure cannot show by its code point, so that labels stay distinct. */
export function inPdfFont(label: string): string {
  return label.replace(NOT_IN_FONT, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 0x20 ? ' ' : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  });
}

/** One of our SVG documents as a vector PDF of one page, with its fonts embedded, as publishers require. */
export function svgAsPdf(svg: string): Promise<Uint8Array> {
  const size = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) as RegExpExecArray;
  const [width, height] = [size[1], size[2]].map((pixels) => Number(pixels) * POINTS_PER_PIXEL);
  // Version 1.4 is the first with transparency, and every pdfLaTeX includes it.
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: REGULAR, pdfVersion: '1.4' });
  pdf.scale(POINTS_PER_PIXEL);
  svgToPdf(pdf, svg, 0, 0, { assumePt: true, fontCallback: (_, bold) => (bold ? BOLD : REGULAR) });
  pdf.end();
  return buffer(pdf);
}

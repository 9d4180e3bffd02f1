import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import svgToPdf from 'svg-to-pdfkit';
import type { Drawing } from './figure.js';
import { PRINTED_PIXEL } from './lettering.js';
import { bareSvg } from './svg.js';

/** In PDF points, of which an inch has 72. It has 72.27 TeX points. */
const PIXEL = (PRINTED_PIXEL * 72) / 72.27;

const { resolve } = createRequire(import.meta.url);
const FONT = resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf');

/** Characters outside the alphabets and signs that the embedded font has. */
const NOT_IN_FONT = /[^\u0020-\u04ff\u1e00-\u1ef9\u2010-\u22a5]/gu;

/** Gives each character that a PDF figure cannot show by its code point, so that labels stay distinct. */
export function inPdfFont(label: string): string {
  return label.replace(NOT_IN_FONT, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return code < 0x20 ? ' ' : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  });
}

/** The plot alone as a vector PDF of one page, with its font embedded, as publishers require. */
export function pdfOf(drawing: Drawing): Promise<Uint8Array> {
  const size = [drawing.width * PIXEL, drawing.height * PIXEL];
  // Version 1.4 is the first with transparency, and every pdfLaTeX includes it.
  const pdf = new PDFDocument({ size, margin: 0, font: FONT, pdfVersion: '1.4' });
  pdf.scale(PIXEL);
  svgToPdf(pdf, bareSvg(drawing), 0, 0, { assumePt: true, fontCallback: () => FONT });
  pdf.end();
  return buffer(pdf);
}

import { createRequire } from 'node:module';
import { type PlotOptions, plot } from '@observablehq/plot';
import { markup } from '../../markup.js';
import type { Drawing } from './figure.js';
import { FONT_SIZE, LINE_HEIGHT, linesOf, SMALL_FONT_SIZE } from './lettering.js';
import { INK } from './palette.js';

export const TOP_MARGIN = 10;
const TITLE_SIZE = 13;
const BOLD_WIDENING = 1.12;
const INDENT = 8;

// The package declares its types under another name, so it cannot be imported.
const document: PlotOptions['document'] = createRequire(import.meta.url)('@mixmark-io/domino').createDocument(
  '',
);

/** The marks and axes of a plot, without its root element and style sheet, which editors mishandle. */
export function plotted(options: PlotOptions): string {
  const root = plot({ document, figure: false, marginTop: TOP_MARGIN, ...options });
  root.querySelector('style')?.remove();
  const rounded = (tag: string): string => tag.replace(/(\.\d{2})\d+(?!\d*e)/g, '$1');
  // XML does not know the entity that HTML has for a no-break space.
  const body = root.innerHTML.replace(/<[^>]*>/g, rounded).replaceAll('&nbsp;', '&#160;');
  return `<g text-anchor="middle">${body}</g>`;
}

/** The plot alone, as a paper has it above its caption. */
export function bareSvg({ title, width, height, body }: Drawing): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" color="#000000" fill="${INK}"`;
  const paper = `<rect class="paper" width="${width}" height="${height}" fill="#ffffff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" class="plot" ${size} ${font} role="img"><title>${markup(title)}</title>${paper}${body}</svg>\n`;
}

/** With its title above and its notes below, so that they stay with the plot wherever its file goes. */
export function annotatedSvg(drawing: Drawing): string {
  const { title, notes = [], width, height, body } = drawing;
  const room = width - 2 * INDENT;
  const heading = linesOf(title, room / BOLD_WIDENING, TITLE_SIZE);
  const footer = notes.flatMap((note) => linesOf(note, room, SMALL_FONT_SIZE));
  const top = LINE_HEIGHT * heading.length + 13;
  const footerHeight = footer.length > 0 ? LINE_HEIGHT * footer.length + 6 : 0;
  return bareSvg({
    ...drawing,
    height: top + height + footerHeight,
    body: [
      svgText(INDENT, top / 2 + 2, heading, `font-size="${TITLE_SIZE}" font-weight="bold"`),
      moved(body, 0, top),
      svgText(
        INDENT,
        top + height + footerHeight / 2,
        footer,
        `font-size="${SMALL_FONT_SIZE}" fill-opacity="0.75"`,
      ),
    ].join(''),
  });
}

export function moved(body: string, x: number, y: number): string {
  return `<g transform="translate(${x},${y})">${body}</g>`;
}

/** One or more lines of text, whose height is centred on `y`. */
export function svgText(
  x: number,
  y: number,
  content: string | readonly string[],
  attributes: string = '',
): string {
  const lines = [content].flat();
  const baseline = (k: number): number => y + 4 + LINE_HEIGHT * (k - (lines.length - 1) / 2);
  return lines
    .map(
      (line, k) =>
        `<text x="${x.toFixed(1)}" y="${baseline(k).toFixed(1)}" ${attributes}>${markup(line)}</text>`,
    )
    .join('');
}

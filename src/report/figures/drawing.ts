import { type PlotOptions, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { markup } from '../markup.js';
import { FONT_SIZE, shortened, textWidth } from './lettering.js';
import type { Pen } from './palette.js';

export const WIDTH = 560;
export const INK = '#222222';
export const TITLE_HEIGHT = 30;
const LINE_HEIGHT = 18;
const TITLE_SIZE = { least: 10, most: 13 };
const BOLD_WIDENING = 1.12;

const { document } = parseHTML('<html></html>');

/** The marks and axes of a plot, without its root element and style sheet, which editors mishandle. */
export function plotted(options: PlotOptions): string {
  const root = plot({ document, figure: false, width: WIDTH, marginTop: TITLE_HEIGHT + 6, ...options });
  root.querySelector('style')?.remove();
  const compact = (tag: string): string =>
    tag.replace(/(\.\d{2})\d+(?!\d*e)/g, '$1').replaceAll('currentColor', INK);
  return `<g text-anchor="middle">${root.innerHTML.replace(/<[^>]*>/g, compact)}</g>`;
}

export interface Drawing {
  readonly title: string;
  readonly height: number;
  readonly width?: number;
  /** Markup. */
  readonly body: string;
}

/** `remark` follows the title. */
export function svgDocument({ title: plain, height, width = WIDTH, body }: Drawing, remark: string): string {
  const title = plain + remark;
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="${INK}"`;
  const paper = `<rect width="${width}" height="${height}" fill="#ffffff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} role="img"><title>${markup(title)}</title>${paper}${heading(title, width)}${body}</svg>\n`;
}

/** A long title gets smaller type before it is cut. */
function heading(title: string, width: number): string {
  const room = (FONT_SIZE * (width - 16)) / BOLD_WIDENING;
  const size = Math.max(TITLE_SIZE.least, Math.min(TITLE_SIZE.most, Math.floor(room / textWidth([title]))));
  return text(8, 15, shortened(title, room / size), `font-size="${size}" font-weight="bold"`);
}

/** Centred on `y`. */
export function text(x: number, y: number, content: string, attributes: string = ''): string {
  return `<text x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}" ${attributes}>${markup(content)}</text>`;
}

export function line(points: readonly (readonly number[])[], { colour, dash }: Pen, width: number): string {
  const path = points.map((point) => point.map((value) => value.toFixed(1)).join(',')).join(' ');
  const dashes = dash ? ` stroke-dasharray="${dash}"` : '';
  return `<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${width}"${dashes}/>`;
}

/** In as many columns as fit, from `top` down. */
export function legend(
  entries: readonly { label: string; pen: Pen }[],
  top: number,
): { svg: string; height: number } {
  const columnWidth = textWidth(entries.map(({ label }) => label)) + 44;
  const fitting = Math.max(1, Math.floor((WIDTH - 16) / columnWidth));
  const rows = Math.ceil(entries.length / fitting);
  const columns = Math.ceil(entries.length / rows);
  const parts = entries.map(({ label, pen }, k) => {
    const x = Math.max(8, (WIDTH - columns * columnWidth) / 2 + 8) + (k % columns) * columnWidth;
    const y = top + (Math.floor(k / columns) + 0.5) * LINE_HEIGHT;
    return (
      line(
        [
          [x, y],
          [x + 22, y],
        ],
        pen,
        2.5,
      ) + text(x + 28, y, label)
    );
  });
  return { svg: parts.join(''), height: rows * LINE_HEIGHT + 8 };
}

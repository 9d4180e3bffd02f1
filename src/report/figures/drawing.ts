import { type PlotOptions, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { markup } from '../markup.js';
import { printable } from '../wording.js';
import type { Pen } from './palette.js';

export const WIDTH = 560;
export const INK = '#222222';
export const TITLE_HEIGHT = 30;
const LINE_HEIGHT = 18;
const FONT_SIZE = 12;
const LONGEST_LABEL = 46;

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
  const heading = text(8, 15, shortened(title, 76), 'font-size="13" font-weight="bold"');
  const paper = `<rect width="${width}" height="${height}" fill="#ffffff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} role="img"><title>${markup(title)}</title>${paper}${heading}${body}</svg>\n`;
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

/** The end of a swept label tells it from the others, so the middle gives way. */
export function shortened(label: string, most: number = LONGEST_LABEL): string {
  const characters = [...printable(label)];
  if (characters.length <= most) return characters.join('');
  return `${characters.slice(0, most >> 2).join('')}…${characters.slice((most >> 2) + 1 - most).join('')}`;
}

/** An estimate for the widest of them: no font is at hand to measure with. */
export function textWidth(labels: readonly string[]): number {
  const widthOf = (character: string): number =>
    /[ .,:;|ijlft-]/.test(character)
      ? 0.34
      : /[A-Zmw%&]/.test(character)
        ? 0.8
        : character > '\u2e7f'
          ? 1
          : 0.58;
  const widths = labels.map((label) => [...label].reduce((sum, character) => sum + widthOf(character), 0));
  return Math.ceil(FONT_SIZE * widths.reduce((a, b) => Math.max(a, b), 0));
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

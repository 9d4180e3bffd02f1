import { type PlotOptions, plot } from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { markup } from '../markup.js';
import { brokenLines, FONT_SIZE, SMALL_FONT_SIZE, shortened, textWidth } from './lettering.js';
import type { Pen } from './palette.js';

/** The width of a figure on the HTML page, in pixels. */
export const WIDTH = 560;
export const INK = '#222222';
export const TITLE_HEIGHT = 30;
const LINE_HEIGHT = 18;
const TITLE_SIZE = 13;
const NOTE_HEIGHT = 14;
const NOTE_STYLE = `font-size="${SMALL_FONT_SIZE}" fill="#555555"`;
const BOLD_WIDENING = 1.12;

const { document } = parseHTML('<html></html>');

/** The height of a line chart of this width, with its title and axis. */
export function plotHeight(width: number): number {
  return Math.round(150 + 0.286 * width);
}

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
  /** Caveats that are printed under the plot, so that they stay with it wherever its file goes. */
  readonly notes?: readonly string[];
}

/** `remark` follows the title. */
export function svgDocument(drawing: Drawing, remark: string): string {
  const { width = WIDTH, notes = [] } = drawing;
  const title = drawing.title + remark;
  const lines = notes.flatMap((note) => brokenLines(note, ((width - 16) * FONT_SIZE) / SMALL_FONT_SIZE));
  const footer = lines.map((line, k) => text(8, drawing.height + (k + 0.5) * NOTE_HEIGHT, line, NOTE_STYLE));
  const height = drawing.height + (lines.length > 0 ? lines.length * NOTE_HEIGHT + 4 : 0);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="${INK}"`;
  const paper = `<rect width="${width}" height="${height}" fill="#ffffff"/>`;
  const content = paper + heading(title, width) + drawing.body + footer.join('');
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} role="img"><title>${markup(title)}</title>${content}</svg>\n`;
}

/** A long title gets smaller type, and then a second line, before it is cut. */
function heading(title: string, width: number): string {
  const room = (FONT_SIZE * (width - 16)) / BOLD_WIDENING;
  const size = Math.max(SMALL_FONT_SIZE, Math.min(TITLE_SIZE, Math.floor(room / textWidth([title]))));
  const [first, ...rest] = brokenLines(title, room / size);
  const style = `font-size="${size}" font-weight="bold"`;
  if (rest.length === 0) return text(8, 15, first, style);
  return text(8, 8, first, style) + text(8, 21, shortened(rest.join(' '), room / size), style);
}

/** A line of text whose height is centred on `y`. */
export function text(x: number, y: number, content: string, attributes: string = ''): string {
  return `<text x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}" ${attributes}>${markup(content)}</text>`;
}

export function line(points: readonly (readonly number[])[], { colour, dash }: Pen, width: number): string {
  const path = points.map((point) => point.map((value) => value.toFixed(1)).join(',')).join(' ');
  const dashes = dash ? ` stroke-dasharray="${dash}"` : '';
  return `<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${width}"${dashes}/>`;
}

/** A key to the lines of a plot, in as many columns as fit, from `top` down. A `mark` follows its label uncut. */
export function legend(
  entries: readonly { label: string; mark?: string; pen: Pen }[],
  top: number,
  width: number = WIDTH,
): { svg: string; height: number } {
  const labels = entries.map(
    ({ label, mark = '' }) => shortened(label, width - 60 - textWidth([mark])) + mark,
  );
  const columnWidth = textWidth(labels) + 40;
  const fitting = Math.max(1, Math.floor((width - 8) / columnWidth));
  const rows = Math.ceil(entries.length / fitting);
  const columns = Math.ceil(entries.length / rows);
  const parts = entries.map(({ pen }, k) => {
    const x = Math.max(8, (width - columns * columnWidth) / 2 + 8) + (k % columns) * columnWidth;
    const y = top + (Math.floor(k / columns) + 0.5) * LINE_HEIGHT;
    return (
      line(
        [
          [x, y],
          [x + 22, y],
        ],
        pen,
        2.5,
      ) + text(x + 28, y, labels[k])
    );
  });
  return { svg: parts.join(''), height: rows * LINE_HEIGHT + 8 };
}

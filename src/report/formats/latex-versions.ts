import type { Table } from '../tables/table.js';
import { type Layout, layOut, typeFor } from './latex-layout.js';
import type { Frame } from './latex-sizes.js';

/** The text height of `article` and llncs at the least, and that of IEEEtran or a page with margins of an inch. */
const HEIGHT = { short: 541, tall: 649 };

/** One column of a two-column `article`, which is the narrowest in use. */
export const COLUMN: Frame = { width: 229, height: HEIGHT.short };

/**
 * The paper's class is not known here, so a table is laid out for each of these pages, and LaTeX picks by its text
 * width. They are a one-column `article` or llncs; A4 with margins of an inch; a two-column `article`; and
 * IEEEtran or acmart.
 */
const PAGES: readonly Frame[] = [345, 450, 469, 505].map((width) => ({ width, height: HEIGHT.short }));

/** A table as it is set on pages of one size. */
export interface Version {
  readonly frame: Frame;
  readonly layout: Layout;
}

/** The narrowest first. That is a column if the table fits one with each row on a line, and else a page. */
export function versionsOf(table: Table): Version[] {
  const versions = [{ frame: PAGES[0], layout: layOut(table, PAGES[0]) }];
  const layout = layOut(table, COLUMN);
  const fitsColumn = layout.blocks === 1 && !layout.hasTallRows && typeFor(table, layout, COLUMN);
  // A column has less room under a long caption, which should not split a table that a page could hold.
  if (fitsColumn && (layout.floats.length === 1 || versions[0].layout.floats.length > 2)) {
    return [COLUMN, ...PAGES].map((frame) => ({ frame, layout }));
  }
  for (const frame of PAGES.slice(1)) {
    const [narrower, wider] = [versions[versions.length - 1].layout, layOut(table, frame)];
    versions.push({ frame, layout: isBetter(wider, narrower) ? wider : narrower });
  }
  return versions;
}

/** For a table that is a little too long for a short page, such as sixty instances with the means of their blocks. */
export function wholeOnTallPage(table: Table, versions: readonly Version[]): Version | undefined {
  const widest = versions[versions.length - 1].layout;
  if (widest.floats.length !== 2) return undefined;
  return PAGES.map(({ width }) => ({ width, height: HEIGHT.tall }))
    .map((frame) => ({ frame, layout: layOut(table, frame) }))
    .find(({ layout }) => layout.floats.length === 1 && layout.blocks <= widest.blocks);
}

/** Whether a layout is worth a second copy of the numbers in the file. */
function isBetter(layout: Layout, other: Layout): boolean {
  const [whole, otherWhole] = [layout, other].map(({ floats }) => floats.length === 1);
  if (whole !== otherWhole) return whole;
  return (layout.blocks - other.blocks || Number(layout.hasTallRows) - Number(other.hasTallRows)) < 0;
}

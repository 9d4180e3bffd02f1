import { createHash } from 'node:crypto';
import { markup } from '../../report/markup.js';
import { withMinusSign } from '../../report/wording.js';
import type { PagePart } from '../browser/protocol.js';

export function partOf(html: string): PagePart {
  return { html, tag: createHash('sha1').update(html).digest('hex').slice(0, 12) };
}

/** The cells are markup. A heading that starts with `#` is that of a column of numbers. */
export function plainTable(
  id: string,
  headings: readonly string[],
  rows: readonly (readonly string[])[],
): string {
  const kinds = headings.map((heading) => (heading.startsWith('#') ? ' class="n"' : ''));
  const head = headings.map(
    (heading, k) => `<th scope="col"${kinds[k]}>${markup(heading.replace(/^#/, ''))}</th>`,
  );
  const body = rows.map(
    (cells) => `<tr>${cells.map((cell, k) => `<td${kinds[k]}>${cell}</td>`).join('')}</tr>`,
  );
  return `<div class="scroll" id="${id}" tabindex="0"><table><thead><tr>${head.join('')}</tr></thead><tbody>${body.join('\n')}</tbody></table></div>`;
}

const [WHOLE, COARSE, FINE] = [0, 2, 6].map(
  (decimals) =>
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
);

export function countText(count: number): string {
  return WHOLE.format(count);
}

/** An objective as the page shows it. A small one, such as a hypervolume, gets more decimals. */
export function objectiveText(objective: number): string {
  const format = Number.isInteger(objective) ? WHOLE : Math.abs(objective) < 10 ? FINE : COARSE;
  return withMinusSign(format.format(objective));
}

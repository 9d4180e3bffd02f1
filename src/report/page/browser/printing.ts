import { columnBlocks } from '../../tables/table.js';

/** In pixels: the width of A4 or Letter paper, upright, less margins of 17 mm. */
const PAPER_WIDTH = 660;

let unfolded: HTMLDetailsElement[] = [];

/** Paper cannot scroll or unfold. Each table gets a copy that is split to the paper's width, and the notes are opened. */
export function prepareForPaper(): void {
  restoreAfterPaper();
  unfolded = [...document.querySelectorAll<HTMLDetailsElement>('details.notes:not([open])')];
  for (const notes of unfolded) notes.open = true;
  const copies = [...document.querySelectorAll('.table:has(table)')].map((table) => {
    const holder = Object.assign(document.createElement('div'), { className: 'for-print' });
    const parts = [...table.querySelectorAll('table')];
    const copy = holder.appendChild(joined(parts));
    copy.style.width = 'min-content';
    parts[parts.length - 1].parentElement?.after(holder);
    return copy;
  });
  // All are measured before any is changed, which takes one layout.
  const blocks = copies.map(blocksOf);
  for (const [k, copy] of copies.entries()) {
    copy.style.width = '';
    if (blocks[k].length > 1) copy.replaceWith(...blocks[k].map((columns) => withColumns(copy, columns)));
  }
}

export function restoreAfterPaper(): void {
  for (const holder of document.querySelectorAll('.for-print')) holder.remove();
  for (const notes of unfolded.splice(0)) notes.open = false;
}

/** One copy of a table that is split for the screen. Its headings are plain text. */
function joined(parts: readonly HTMLTableElement[]): HTMLTableElement {
  const [whole, ...others] = parts.map((part) => part.cloneNode(true) as HTMLTableElement);
  const keyColumns = Number(whole.dataset.keyColumns);
  for (const other of others) {
    for (const [k, row] of [...whole.rows].entries()) {
      const cells = [...other.rows[k].cells];
      if (row.matches('.group')) row.cells[0].colSpan += cells[0].colSpan - keyColumns;
      else row.append(...cells.slice(keyColumns));
    }
  }
  for (const button of whole.querySelectorAll('button')) button.replaceWith(...button.childNodes);
  return whole;
}

function blocksOf({ tHead, dataset }: HTMLTableElement): number[][] {
  const rows = [...(tHead as HTMLTableSectionElement).rows];
  const widths = [...rows[rows.length - 1].cells].map((cell) => cell.getBoundingClientRect().width);
  const groups = [...rows[0].cells].flatMap(({ colSpan }, k) => Array(colSpan).fill(String(k)));
  return columnBlocks(widths, Number(dataset.keyColumns), PAPER_WIDTH, groups);
}

/** A copy with these columns only. A cell that spans several keeps those of them that stay. */
function withColumns(table: HTMLTableElement, columns: readonly number[]): HTMLTableElement {
  const part = table.cloneNode(true) as HTMLTableElement;
  for (const row of part.rows) {
    let start = 0;
    for (const cell of [...row.cells]) {
      const end = start + cell.colSpan;
      const span = columns.filter((column) => column >= start && column < end).length;
      if (span === 0) cell.remove();
      else if (span !== cell.colSpan) cell.colSpan = span;
      start = end;
    }
  }
  return part;
}

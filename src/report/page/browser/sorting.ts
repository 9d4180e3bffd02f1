interface Sorting {
  /** The `data-column` of a heading's button. */
  readonly column: string;
  readonly direction: 'ascending' | 'descending';
}

/** By the id of the table. */
const sortings = new Map<string, Sorting>();
/** Of each body, the rows in the order in which the report has them. */
const firstOrders = new WeakMap<Element, HTMLTableRowElement[]>();
const names = new Intl.Collator('en', { numeric: true });

/** Sorts upwards, on the next press downwards, and on the third not at all. */
export function sortBy(button: HTMLElement): void {
  const table = button.closest('.table') as HTMLElement;
  const column = button.dataset.column as string;
  const last = sortings.get(table.id);
  if (last?.column !== column) sortings.set(table.id, { column, direction: 'ascending' });
  else if (last.direction === 'ascending') sortings.set(table.id, { column, direction: 'descending' });
  else sortings.delete(table.id);
  sort(table);
}

export function restoreSorting(): void {
  for (const table of document.querySelectorAll('.table:has(tbody)')) if (sortings.has(table.id)) sort(table);
}

/** The parts of a split table get one order. Rows stay within their group, and totals stay where they are. */
function sort(table: Element): void {
  const sorting = sortings.get(table.id);
  const heading = table.querySelector(`[data-column="${sorting?.column}"]`)?.closest('th');
  for (const each of table.querySelectorAll('[aria-sort]')) each.removeAttribute('aria-sort');
  const bodies = [...table.querySelectorAll('tbody')];
  let order = [...rowsOf(bodies[0]).keys()];
  if (sorting && heading) {
    heading.setAttribute('aria-sort', sorting.direction);
    const rows = rowsOf((heading.closest('table') as HTMLTableElement).tBodies[0]);
    const keys = rows.map(({ cells }) => keyOf(cells[heading.cellIndex]));
    const sections: number[] = [];
    for (const [k, row] of rows.entries()) {
      const startsOne = [row, rows[k - 1]].some((each) => each?.matches('.group, .total'));
      sections.push((sections[k - 1] ?? 0) + Number(startsOne));
    }
    const sign = sorting.direction === 'ascending' ? 1 : -1;
    order = order.sort((a, b) => sections[a] - sections[b] || compare(keys[a], keys[b], sign));
  }
  for (const body of bodies) body.append(...order.map((row) => rowsOf(body)[row]));
}

function rowsOf(body: HTMLTableSectionElement): HTMLTableRowElement[] {
  if (!firstOrders.has(body)) firstOrders.set(body, [...body.rows]);
  return firstOrders.get(body) as HTMLTableRowElement[];
}

/** The number that a cell starts with, such as that of "−1.5 ± 2" or "< 0.001"; or its text; or null for a missing value. */
function keyOf(cell: HTMLElement | undefined): number | string | null {
  const text = cell?.textContent?.replace('−', '-').trim() ?? '';
  const value = Number.parseFloat(text.replace(/^[<>[] ?|,(?=\d{3})/g, ''));
  if (cell?.matches('.n')) return Number.isNaN(value) ? null : value;
  return /^-?[\d.]+(e[-+]?\d+)?$/.test(text) ? value : text;
}

/** Numbers come before texts, and missing values last, in either direction. */
function compare(a: number | string | null, b: number | string | null, sign: number): number {
  if (typeof a === 'number' && typeof b === 'number') return sign * (a - b);
  if (typeof a === 'string' && typeof b === 'string') return sign * names.compare(a, b);
  const [first, second] = [a, b].map((key) => ['number', 'string', 'object'].indexOf(typeof key));
  return first - second;
}

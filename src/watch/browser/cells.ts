/** The cells of the report that have runs behind them. */
export const CELLS = '#report td[data-instance][data-label]';

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Makes the cells usable, or no longer. Tab reaches the first cell of each table, and the arrow keys the others. */
export function offerCells(isOffered: boolean): void {
  for (const table of document.querySelectorAll('#report table')) {
    for (const [k, cell] of table.querySelectorAll<HTMLElement>(CELLS).entries()) {
      if (isOffered) cell.tabIndex = k === 0 ? 0 : -1;
      else cell.removeAttribute('tabindex');
    }
  }
}

/** `timeLimit` gives that of the choice which the report was drawn for. */
export function listenToCells(timeLimit: () => string): void {
  const cellOf = ({ target }: Event): HTMLTableCellElement | null =>
    (target as Element).closest(`${CELLS}[tabindex]`);
  document.addEventListener('click', (event) => {
    const cell = cellOf(event);
    if (cell && getSelection()?.isCollapsed !== false) listRuns(cell, timeLimit());
  });
  document.addEventListener('keydown', (event) => {
    const cell = cellOf(event);
    if (!cell) return;
    if (event.key === 'Enter' || event.key === ' ') listRuns(cell, timeLimit());
    else if (event.key in STEPS) neighbourOf(cell, ...STEPS[event.key])?.focus();
    else return;
    event.preventDefault();
  });
}

/** The next cell with runs in a direction. */
function neighbourOf(cell: HTMLTableCellElement, down: number, right: number): HTMLElement | undefined {
  const { rows } = cell.closest('table') as HTMLTableElement;
  let [row, column] = [(cell.parentElement as HTMLTableRowElement).rowIndex, cell.cellIndex];
  const width = rows[row].cells.length;
  for (;;) {
    [row, column] = [row + down, column + right];
    if (!rows[row] || column < 0 || column >= width) return undefined;
    if (rows[row].cells[column]?.matches(CELLS)) return rows[row].cells[column];
  }
}

async function listRuns(cell: HTMLElement, timeLimit: string): Promise<void> {
  const dialog = document.getElementById('runs') as HTMLDialogElement;
  const list = document.getElementById('run-list') as HTMLElement;
  const { instance = '', label = '' } = cell.dataset;
  const budget = cell.closest<HTMLElement>('[data-budget]')?.dataset.budget ?? '0';
  try {
    const response = await fetch(
      `runs?${new URLSearchParams({ instance, label, budget, 'time-limit': timeLimit })}`,
    );
    // A refusal is plain text.
    list[response.ok ? 'innerHTML' : 'textContent'] = await response.text();
  } catch {
    list.textContent = 'The server does not answer, so the runs cannot be listed.';
  }
  if (!dialog.open) dialog.showModal();
}

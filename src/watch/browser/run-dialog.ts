/** Shows the runs behind a cell of the report. `timeLimit` is that of the choice which the report was drawn for. */
export async function listRuns(cell: HTMLElement, timeLimit: string): Promise<void> {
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

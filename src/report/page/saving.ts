import { toLatex } from '../formats/latex.js';
import { markup } from '../markup.js';
import type { Table } from '../tables/table.js';

/** Saves the element that follows a button. It listens on the document, so it also serves markup that comes later. */
export const SAVE_SCRIPT: string = `
document.addEventListener('click', ({ target }) => {
  const button = target.closest('button[data-file]');
  if (!button) return;
  const source = button.nextElementSibling;
  const text = source.content?.textContent ?? new XMLSerializer().serializeToString(source);
  const href = URL.createObjectURL(new Blob([text], { type: button.dataset.type }));
  Object.assign(document.createElement('a'), { href, download: button.dataset.file }).click();
});
`;

export function saveLatexButton(experiment: string, table: Table, warnings: readonly string[]): string {
  const source = toLatex({ name: experiment, tables: [table], warnings, hints: [] })
    .split('\n')
    .map(markup)
    .join('\n');
  return `<button data-file="${table.id}.tex" data-type="application/x-tex">Save LaTeX</button><template>${source}</template>`;
}

/** It must stand right before the SVG element. */
export function saveSvgButton(name: string): string {
  return `<button data-file="${name}.svg" data-type="image/svg+xml">Save SVG</button>`;
}

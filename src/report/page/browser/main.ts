// The listeners are on the document, so they also serve the markup that the live page inserts later.
import { prepareForPaper, restoreAfterPaper } from './printing.js';
import { restoreSorting, sortBy } from './sorting.js';

/** Saves the element that follows the button. */
function save(button: HTMLElement): void {
  const source = button.nextElementSibling as Element;
  const text =
    source instanceof HTMLTemplateElement
      ? (source.content.textContent ?? '')
      : new XMLSerializer().serializeToString(source);
  const href = URL.createObjectURL(new Blob([text], { type: button.dataset.type }));
  Object.assign(document.createElement('a'), { href, download: button.dataset.file }).click();
}

/** A table that fits the window needs no box to scroll in, so its headings stick to the window. Another says that it scrolls. */
function measureTables(): void {
  const boxes = [...document.querySelectorAll<HTMLElement>('.table > .scroll')];
  const fits = boxes.map(
    (box) =>
      (box.firstElementChild as HTMLElement).offsetWidth <= (box.parentElement as HTMLElement).clientWidth,
  );
  for (const [k, box] of boxes.entries()) box.dataset.fits = String(fits[k]);
}

/** To be called whenever the report's markup is new. */
export function arrangeTables(): void {
  restoreSorting();
  measureTables();
}

document.addEventListener('click', ({ target }) => {
  const button = (target as Element).closest<HTMLElement>('button');
  if (button?.dataset.file) save(button);
  if (button?.dataset.column) sortBy(button);
});
addEventListener('resize', measureTables);
addEventListener('beforeprint', prepareForPaper);
addEventListener('afterprint', restoreAfterPaper);
matchMedia('print').addEventListener('change', ({ matches }) =>
  (matches ? prepareForPaper : restoreAfterPaper)(),
);
arrangeTables();

import { CELLS } from './cells.js';

const LANDMARKS = '#controls, #report :is(section, .table, figure)[id]';

/** Changes the page, and leaves what the reader was looking at where it was in the window. */
export function keepingPlace(change: () => void): void {
  const marks = [...document.querySelectorAll(LANDMARKS)]
    .map((element) => ({ id: element.id, top: element.getBoundingClientRect().top }))
    .sort((a, b) => Math.abs(a.top) - Math.abs(b.top));
  // Near the top of the page, the reader is looking at the progress, which does not move.
  const isInReport =
    (document.getElementById('controls')?.getBoundingClientRect().top ?? 0) < innerHeight / 2;
  change();
  if (scrollY === 0 || !isInReport) return;
  for (const { id, top } of marks) {
    const element = document.getElementById(id);
    if (!element) continue;
    scrollBy(0, element.getBoundingClientRect().top - top);
    return;
  }
}

/** Replaces an element's content, and lets `prepare` finish it. What was unfolded, scrolled or focused in it stays so. */
export function replaceContent(holder: HTMLElement, html: string, prepare?: () => void): void {
  const before = statefulIn(holder);
  const states = [...before].map(([key, element]) => ({
    key,
    isOpen: element.hasAttribute('open'),
    isFocused: element === document.activeElement,
    left: element.scrollLeft,
    top: element.scrollTop,
  }));
  holder.innerHTML = html;
  prepare?.();
  const after = statefulIn(holder);
  for (const { key, isOpen, isFocused, left, top } of states) {
    const element = after.get(key);
    if (element instanceof HTMLDetailsElement) element.open = isOpen;
    if (left > 0 || top > 0) element?.scrollTo(left, top);
    if (isFocused) element?.focus({ preventScroll: true });
  }
}

/** Each is known by the nearest id and a cell's names, and by its number among those that share these. */
function statefulIn(holder: HTMLElement): Map<string, HTMLElement> {
  const elements = new Map<string, HTMLElement>();
  const counts = new Map<string, number>();
  for (const element of holder.querySelectorAll<HTMLElement>(
    `details, summary, .scroll, input, select, button, ${CELLS}`,
  )) {
    const key = JSON.stringify([
      element.closest('[id]')?.id,
      element.dataset.instance,
      element.dataset.label,
    ]);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    elements.set(key + counts.get(key), element);
  }
  return elements;
}

/** Whether the reader has selected text in an element, is typing in it, or has a dialog open over it. Replacing its content would undo that. */
export function isInUse(holder: HTMLElement): boolean {
  if (holder.id === 'report' && document.querySelector('dialog[open]')) return true;
  const selection = getSelection();
  if (selection && !selection.isCollapsed && holder.contains(selection.anchorNode)) return true;
  const field = document.activeElement;
  if (!holder.contains(field)) return false;
  return (
    field instanceof HTMLSelectElement ||
    (field instanceof HTMLInputElement && field.value !== field.defaultValue)
  );
}

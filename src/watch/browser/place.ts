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

/** Replaces an element's content. What was unfolded, scrolled or focused in it stays so. */
export function replaceContent(holder: HTMLElement, html: string): void {
  const before = statefulIn(holder);
  const states = [...before].map(([key, element]) => ({
    key,
    isOpen: element.hasAttribute('open'),
    isFocused: element === document.activeElement,
    left: element.scrollLeft,
    top: element.scrollTop,
  }));
  holder.innerHTML = html;
  const after = statefulIn(holder);
  for (const { key, isOpen, isFocused, left, top } of states) {
    const element = after.get(key);
    if (element instanceof HTMLDetailsElement) element.open = isOpen;
    if (left > 0 || top > 0) element?.scrollTo(left, top);
    if (isFocused) element?.focus({ preventScroll: true });
  }
}

/** Each is known by the nearest id, and by its number among those that share that id. */
function statefulIn(holder: HTMLElement): Map<string, HTMLElement> {
  const elements = new Map<string, HTMLElement>();
  for (const element of holder.querySelectorAll<HTMLElement>(
    'details, summary, .scroll, input, select, button',
  )) {
    let key = element.closest('[id]')?.id ?? '';
    while (elements.has(key)) key += '+';
    elements.set(key, element);
  }
  return elements;
}

/** Whether the reader has selected text in an element, or is typing in it. Replacing its content would undo that. */
export function isInUse(holder: HTMLElement): boolean {
  const selection = getSelection();
  if (selection && !selection.isCollapsed && holder.contains(selection.anchorNode)) return true;
  const field = document.activeElement;
  if (!holder.contains(field)) return false;
  return (
    field instanceof HTMLSelectElement ||
    (field instanceof HTMLInputElement && field.value !== field.defaultValue)
  );
}

// The listeners are on the document, so they also serve the markup that the live page inserts later.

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

document.addEventListener('click', ({ target }) => {
  const button = (target as Element).closest<HTMLElement>('button[data-file]');
  if (button) save(button);
});

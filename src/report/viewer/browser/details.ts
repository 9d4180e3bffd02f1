import { type Journey, shownNumber } from './route.js';

const MOST_ITEMS = 12;
const POINTER_GAP = 16;

/** Fills the box with what happens at a stop, and puts it beside the pointer, clear of the charts on the right. */
export function showDetails(box: HTMLElement, journey: Journey, stop: number, pointer: PointerEvent): void {
  const { route } = journey;
  const add = (parent: Element, tag: string, text: string = '', className: string = ''): Element =>
    parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
  box.replaceChildren();
  add(box, 'b', `City ${route.city[stop]}`);
  add(
    box,
    'div',
    `Stop ${stop + 1} of ${journey.stops}, after a distance of ${shownNumber(journey.distance[stop])}`,
  );
  if (route.hasItems) {
    add(
      box,
      'div',
      `Leaves with load ${shownNumber(journey.load[stop])} at speed ${shownNumber(journey.speed[stop])}`,
    );
    add(box, 'div', `Objective so far ${shownNumber(journey.objective[stop])}`);
  }
  const first = route.firstItem[stop];
  const items = Array.from({ length: route.firstItem[stop + 1] - first }, (_, k) => first + k);
  if (items.length > 0) {
    const table = add(box, 'table');
    const header = add(table, 'tr');
    for (const heading of ['Item', 'Profit', 'Weight', '']) add(header, 'th', heading);
    for (const k of items.sort((a, b) => route.picked[b] - route.picked[a]).slice(0, MOST_ITEMS)) {
      const fate = route.picked[k] ? 'picked' : 'left';
      const row = add(table, 'tr', '', fate);
      const texts = [String(route.item[k]), shownNumber(route.profit[k]), shownNumber(route.weight[k]), fate];
      for (const text of texts) add(row, 'td', text);
    }
    if (items.length > MOST_ITEMS) add(box, 'div', `and ${items.length - MOST_ITEMS} more`);
  }
  const beside = (at: number, size: number, room: number): string =>
    `${Math.max(0, at + POINTER_GAP + size > room ? at - POINTER_GAP - size : at + POINTER_GAP)}px`;
  box.style.left = beside(
    pointer.clientX,
    box.offsetWidth,
    (pointer.target as Element).getBoundingClientRect().right,
  );
  box.style.top = beside(pointer.clientY, box.offsetHeight, innerHeight);
}

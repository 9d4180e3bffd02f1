import { shownNumber, type ThiefStates } from './journey.js';

const MAX_ITEMS = 12;
const POINTER_GAP = 16;

/** Fills the box with what happens at a stop, and puts it beside the pointer, clear of the charts on the right. */
export function showDetails(
  box: HTMLElement,
  states: ThiefStates,
  stop: number,
  pointer: PointerEvent,
): void {
  const { tour } = states;
  const add = (parent: Element, tag: string, text: string = '', className: string = ''): Element =>
    parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
  box.replaceChildren();
  add(box, 'b', `City ${tour.city[stop]}`);
  add(
    box,
    'div',
    `Stop ${stop + 1} of ${states.stops}, after a distance of ${shownNumber(states.distance[stop])}`,
  );
  if (tour.hasItems) {
    add(
      box,
      'div',
      `Leaves with load ${shownNumber(states.load[stop])} at speed ${shownNumber(states.speed[stop])}`,
    );
    add(
      box,
      'div',
      `${tour.rentingRatio > 0 ? 'Objective' : 'Profit'} so far ${shownNumber(states.objective[stop])}`,
    );
  }
  const first = tour.firstItem[stop];
  const items = Array.from({ length: tour.firstItem[stop + 1] - first }, (_, k) => first + k);
  if (items.length > 0) {
    const table = add(box, 'table');
    const header = add(table, 'tr');
    for (const heading of ['Item', 'Profit', 'Weight', '']) add(header, 'th', heading);
    for (const k of items.sort((a, b) => tour.picked[b] - tour.picked[a]).slice(0, MAX_ITEMS)) {
      const fate = tour.picked[k] ? 'picked' : 'left';
      const row = add(table, 'tr', '', fate);
      const texts = [String(tour.item[k]), shownNumber(tour.profit[k]), shownNumber(tour.weight[k]), fate];
      for (const text of texts) add(row, 'td', text);
    }
    if (items.length > MAX_ITEMS) add(box, 'div', `and ${items.length - MAX_ITEMS} more`);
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

import type { Journey, PageData, Quantity } from './journey.js';
import { shownNumber } from './numbers.js';

const MAX_CITIES = 4;
const MAX_ITEMS = 12;
/** Between a city and its box, in pixels. */
const GAP = 16;

function add(parent: Element, tag: string, text: string = '', className: string = ''): Element {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

/** Fills the box with what each journey does at a city, and at every other city in the same place. */
export function fillDetails(
  box: HTMLElement,
  data: PageData,
  itemsIn: readonly number[][],
  journeys: readonly Journey[],
  inspected: number,
): void {
  const { x, y } = data;
  const twins = [...x.keys()].filter(
    (city) => city !== inspected && x[city] === x[inspected] && y[city] === y[inspected],
  );
  const cities = [inspected, ...twins];
  box.replaceChildren();
  for (const city of cities.slice(0, MAX_CITIES)) {
    const section = add(box, 'section');
    add(section, 'b', `City ${city + 1}`);
    if (city === inspected && twins.length > 0)
      add(
        section,
        'span',
        ` shares its place with ${twins.length > 1 ? `${twins.length} cities` : twins[0] + 1}`,
      );
    stateTable(add(section, 'table'), data, journeys, city);
    if (itemsIn[city].length > 0) itemTable(add(section, 'table'), data, journeys, itemsIn[city]);
  }
  if (cities.length > MAX_CITIES) add(box, 'div', `and ${cities.length - MAX_CITIES} more cities here`);
}

function stateTable(table: Element, data: PageData, journeys: readonly Journey[], city: number): void {
  const names: Record<Quantity, string> = {
    distance: 'Distance so far',
    time: 'Time so far',
    load: 'Load on leaving',
    speed: 'Speed on leaving',
    gain: `${data.rent > 0 ? 'Objective' : 'Profit'} so far`,
  };
  const row = (name: string, text: (journey: Journey, side: number) => string): void => {
    const line = add(table, 'tr');
    add(line, 'th', name);
    for (const [side, journey] of journeys.entries())
      add(line, 'td', text(journey, side), journeys.length > 1 ? `side-${side}` : '');
  };
  if (journeys.length > 1) row('', (_, side) => 'AB'[side]);
  row('Stop', ({ stopAt }) => (stopAt[city] < 0 ? 'not visited' : String(stopAt[city] + 1)));
  if (journeys.every(({ stopAt }) => stopAt[city] < 0)) return;
  for (const quantity of data.quantities)
    row(names[quantity], ({ stopAt, [quantity]: series }) =>
      stopAt[city] < 0 ? '–' : shownNumber(series[stopAt[city]]),
    );
}

/** The items on which two journeys differ come first, and then those that are picked. */
function itemTable(table: Element, data: PageData, journeys: readonly Journey[], items: number[]): void {
  const pickers = (item: number): number[] =>
    [...journeys.keys()].filter((side) => journeys[side].picked[item]);
  const order = (item: number): number => [2, 0, 1][pickers(item).length];
  const header = add(table, 'tr');
  for (const heading of ['Item', 'Profit', 'Weight', '']) add(header, 'th', heading);
  for (const item of items.toSorted((a, b) => order(a) - order(b)).slice(0, MAX_ITEMS)) {
    const by = pickers(item);
    const [fate, kind] =
      by.length === 0
        ? ['left', 'left']
        : journeys.length === 1
          ? ['picked', 'picked']
          : by.length === 2
            ? ['both', '']
            : [`only ${'AB'[by[0]]}`, `side-${by[0]}`];
    const row = add(table, 'tr', '', kind);
    for (const text of [`${item + 1}`, shownNumber(data.profit[item]), shownNumber(data.weight[item]), fate])
      add(row, 'td', text);
  }
  if (items.length > MAX_ITEMS) add(table, 'caption', `and ${items.length - MAX_ITEMS} more`);
}

/** Puts the box within the map, where it does not cover the point: beside it, or on a narrow map above or below it. */
export function placeDetails(box: HTMLElement, [x, y]: number[], map: HTMLElement): void {
  const { clientWidth: width, clientHeight: height } = map;
  const fitsBeside = Math.max(x, width - x) > box.offsetWidth + GAP;
  box.style.maxHeight = `${Math.min(height, fitsBeside ? height : Math.max(y, height - y) - GAP)}px`;
  const beside = (at: number, size: number, room: number): string => {
    const start = at + GAP + size > room ? at - GAP - size : at + GAP;
    return `${Math.max(0, Math.min(room - size, start))}px`;
  };
  box.style.left = beside(x, box.offsetWidth, width);
  box.style.top = beside(y, box.offsetHeight, height);
}

import type { Instance } from '../../problem/instance.js';
import { InvalidSolution, wrongSize } from '../listed-solution.js';
import type { NumberList } from '../text/number-lists.js';

/** What the rest of a solution tells about its list of items. */
interface Clues {
  /** The list is known to have an entry for every item. */
  readonly perItem: boolean;
  readonly tourCountsFromZero: boolean;
}

/**
 * The packing that a list gives. It has the numbers of the picked items, or an entry for every item: a 0/1
 * flag, or as TTPlab writes it, 0 or the city where the item is picked.
 */
export function listedPacking(path: string, list: NumberList, instance: Instance, clues: Clues): Uint8Array {
  const { values } = list;
  const { count, city } = instance.items;
  const flags = areFlags(list);
  const repeatsZero = values.indexOf(0) !== values.lastIndexOf(0);
  // In square brackets, lists as short as [0,1] and [1,1] are likelier to be faulty item numbers than flags.
  const mayBeEntries = values.length === count && (count > 2 || list.bracket !== '[' || repeatsZero);
  const stray = values.findIndex((value, item) => value !== 0 && value !== city[item] + 1);
  if (mayBeEntries && (flags || stray < 0)) return new Uint8Array(values.map(Math.sign));

  if (!clues.perItem && !repeatsZero && !(flags && values.length > 2))
    return numberedItems(path, list, instance, firstItemOf(path, list, instance, clues));
  if (values.length !== count) {
    const sizes = `there are ${values.length} ${flags ? 'flags' : 'entries'}, but ${instance.name} has ${count} items`;
    throw wrongSize(path, list.line, sizes);
  }
  const entry = `the entry of item ${stray + 1} is ${values[stray]}`;
  const rule = `a plan with an entry for every item has 0 or the item's city, here ${city[stray] + 1}`;
  throw new InvalidSolution(path, list.lines[stray], `${entry}, but ${rule}`);
}

export function areFlags({ values }: NumberList): boolean {
  return values.every((value) => value === 0 || value === 1);
}

/** Beside a tour from 0, item numbers could count from 0 or from 1, and only the first or last item tells. */
function firstItemOf(path: string, list: NumberList, { items }: Instance, clues: Clues): 0 | 1 {
  const { values } = list;
  if (!clues.tourCountsFromZero || values.length === 0 || values.includes(items.count)) return 1;
  // Outside brackets, "0 1" may as well be a line of flags that was cut short.
  if (values.includes(0) && (!areFlags(list) || (list.bracket && values.length < items.count))) return 0;
  const doubt = 'the tour counts from 0, so the items could count from 0 or from 1';
  throw new InvalidSolution(
    path,
    list.line,
    `${doubt}; count both from 1, or write a 0/1 flag for each item`,
  );
}

function numberedItems(path: string, list: NumberList, instance: Instance, first: number): Uint8Array {
  const picked = new Uint8Array(instance.items.count);
  for (const [position, number] of list.values.entries()) {
    const item = number - first;
    if (picked[item] !== 0) {
      const cause = picked[item] ? `item ${number} is picked twice` : noSuchItem(number, instance);
      throw new InvalidSolution(path, list.lines[position], cause);
    }
    picked[item] = 1;
  }
  return picked;
}

function noSuchItem(number: number, { name, items }: Instance): string {
  if (number === 0) return 'item 0 is picked: the list is 0-based, but items must count from 1';
  return `item ${number} is picked, but ${name} has ${items.count} items; is this for another instance?`;
}

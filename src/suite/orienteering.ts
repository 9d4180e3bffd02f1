import { createRequire } from 'node:module';
import type { KnapsackKind } from '../formats/generation/suite-items.js';

/** What a name such as `eil51_01_bsc_01_01` tells. */
interface Recipe {
  readonly cities: string;
  readonly itemsPerCity: number;
  readonly knapsack: KnapsackKind;
  /** Null for the 36 with `inf` in its place, whose items weigh nothing in effect. */
  readonly capacityCategory: number | null;
}

/** One of the 468 public instances of thief orienteering. */
export interface OrienteeringFigures extends Recipe {
  readonly name: string;
  readonly maxTime: number;
  /** As `instanceHash` gives it. */
  readonly hash: string;
  readonly bestPublished: number;
  /** The solver that reached it, or `Optimum`. */
  readonly by: string;
}

const KNAPSACKS: Readonly<Record<string, KnapsackKind>> = {
  bsc: 'bounded-strongly-corr',
  unc: 'uncorr',
  usw: 'uncorr-similar-weights',
};

const require = createRequire(import.meta.url);
let byName: ReadonlyMap<string, OrienteeringFigures> | undefined;

/** By name, from the fewest cities to the most. A row of the table has four words, which are read here. */
export function orienteeringFigures(): ReadonlyMap<string, OrienteeringFigures> {
  byName ??= new Map(
    Object.entries<string>(require('./figures/thop.json') as typeof import('./figures/thop.json')).map(
      ([name, row]) => {
        const [maxTime, base64, best, by] = row.split(' ');
        const hash = Buffer.from(base64, 'base64').toString('hex');
        return [
          name,
          {
            name,
            ...orienteeringRecipe(name),
            maxTime: Number(maxTime),
            hash,
            bestPublished: Number(best),
            by,
          },
        ];
      },
    ),
  );
  return byName;
}

export function orienteeringRecipe(name: string): Recipe {
  const [cities, itemsPerCity, knapsack, capacity] = name.split('_');
  const capacityCategory = capacity === 'inf' ? null : Number(capacity);
  return { cities, itemsPerCity: Number(itemsPerCity), knapsack: KNAPSACKS[knapsack], capacityCategory };
}

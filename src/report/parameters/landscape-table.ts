import { sentences } from '../tables/captions.js';
import { fixed } from '../tables/numbers.js';
import { numberColumns, plainCells, type Table, textColumn } from '../tables/table.js';
import type { Landscape } from './landscape.js';
import { goodValuesText, modelSentence } from './landscape-words.js';

/** Which parameters of a sample or a search matter, and where their good values lie. */
export function landscapeTable(entry: string, landscape: Landscape): Table {
  const percent = (share: number | null): string => fixed(share === null ? null : 100 * share, 0);
  const singles = landscape.curves.map((curve) =>
    plainCells(
      curve.dimension.name,
      percent(curve.mainShare),
      percent(curve.totalShare),
      landscape.informative ? goodValuesText(curve) : 'unknown',
    ),
  );
  const pairs = landscape.pairs
    .filter(({ share }) => share >= 0.01)
    .map(({ across, up, share }) =>
      plainCells(`${across.dimension.name} × ${up.dimension.name}`, percent(share), '', ''),
    );
  return {
    id: 'effects',
    title: `Importance of each parameter of ${entry}`,
    columns: [
      textColumn('Parameter'),
      ...numberColumns('Alone (%)', 'In all (%)'),
      textColumn('Good values'),
    ],
    keyColumns: 1,
    rows: [...singles, ...pairs].map((cells) => ({ cells })),
    bold: null,
    caption: sentences(
      modelSentence(landscape),
      landscape.informative &&
        "Alone: the share of the model's variance over the ranges that a parameter, or a pair only together, causes. In all: with its interactions. Good values are so on average over the other parameters, and the best setting may lie elsewhere.",
    ),
  };
}

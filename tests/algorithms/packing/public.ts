import { existsSync } from 'node:fs';
import { readInstance } from '../../../src/formats/instance-file.js';
import { readTour } from '../../../src/formats/tour-file.js';
import { dataPath, dataRows } from '../../support/data.js';

/** A public instance with the tour that the suite ships for it. */
export function shipped(name: string) {
  const paths = ['cec2014', 'more', 'a280'].map((folder) => dataPath(folder, `${name}.ttp`));
  const instance = readInstance(paths.find(existsSync) ?? paths[0]);
  return { instance, tour: readTour(dataPath('tours', `${name.split('_')[0]}.linkern.tour`), instance) };
}

/** The reference values but for pla33810, which scripts/benchmarks/packing.ts checks. */
export const referenceRows = () =>
  dataRows('reference', 'packing.csv').filter((row) => !row.instance.startsWith('pla33810'));

/** The reference values have two decimals. */
export const ROUNDING = 0.00501;

import { join, resolve } from 'node:path';
import { readPlainCsv } from '../../scripts/plain-csv.js';

const root = process.env.THIEFLAB_DATA;

/** Use as `describe.skipIf(!hasData)`. THIEFLAB_DATA names the folder of public benchmark files. */
export const hasData = Boolean(root);

export const dataPath = (...parts: string[]) => join(resolve(root ?? '.'), ...parts);

/** The rows of one of the data's plain CSV files; none without the data. */
export const dataRows = (...parts: string[]) => (hasData ? readPlainCsv(dataPath(...parts)) : []);

import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = process.env.THIEFLAB_DATA;

/** Use as `describe.skipIf(!hasData)`. THIEFLAB_DATA names the folder of public benchmark files. */
export const hasData = Boolean(root);

export const dataPath = (...parts: string[]) => join(resolve(root ?? '.'), ...parts);

/** The rows of one of the data's plain CSV files; none without the data. */
export function dataRows(...parts: string[]): Record<string, string>[] {
  if (!hasData) return [];
  const [header, ...rows] = readFileSync(dataPath(...parts), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
}

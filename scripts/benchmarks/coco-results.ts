import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readPlainCsv } from '../plain-csv.js';
import { dataPath } from './measure.js';

/** CoCo's runs take long and never change, so they are kept: instance,seconds,repeat,objective,wallSeconds. */
export const COCO_FILE: string = fileURLToPath(new URL('../../../experiments/coco.csv', import.meta.url));

export const REPEATS = 3;

export interface CocoRun {
  readonly instance: string;
  readonly seconds: number;
  readonly repeat: number;
  readonly objective: number;
}

export function storedCocoRuns(): CocoRun[] {
  return (existsSync(COCO_FILE) ? readPlainCsv(COCO_FILE) : []).map(
    ({ instance, seconds, repeat, objective }) => ({
      instance,
      seconds: Number(seconds),
      repeat: Number(repeat),
      objective: Number(objective),
    }),
  );
}

/** The instance files of the comparison: the nine at 60 s, and all thirty at 10 s. */
export function comparedFiles(seconds: number): string[] {
  const folders = seconds === 60 ? ['cec2014'] : ['cec2014', 'more'];
  return folders.flatMap((folder) =>
    readdirSync(dataPath(folder)).map((file) => join(dataPath(folder), file)),
  );
}

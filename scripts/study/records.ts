// The best solutions and fronts in experiments/records, and the tables of their page.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openInstance } from '../../src/experiment/instances/open.js';
import { pointsPathOf, readFrontPoints } from '../../src/formats/front-file.js';
import { formatSolution, readSolution } from '../../src/formats/solution-file.js';
import { hypervolume } from '../../src/problem/bttp/hypervolume.js';
import { score } from '../../src/problem/objective.js';
import { competitionTerms } from '../../src/suite/competition.js';
import { listSuite } from '../../src/suite/listing.js';
import { referenceHypervolumes, referenceTable } from '../../src/suite/reference-values.js';
import { percentAbove } from '../benchmarks/measure.js';
import { fixed, shortName, table } from './markdown.js';

/** A value that is at most this far above the best published one is a tie, and no record. */
export const TIE_PERCENT = 0.01;

const FOLDER = 'experiments/records';
const ENDING = '.sol.gz';
/** A front's solutions are kept only if their file is smaller than this. */
const SMALL_BYTES = 1_000_000;

/** Keeps the solution in a file, unless the one that is kept for its instance is at least as good. */
export async function keepIfBetter(name: string, file: string): Promise<void> {
  const { instance } = await openInstance(`suite:${name}`, console.error);
  const path = `${FOLDER}/${name}${ENDING}`;
  const solution = readSolution(file, instance);
  const kept = existsSync(path)
    ? score(instance, readSolution(path, instance)).objective
    : Number.NEGATIVE_INFINITY;
  if (score(instance, solution).objective > kept)
    writeFileSync(path, gzipSync(formatSolution(solution), { level: 9 }));
}

/** Keeps the front of an `.x` file that `solve` wrote, unless the one that is kept is at least as good. */
export function keepFrontIfBetter(name: string, file: string): void {
  const path = `${FOLDER}/fronts/${name}`;
  if (existsSync(`${path}.f`) && scoreFront(name, `${path}.f`) >= scoreFront(name, pointsPathOf(file)))
    return;
  mkdirSync(`${FOLDER}/fronts`, { recursive: true });
  copyFileSync(pointsPathOf(file), `${path}.f`);
  if (statSync(file).size < SMALL_BYTES)
    writeFileSync(`${path}.x.gz`, gzipSync(readFileSync(file), { level: 9 }));
}

function scoreFront(name: string, file: string): number {
  const terms = competitionTerms({ name });
  if (!terms) throw new Error(`${file}: ${name} is not an instance of the competitions.`);
  return hypervolume(readFrontPoints(file), terms);
}

/** The objective of each kept solution, by instance. */
export async function scoreSolutions(): Promise<Record<string, number>> {
  const objectives: Record<string, number> = {};
  for (const file of readdirSync(FOLDER).filter((name) => name.endsWith(ENDING))) {
    const { instance } = await openInstance(`suite:${basename(file, ENDING)}`, console.error);
    objectives[instance.name] = score(instance, readSolution(`${FOLDER}/${file}`, instance)).objective;
  }
  return objectives;
}

/** The hypervolume of each kept front, by instance. */
export function scoreFronts(): Record<string, number> {
  const hypervolumes: Record<string, number> = {};
  for (const file of readdirSync(`${FOLDER}/fronts`).filter((name) => name.endsWith('.f'))) {
    const name = basename(file, '.f');
    hypervolumes[name] = scoreFront(name, `${FOLDER}/fronts/${file}`);
  }
  return hypervolumes;
}

function row(link: string, value: number, published: number, digits: number): string[] {
  const above = percentAbove(value, published);
  const standing = above > TIE_PERCENT ? 'record' : above >= -TIE_PERCENT ? 'tie' : 'below';
  return [link, fixed(value, digits), String(published), fixed(above, 3), standing];
}

function solutions(): string {
  const { records } = referenceTable();
  const rows = listSuite(['sixty'])
    .filter(({ name }) => Object.hasOwn(records, name))
    .map(({ name, bestPublished }) =>
      row(`[${name}](${name}${ENDING})`, records[name], bestPublished as number, 2),
    );
  return table(['Instance', 'Objective', 'Best published', 'Above it, %', ''], rows);
}

function fronts(): string {
  const { frontRecords } = referenceTable();
  const rows = listSuite(['cec2014']).map(({ name }) => {
    const published = referenceHypervolumes({ name }).bestPublished?.value as number;
    return row(`[${shortName(name)}](fronts/${name}.f)`, frontRecords[name], published, 6);
  });
  return table(['Instance', 'Hypervolume', 'Best published', 'Above it, %', ''], rows);
}

export const RECORD_TABLES = { solutions, fronts };

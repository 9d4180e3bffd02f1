import { existsSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { formatSolution, readSolution } from '../../src/formats/solution-file.js';
import { loadInstance } from '../../src/library/load.js';
import type { Solution } from '../../src/problem/solution.js';
import { thop } from '../../src/problem/thop.js';
import { listSuite } from '../../src/suite/listing.js';
import { fixed, table, withTables } from './markdown.js';

const FOLDER = 'experiments/records/thop';
const SHIPPED = 'src/suite/figures/thop-records.json';

/** Keeps a valid solution of a public instance of thief orienteering, unless the kept one is as good. */
export async function keepPath(name: string, solution: Solution): Promise<void> {
  const { objective } = thop.score(await loadInstance(`thop:${name}`), solution);
  if (objective > ((await keptProfit(name)) ?? -1))
    writeFileSync(`${FOLDER}/${name}.sol.gz`, gzipSync(formatSolution(solution, thop), { level: 9 }));
}

/** Scores the kept solutions, and writes their page and the values that the package ships. */
export async function writePathRecords(): Promise<void> {
  const rows: { name: string; profit: number; published: number }[] = [];
  for (const { name, bestPublished } of listSuite(['thop:*'])) {
    const profit = await keptProfit(name);
    if (profit !== null) rows.push({ name, profit, published: bestPublished ?? Number.NaN });
  }
  const records = rows.filter(({ profit, published }) => profit > published);
  const ties = rows.filter(({ profit, published }) => profit === published);
  const page = withTables(`${FOLDER}/README.md`, {
    counts: () =>
      table(
        ['Solutions', 'Records', 'Ties', 'Below'],
        [[rows.length, records.length, ties.length, rows.length - records.length - ties.length]],
      ),
    solutions: () =>
      table(
        ['Instance', 'Profit', 'Best published', 'Above it, %'],
        rows.map(({ name, profit, published }) => [
          `[${name}](${name}.sol.gz)`,
          profit,
          published,
          fixed(100 * (profit / published - 1), 3),
        ]),
      ),
  });
  writeFileSync(`${FOLDER}/README.md`, page);
  const values = Object.fromEntries(records.map(({ name, profit }) => [name, profit]));
  writeFileSync(SHIPPED, `${JSON.stringify(values, null, 2)}\n`);
  console.log(`Wrote ${FOLDER} and ${SHIPPED}. Build again to ship the values.`);
}

async function keptProfit(name: string): Promise<number | null> {
  const path = `${FOLDER}/${name}.sol.gz`;
  if (!existsSync(path)) return null;
  const instance = await loadInstance(`thop:${name}`);
  return thop.score(instance, readSolution(path, instance)).objective;
}

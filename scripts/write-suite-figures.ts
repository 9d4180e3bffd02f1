// Writes the tables of src/suite/figures/ from the public data and experiments/records/.
// Usage: THIEFLAB_DATA=<folder> node dist/scripts/write-suite-figures.js [city-sets] [references] [thop]
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { citiesHash } from '../src/experiment/instances/planned.js';
import { readInstance } from '../src/formats/instance-file.js';
import { instanceHash } from '../src/formats/instance-hash.js';
import { readTour } from '../src/formats/tour-file.js';
import { contentHash } from '../src/store/content-hash.js';
import { type CitySet, findCitySet, instancesOn } from '../src/suite/catalogue.js';
import { orienteeringRecipe } from '../src/suite/orienteering.js';
import { rebuildInstance } from '../src/suite/rebuild.js';
import { dataPath, dataRows, runParts } from './benchmarks/measure.js';
import { withTables } from './study/markdown.js';
import { RECORD_TABLES, scoreFronts, scoreSolutions } from './study/records.js';

// The data's folder has every file under its name in a cache, so nothing is fetched or written there.
process.env.THIEFLAB_CACHE = dataPath('suite');

const RECORDS_PAGE = 'experiments/records/README.md';

await runParts({ 'city-sets': writeCitySets, references: writeReferences, thop: writeOrienteering });

function writeCitySets(): void {
  const headers = new Map(dataRows('benchmark-headers.csv').map((row) => [row.instance, row]));
  const names = new Set([...headers.keys()].map((name) => name.split('_')[0]));
  const sets = [...names]
    .map(describeCities)
    .sort((a, b) => a.cities - b.cities || a.name.localeCompare(b.name, 'en'))
    .map((citySet) => ({
      ...citySet,
      rentingRatios: instancesOn(citySet).map(({ name }) => Number(headers.get(name)?.renting_ratio)),
    }));
  const hashes = sets.map((citySet) => {
    const hex = instancesOn(citySet).map((entry) => {
      const instance = rebuildInstance(entry);
      if (instance.capacity === Number(headers.get(entry.name)?.capacity)) return instanceHash(instance);
      throw new Error(`${entry.name} is rebuilt with a capacity that is not the public file's.`);
    });
    return [citySet.name, Buffer.from(hex.join(''), 'hex').toString('base64')];
  });
  writeTable('city-sets', sets);
  writeTable('hashes', Object.fromEntries(hashes));
}

function describeCities(name: string): CitySet {
  const [tsp, tour] = ['tsp', 'linkern.tour'].map((ending) => dataPath('suite', `${name}.${ending}`));
  const sha256 = (path: string): string => createHash('sha256').update(readFileSync(path)).digest('hex');
  const instance = readInstance(tsp);
  return {
    name,
    cities: instance.cities.count,
    tspSha256: sha256(tsp),
    tourSha256: sha256(tour),
    citiesHash: citiesHash({ ...instance.cities, metric: 'CEIL_2D' }),
    tourHash: contentHash(readTour(tour, instance)),
    rentingRatios: [],
  };
}

async function writeReferences(): Promise<void> {
  const published: Record<string, Record<string, number>> = {};
  for (const { solver, instance, objective } of bestPublished()) {
    published[solver] ??= {};
    published[solver][instance] = Number(objective);
  }
  writeTable('references', { published, records: await scoreSolutions(), frontRecords: scoreFronts() });
  writeFileSync(RECORDS_PAGE, withTables(RECORDS_PAGE, RECORD_TABLES));
}

/** For each instance, the highest of the published values, with its solver. */
function bestPublished(): Record<string, string>[] {
  const larc = dataRows('reference', 'larc.csv').map((row) => ({ ...row, solver: 'LARC' }));
  const best = new Map<string, Record<string, string>>();
  for (const row of [...dataRows('reference', 'best-published.csv'), ...larc] as Record<string, string>[]) {
    if (Number(row.objective) > Number(best.get(row.instance)?.objective ?? -Infinity))
      best.set(row.instance, row);
  }
  return [...best.values()];
}

function writeOrienteering(): void {
  const best = new Map(dataRows('thop', 'best-published.csv').map((row) => [row.instance, row]));
  const optima = new Map(dataRows('thop', 'op-optima.csv').map((row) => [row.instance, row.stated_optimum]));
  const rows = dataRows('thop', 'headers.csv').map(({ instance: name, capacity, max_time }) => {
    const recipe = orienteeringRecipe(name);
    const citySet = findCitySet(recipe.cities) as CitySet;
    const maxTime = Number(max_time);
    const entry = {
      ...recipe,
      kind: 'thop',
      name,
      citySet,
      index: 0,
      items: 0,
      rentingRatio: 0,
      maxTime,
    } as const;
    const instance = rebuildInstance(entry);
    if (instance.capacity !== Number(capacity))
      throw new Error(`${name} is rebuilt with a capacity that is not the public file's.`);
    const hash = Buffer.from(instanceHash(instance), 'hex').toString('base64');
    const { objective = optima.get(name), source = 'Optimum' } = best.get(name) ?? {};
    return [name, [maxTime, hash, objective, source.split(' ')[0]].join(' ')];
  });
  writeTable('thop', Object.fromEntries(rows));
  const runs = dataRows('thop', 'acopp-runs.csv').map(({ instance, ...cells }) => {
    const values = Object.values(cells).map(Number);
    const top = Math.max(...values);
    return [instance, [top, ...values.map((value) => top - value)].join(' ')];
  });
  writeTable('published-thop', Object.fromEntries(runs), 'src/sources');
}

function writeTable(name: string, content: unknown, folder = 'src/suite/figures'): void {
  const path = `${folder}/${name}.json`;
  writeFileSync(path, JSON.stringify(content));
  execFileSync('node_modules/.bin/biome', ['format', '--write', path]);
  // The build's copy is the one that this script reads back.
  copyFileSync(path, `dist/${path}`);
  console.log(`Wrote ${path}`);
}

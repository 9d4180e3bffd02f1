// That the suite is rebuilt exactly, is listed and planned at once, and runs whole in bounded memory.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { instanceHash } from '../../src/formats/instance-hash.js';
import { cityFile, fillCache } from '../../src/suite/cache.js';
import { citySets, suiteInstances } from '../../src/suite/catalogue.js';
import { suiteHash } from '../../src/suite/identity.js';
import { matchSuite } from '../../src/suite/patterns.js';
import { rebuildFile, rebuildInstance } from '../../src/suite/rebuild.js';
import { type Call, costText, Lab } from './lab.js';
import { dataPath, dataRows, runParts, verdict } from './measure.js';

const lab = new Lab();
process.env.THIEFLAB_MIRROR = dataPath('suite');
process.env.THIEFLAB_CACHE = join(lab.folder, 'cache');

/** A thirtieth of the suite, with every size in it. */
const SLICE = 'suite:*_uncorr_10';

function shOn(pattern: string): object {
  return { instances: [{ path: pattern, tour: 'suite:' }], algorithms: ['sh'], timeLimitSeconds: 60 };
}

async function checksums(): Promise<void> {
  await fillCache(citySets().map(cityFile), () => {});
  const column = (rows: Record<string, string>[], key: string): Map<string, string> =>
    new Map(rows.map((row) => [row.instance, row[key]]));
  const capacities = column(dataRows('benchmark-headers.csv'), 'capacity');
  const sums = column(dataRows('reference', 'suite-sha256.csv'), 'sha256');
  const right = { capacities: 0, hashes: 0, files: 0 };
  for (const entry of suiteInstances()) {
    const instance = rebuildInstance(entry);
    if (instance.capacity === Number(capacities.get(entry.name))) right.capacities++;
    if (instanceHash(instance) === suiteHash(entry)) right.hashes++;
    const sum = sums.get(entry.name);
    if (sum && createHash('sha256').update(rebuildFile(entry)).digest('hex') === sum) right.files++;
  }
  const all = (what: string, count: number, total: number): void =>
    verdict(what, `${count} of ${total}`, 'all', count === total);
  all("capacities equal to the public files'", right.capacities, capacities.size);
  all("hashes equal to the package's table", right.hashes, capacities.size);
  all('public files rebuilt byte for byte', right.files, sums.size);
}

function listing(): void {
  const calls = {
    'instances suite:*': lab.call(['instances', 'suite:*']),
    'a dry run of the whole suite': lab.run('dry', shOn('suite:*'), '--dry-run'),
  };
  for (const [what, call] of Object.entries(calls))
    verdict(what, costText(call), 'under 2 s', call.seconds < 2);
}

/** A run that fails makes the command exit with 1, and so ends this script. */
function runSh(name: string, pattern: string): Call {
  const call = lab.run(name, shOn(pattern), '--workers', '2');
  const megabytes = Math.round(statSync(join(lab.folder, 'results', `${name}.sqlite`)).size / 2 ** 20);
  console.log(
    `sh on ${pattern}, ${matchSuite(pattern).length} instances: ${costText(call)}; database ${megabytes} MB`,
  );
  return call;
}

/** The few are the ten largest instances, so only the number of instances differs between the two runs. */
function againstFew(name: string, pattern: string): void {
  const few = runSh(`${name}-few`, 'suite:pla85900_n858990_uncorr_*');
  const many = runSh(name, pattern);
  const ratio = many.megabytes / few.megabytes;
  verdict(
    'memory against that of the ten largest alone',
    `${ratio.toFixed(2)} times`,
    'under 1.5',
    ratio < 1.5,
  );
  const files = readdirSync(lab.folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ttp'),
  );
  verdict('instance files written', String(files.length), 'none', files.length === 0);
}

await runParts({
  checksums,
  listing,
  slice: () => againstFew('slice', SLICE),
  whole: () => againstFew('whole', 'suite:*'),
});

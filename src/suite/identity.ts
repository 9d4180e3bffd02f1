import { createRequire } from 'node:module';
import {
  citySets,
  findSuiteInstance,
  instancesOn,
  type SuiteInstance,
  suitePath,
  withoutPrefix,
} from './catalogue.js';
import { orienteeringFigures } from './orienteering.js';

/** An instance as a plan, a database or a CSV file knows it. A row of a CSV file may have no hash. */
export interface NamedInstance {
  readonly name: string;
  /** As `instanceHash` gives it. */
  readonly hash?: string | null;
}

const HASH_BYTES = 32;

const require = createRequire(import.meta.url);
let decoded: ReadonlyMap<string, Buffer> | undefined;

/** The `instanceHash` of the public file. */
export function suiteHash({ kind, name, citySet, index }: SuiteInstance): string {
  if (kind === 'thop') return orienteeringFigures().get(name)?.hash ?? '';
  return hashesOn(citySet.name).toString('hex', index * HASH_BYTES, (index + 1) * HASH_BYTES);
}

/** Which instance of the suite this is: by its content where a hash is given, and else by its name. */
export function identify({ name, hash }: NamedInstance): SuiteInstance | undefined {
  const namesake = findSuiteInstance(bareName(name));
  if (!hash || (namesake && suiteHash(namesake) === hash)) return namesake;
  const bytes = Buffer.from(hash, 'hex');
  if (bytes.length !== HASH_BYTES) return undefined;
  for (const citySet of citySets()) {
    const offset = hashesOn(citySet.name).indexOf(bytes);
    if (offset >= 0) return instancesOn(citySet)[offset / HASH_BYTES];
  }
  for (const figures of orienteeringFigures().values())
    if (figures.hash === hash) return findSuiteInstance(figures.name);
  return undefined;
}

/** A sentence for an instance that bears a name of the suite without being that instance, and else null. */
export function falseNameWarning({ name, hash }: NamedInstance): string | null {
  const namesake = findSuiteInstance(bareName(name));
  if (!namesake || !hash || suiteHash(namesake) === hash) return null;
  const { maxTime, rentingRatio } = namesake;
  const mark = maxTime === undefined ? `renting ratio is ${rentingRatio}` : `MAX TIME is ${maxTime}`;
  return (
    `${name} bears a name of the benchmark suite but is not that instance (whose ${mark}), ` +
    `so its objectives are not comparable with published ones. ` +
    `For the real one, use ${suitePath(namesake)}.`
  );
}

/** Without its prefix, the folder that tells two files of one name apart, and the file's extension. */
export function bareName(name: string): string {
  return withoutPrefix(name)
    .replace(/^.*[/\\]/, '')
    .replace(/\.(ttp|thop)(\.gz)?$/i, '');
}

/** The table has the hashes of each city set's instances end to end, in base64. */
function hashesOn(citySet: string): Buffer {
  decoded ??= new Map(
    Object.entries(require('./figures/hashes.json') as typeof import('./figures/hashes.json')).map(
      ([name, text]) => [name, Buffer.from(text, 'base64')],
    ),
  );
  return decoded.get(citySet) as Buffer;
}

import { readFileSync, statSync } from 'node:fs';
import { isFile } from '../../formats/text/file-bytes.js';
import { contentHash } from '../../store/content-hash.js';
import type { ConfigStamp } from '../../store/results.js';
import type { ConfigDocument } from './document.js';
import { resolvePath } from './paths.js';

/** A larger file, such as an interpreter, would slow down every `status`. */
const MAX_SOLVER_FILE_BYTES = 2 ** 24;

/** Hashes that show later whether a config was edited. The config need not be valid, and none of its code is run. */
export function configStamp({ value, folder }: ConfigDocument): ConfigStamp {
  const { $schema, ...config } = value as Record<string, unknown>;
  const algorithms = spelledOut(config.algorithms, 'algorithm');
  const { seeds = 1 } = config;
  const content = {
    ...config,
    algorithms,
    instances: spelledOut(config.instances, 'path'),
    seeds: Array.isArray(seeds) && seeds.every((seed, k) => seed === k + 1) ? seeds.length : seeds,
    timeLimitSeconds: [config.timeLimitSeconds].flat(),
  };
  const modules = [...algorithms, ...spelledOut(config.problem, 'module')];
  const words = modules.flatMap((entry) => {
    const start = typeof entry?.folder === 'string' ? `${entry.folder}/` : '';
    return [entry?.module, entry?.command]
      .flat()
      .flatMap((word) => (typeof word === 'string' ? start + word : []));
  });
  const solverFiles = words.flatMap((word) => {
    const path = resolvePath(folder, word);
    if (!isFile(path) || statSync(path).size > MAX_SOLVER_FILE_BYTES) return [];
    return [[word, contentHash(readFileSync(path))]];
  });
  return { content: contentHash(withSortedKeys(content)), solverFiles: Object.fromEntries(solverFiles) };
}

/** A list of a config, whose entries may be anything. One that is only a text is short for an object with this one key. */
export function spelledOut(entries: unknown, key: string): (Record<string, unknown> | undefined)[] {
  return [entries].flat().map((entry) => (typeof entry === 'string' ? { [key]: entry } : (entry as never)));
}

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, member]) => [key, withSortedKeys(member)]));
}

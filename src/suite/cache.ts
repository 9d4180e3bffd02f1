import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { fetchFile, hasIntactFile, type WantedFile } from '../formats/download.js';
import { withoutPassword } from '../formats/http-get.js';
import { writeWhole } from '../formats/output-file.js';
import { InputError } from '../problem/input-error.js';
import type { CitySet } from './catalogue.js';

/** Public copies, each pinned to one commit. */
const TSPLIB_URL =
  'https://raw.githubusercontent.com/pdrozdowski/TSPLib.Net/5cb1449963fa56176c062ff806eb831dcbc07c54/TSPLIB95/tsp';
const TOURS_URL =
  'https://raw.githubusercontent.com/sresny/2014s2-EvolComp-assign2/0b483638db8855f0c11066967655038a4bb2dff1/instances';

export interface SuiteFile extends WantedFile {
  /** The folder of its public copy. */
  readonly url: string;
}

/** Is given a line for the user before each file is fetched, and before each wait that a server asks for. */
export type OnFetch = (line: string) => void;

interface FetchOptions {
  /** Takes the place of THIEFLAB_MIRROR. */
  readonly mirror?: string;
  readonly signal?: AbortSignal;
}

export function cityFile({ name, tspSha256 }: CitySet): SuiteFile {
  return { name: `${name}.tsp`, sha256: tspSha256, url: TSPLIB_URL };
}

export function tourFile({ name, tourSha256 }: CitySet): SuiteFile {
  return { name: `${name}.linkern.tour`, sha256: tourSha256, url: TOURS_URL };
}

export function cacheFolder(): string {
  return resolve(process.env.THIEFLAB_CACHE || envPaths('thieflab', { suffix: '' }).cache);
}

/** The path of a file that `fillCache` has provided. It never uses the network, so a worker may call it. */
export function cachedPath(file: SuiteFile): string {
  const path = join(cacheFolder(), file.name);
  if (hasIntactFile(path, file)) return path;
  throw new InputError(`${path} is missing from the cache or damaged. Run the command again to fetch it.`);
}

/**
 * Fetches the files that the cache lacks, and returns early once the signal is aborted. Each file is
 * checked and then renamed into place whole, so processes that fill one cache need no lock.
 */
export async function fillCache(
  files: readonly SuiteFile[],
  onFetch: OnFetch,
  { mirror = process.env.THIEFLAB_MIRROR, signal }: FetchOptions = {},
): Promise<void> {
  const folder = cacheFolder();
  for (const file of new Map(files.map((each) => [each.name, each])).values()) {
    const path = join(folder, file.name);
    if (hasIntactFile(path, file)) continue;
    const from = mirror || file.url;
    onFetch(`Fetching ${file.name} from ${withoutPassword(from)} into ${folder}`);
    const bytes = await fetchFile(file, from, { signal, onWait: onFetch }).catch((error: unknown) => {
      if (signal?.aborted) return null;
      throw withRemedy(
        error,
        `Set THIEFLAB_MIRROR to a URL or a folder that has ${file.name}, or put that file into ${folder}.`,
      );
    });
    if (bytes === null) return;
    try {
      writeWhole(path, bytes);
    } catch (error) {
      throw withRemedy(error, 'Set THIEFLAB_CACHE to a folder that you can write to.');
    }
  }
}

function withRemedy(error: unknown, remedy: string): unknown {
  return error instanceof InputError ? new InputError(`${error.message}\n${remedy}`, error.code) : error;
}

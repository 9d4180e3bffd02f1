import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { CEC2014_FILES } from '../formats/cec2014.js';
import { type FileOutcome, provideFile, putFile } from '../formats/download.js';
import { instanceHash } from '../formats/instance-hash.js';
import { checkWritable } from '../formats/output-file.js';
import { InputError } from '../problem/input-error.js';
import { cacheFolder, cityFile, fillCache, type OnFetch, tourFile } from './cache.js';
import { suiteHash } from './identity.js';
import { matchAll } from './patterns.js';
import { rebuildFile, rebuildInstance } from './rebuild.js';

interface Download {
  readonly patterns: readonly string[];
  readonly withTours?: boolean;
  readonly from?: string;
  readonly to?: string;
}

interface Listeners {
  readonly onFetch: OnFetch;
  readonly onFile: (name: string, outcome: FileOutcome) => void;
}

/**
 * Writes instances of the suite into a folder, as their public files. The plain word `cec2014` brings its
 * tours too, and with `from` it takes the finished files from there. Otherwise `from` is a mirror.
 */
export async function downloadSuite(
  { patterns, withTours, from, to }: Download,
  { onFetch, onFile }: Listeners,
): Promise<{ folder: string; files: number }> {
  const isCompetition = patterns.length === 1 && patterns[0] === 'cec2014';
  const folder = to ?? join('instances', isCompetition ? 'cec2014' : 'suite');
  if (isCompetition && from !== undefined)
    return { folder, files: await copyCompetition(from, folder, onFile) };

  const entries = matchAll(patterns);
  checkWritable(join(folder, `${entries[0].name}.ttp`));
  const citySets = [...new Set(entries.map(({ citySet }) => citySet))];
  const tours = withTours || isCompetition ? citySets.map(tourFile) : [];
  await fillCache([...citySets.map(cityFile), ...tours], onFetch, { mirror: from });
  for (const entry of entries) {
    if (instanceHash(rebuildInstance(entry)) !== suiteHash(entry))
      throw new Error(`${entry.name} was rebuilt with the wrong content.`);
    const name = `${entry.name}.ttp`;
    const text = rebuildFile(entry);
    const sha256 = createHash('sha256').update(text).digest('hex');
    onFile(name, await putFile({ name, sha256 }, folder, () => text));
    // Lets the lines of progress out, and a signal in.
    await setImmediate();
  }
  for (const tour of tours) onFile(tour.name, await provideFile(tour, cacheFolder(), folder));
  return { folder, files: entries.length + tours.length };
}

async function copyCompetition(from: string, folder: string, onFile: Listeners['onFile']): Promise<number> {
  const files = Object.entries(CEC2014_FILES);
  try {
    for (const [name, sha256] of files) onFile(name, await provideFile({ name, sha256 }, from, folder));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message}\nRun the command again to go on from here, or name another source with --from. ` +
        'For a mirror of city files, write suite:cec2014 and --tour suite:.',
    );
  }
  return files.length;
}

import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type FileOutcome, provideFile, putFile } from '../formats/download.js';
import { instanceHash } from '../formats/instance-hash.js';
import { checkWritable } from '../formats/output-file.js';
import { InputError } from '../problem/input-error.js';
import { cacheFolder, cityFile, fillCache, type OnFetch, tourFile } from './cache.js';
import { suiteHash } from './identity.js';
import { matchAll } from './patterns.js';
import { rebuildFile, rebuildInstance } from './rebuild.js';

/** The SHA-256 of the nine instances of the CEC 2014 competition (Polyakovskiy et al.) and of their tours. */
const CEC2014_FILES: Record<string, string> = {
  'a280_n279_bounded-strongly-corr_01.ttp':
    'e336b3c60addcbe0f941577d18ab001b18d41b14dbd0ee5214f7939fa6a9d4db',
  'a280_n1395_uncorr-similar-weights_05.ttp':
    'b0f37c5571963444401918fde6a34efe19e69331eda25c6f2c0287ef01a5f6f5',
  'a280_n2790_uncorr_10.ttp': '3218a25c6229e5aa952cc526eb4aff0a027f4c3179748f6d8946227eb45d8216',
  'fnl4461_n4460_bounded-strongly-corr_01.ttp':
    '1a5785745ace26cfbe62131bd3859d05a0588819d958995fb74aaba5f1dc4496',
  'fnl4461_n22300_uncorr-similar-weights_05.ttp':
    '27bf443b42125d5b800af56df4069cb2d4d40ebcfc54cbe253e95d5d09310235',
  'fnl4461_n44600_uncorr_10.ttp': 'bbc78d7c192375eee00ac341235d407eee25ab27b9d8ab63962bab32ba72af1e',
  'pla33810_n33809_bounded-strongly-corr_01.ttp':
    'edb63b7d7a54bd1b6fa2ad44a1d8dd514be5a6700702f3a603552ee1afe3528c',
  'pla33810_n169045_uncorr-similar-weights_05.ttp':
    '5913cf27720213205ff1a4720b374d6b639aa1df189269b13261ca128f5833a2',
  'pla33810_n338090_uncorr_10.ttp': 'e2bbae1a0f305a53eac2064fc277c2eca16534586458e548a900ca8740196daa',
  'a280.linkern.tour': 'e08466a2f065ccddb9454f3751a79d36804db38efd68b44f881b15b6a9215e88',
  'fnl4461.linkern.tour': '48d2cfcd402f464c243fc5c8d6bc1de1d0d3c7e592b485ec4f37e20f240e1c2d',
  'pla33810.linkern.tour': 'edd98f6b4fabe20e1a2430ea8c2ee23fadb25e2ad3e66976f9db98841490e9e4',
};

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
    return { folder, files: await copyCompetition(from, folder, { onFetch, onFile }) };

  const entries = matchAll(patterns);
  checkWritable(join(folder, `${entries[0].name}.${entries[0].kind}`));
  const citySets = [...new Set(entries.map(({ citySet }) => citySet))];
  const tours = withTours || isCompetition ? citySets.map(tourFile) : [];
  await fillCache([...citySets.map(cityFile), ...tours], onFetch, { mirror: from });
  for (const entry of entries) {
    if (instanceHash(rebuildInstance(entry)) !== suiteHash(entry))
      throw new Error(`${entry.name} was rebuilt with the wrong content.`);
    const name = `${entry.name}.${entry.kind}`;
    const text = rebuildFile(entry);
    const sha256 = createHash('sha256').update(text).digest('hex');
    onFile(name, await putFile({ name, sha256 }, folder, () => text));
    // Lets the lines of progress out, and a signal in.
    await setImmediate();
  }
  for (const tour of tours) onFile(tour.name, await provideFile(tour, cacheFolder(), folder));
  return { folder, files: entries.length + tours.length };
}

async function copyCompetition(
  from: string,
  folder: string,
  { onFetch, onFile }: Listeners,
): Promise<number> {
  const files = Object.entries(CEC2014_FILES);
  try {
    for (const [name, sha256] of files)
      onFile(name, await provideFile({ name, sha256 }, from, folder, { onWait: onFetch }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message}\nRun the command again to go on from here, or name another source. ` +
        'For a mirror of city files, ask for suite:cec2014 with its tours.',
      error.code,
    );
  }
  return files.length;
}

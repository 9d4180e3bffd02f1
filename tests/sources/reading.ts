import { locateSource } from '../../src/experiment/running/source.js';
import { readSources, type SourceOptions } from '../../src/sources/read-sources.js';
import type { Results } from '../../src/store/results.js';
import { workspace } from '../support/cli.js';

export function read(paths: string[], options: Partial<SourceOptions> = {}): Results {
  return readSources(paths.map(locateSource), options);
}

/** Writes these files and reads them as the sources of one report. */
export function readFiles(
  files: Record<string, string | Uint8Array>,
  options: Partial<SourceOptions> = {},
): Results {
  const space = workspace(files);
  return read(
    Object.keys(files).map((name) => space.path(name)),
    options,
  );
}

/** Every reported mean and every run's objective, with its instance and its label. */
export function values({ instances, settings, runs, reported = [] }: Results) {
  return [...runs, ...reported].map((entry) => [
    instances[entry.instance].name,
    settings[entry.setting].label,
    'mean' in entry ? entry.mean : entry.objective,
  ]);
}

export const labels = ({ settings }: Results) => settings.map(({ label }) => label);
export const names = ({ instances }: Results) => instances.map(({ name }) => name);

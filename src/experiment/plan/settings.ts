import { defaultParams, type ParameterValue, type Params } from '../../algorithms/parameters.js';
import { contentHash } from '../../store/content-hash.js';
import type { StoredSetting } from '../../store/plan.js';
import type { AlgorithmEntry } from '../config/config.js';
import type { ConfigDocument, Place } from '../config/document.js';
import { paramFault } from '../config/params.js';
import { axisLength, axisValues, combinations } from '../config/sweep.js';
import { MAX_SETTINGS } from '../limits.js';
import type { ResolvedEntry, Solver } from './solvers.js';

/** Expands the sweeps. A setting that stands twice keeps its first label; a label that stands twice is refused. */
export function planSettings(
  document: ConfigDocument,
  entries: readonly ResolvedEntry[],
  warnings: string[],
): { settings: StoredSetting[]; solvers: Map<string, Solver>; origins: Map<string, AlgorithmEntry> } {
  const byHash = new Map<string, StoredSetting>();
  const labels = new Set<string>();
  const solvers = new Map<string, Solver>();
  const origins = new Map<string, AlgorithmEntry>();
  for (const entry of entries) {
    const repeats: string[] = [];
    for (const setting of settingsOf(document, entry)) {
      const twin = byHash.get(setting.hash);
      if (twin) {
        if (twin.label !== setting.label)
          repeats.push(`"${setting.label}" is the same setting as "${twin.label}"`);
        continue;
      }
      if (labels.has(setting.label)) {
        document.refuse(
          entry.place,
          `two different settings are both called "${setting.label}". Give each its own "label".`,
        );
      }
      labels.add(setting.label);
      byHash.set(setting.hash, setting);
      solvers.set(setting.hash, entry.solver);
      origins.set(setting.hash, entry.written);
    }
    if (repeats.length > 0) {
      const more = repeats.length > 1 ? ` So do ${repeats.length - 1} more of this entry.` : '';
      warnings.push(
        document.describe(entry.place, `${repeats[0]}, so it runs once, under that label.${more}`),
      );
    }
  }
  return { settings: [...byHash.values()], solvers, origins };
}

/** Counts without expanding, repeats included, and refuses too many. */
export function countSettings(document: ConfigDocument, entries: readonly ResolvedEntry[]): number {
  let total = 0;
  for (const { place, sweep } of entries) {
    total += Object.entries(sweep).reduce(
      (product, [name, axis]) => product * document.at([...place, 'sweep', name], () => axisLength(axis)),
      1,
    );
    if (total > MAX_SETTINGS) {
      document.refuse(
        [...place, 'sweep'],
        `this makes ${total} settings, over the limit of ${MAX_SETTINGS}.`,
      );
    }
  }
  return total;
}

function settingsOf(document: ConfigDocument, entry: ResolvedEntry): StoredSetting[] {
  const { name: algorithm, parameters, place, needsTour, deterministic, stopsEarly } = entry;
  const check = (at: Place, name: string, value: ParameterValue): void => {
    const fault = parameters && paramFault({ name: algorithm, parameters }, name, value);
    if (fault) document.refuse(at, fault);
  };
  for (const [name, value] of Object.entries(entry.params)) check([...place, 'params', name], name, value);
  const axes = Object.entries(entry.sweep).map(([name, axis]) => {
    const at = [...place, 'sweep', name];
    if (Object.hasOwn(entry.params, name))
      document.refuse(at, `${name} is also in "params". Give it in one place.`);
    const values = axisValues(axis);
    for (const value of values) check(at, name, value);
    return [name, values] as const;
  });
  const swept = axes.map(([name]) => name);
  const fixed = { ...defaultParams(parameters ?? {}), ...entry.params };
  return combinations(axes).map((values) => {
    const params: Params = { ...fixed, ...values };
    const sorted = Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      label: [entry.label, ...swept.map((name) => `${name}=${values[name]}`)].join(' '),
      algorithm,
      params: Object.fromEntries(sorted),
      entry: entry.label,
      swept,
      needsTour,
      deterministic,
      stopsEarly,
      hash: contentHash([entry.identity, sorted]),
    };
  });
}

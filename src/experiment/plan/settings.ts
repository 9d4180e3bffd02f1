import { haltonSequence } from '../../space/halton.js';
import { valuesAt } from '../../space/space.js';
import type { StoredSetting } from '../../store/plan.js';
import type { SweepPoint } from '../../store/tuning.js';
import type { AlgorithmEntry } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import { axisLength, combinations } from '../config/sweep.js';
import { MAX_SETTINGS } from '../limits.js';
import type { PlannedEntry } from './entry.js';

/** A sample gives up when this many points in a row have brought no new setting. */
const MAX_REPEATS = 2000;

interface Member {
  readonly setting: StoredSetting;
  readonly point?: SweepPoint;
}

/**
 * Expands the sweeps. A setting that appears twice keeps its first label, and belongs to every sweep that lists it.
 * A label that appears twice is refused. `origins` has the entry of each setting, by the setting's hash.
 */
export function planSettings(
  document: ConfigDocument,
  entries: readonly PlannedEntry[],
  warnings: string[],
): { settings: StoredSetting[]; origins: Map<string, PlannedEntry> } {
  const byHash = new Map<string, StoredSetting & { points: SweepPoint[] }>();
  const labels = new Set<string>();
  const origins = new Map<string, PlannedEntry>();
  for (const entry of entries) {
    const repeats = new Set<string>();
    // A continuous entry without a sample is here only if all that it sweeps is inactive, so that it is one setting.
    const { sample = entry.continuous ? 1 : 0 } = entry.written;
    const members = sample
      ? sampleOf(document, entry, sample, warnings)
      : entry.switches.length > 0
        ? ablationOf(entry)
        : gridOf(entry);
    for (const { setting, point } of members) {
      const twin = byHash.get(setting.hash);
      if (!twin) {
        if (labels.has(setting.label)) {
          document.refuse(
            entry.place,
            `two different settings are both called "${setting.label}". Give each its own "label".`,
          );
        }
        labels.add(setting.label);
        byHash.set(setting.hash, { ...setting, points: [] });
        origins.set(setting.hash, entry);
      } else if (twin.label !== setting.label) {
        repeats.add(`"${setting.label}" is the same setting as "${twin.label}"`);
      }
      if (twin && setting.ablations)
        byHash.set(setting.hash, { ...twin, ablations: [...(twin.ablations ?? []), ...setting.ablations] });
      if (point && entry.axes.length > 0) byHash.get(setting.hash)?.points.push(point);
    }
    if (repeats.size > 0) {
      const more = repeats.size > 1 ? ` So do ${repeats.size - 1} more of this entry.` : '';
      warnings.push(
        document.describe(entry.place, `${[...repeats][0]}, so it runs once, under that label.${more}`),
      );
    }
  }
  return { settings: [...byHash.values()], origins };
}

/** Counts without expanding, repeats included, and refuses too many. A continuous entry counts as its sample. */
export function countSettings(document: ConfigDocument, entries: readonly AlgorithmEntry[]): number {
  let total = 0;
  for (const [index, { sweep = {}, sample, ablation = [] }] of entries.entries()) {
    const place = ['algorithms', index];
    const lengths = Object.entries(sweep).map(([name, axis]) =>
      document.at([...place, 'sweep', name], () => axisLength(axis)),
    );
    total +=
      sample ?? (lengths.includes(Infinity) ? 1 : lengths.reduce((product, length) => product * length, 1));
    total += Object.keys(ablation).length;
    if (total > MAX_SETTINGS) {
      document.refuse(
        [...place, 'sweep'],
        `this makes ${total} settings, over the limit of ${MAX_SETTINGS}.`,
      );
    }
  }
  return total;
}

function gridOf(entry: PlannedEntry): Member[] {
  return combinations(entry.axes).map((values) => ({
    setting: entry.settingAt(values),
    point: { entry: entry.label, values },
  }));
}

/** The full algorithm, and then each variant. They are no sweep, since no two parameters change together. */
function ablationOf(entry: PlannedEntry): Member[] {
  const { label: name, switches } = entry;
  const variants = switches.map(([parameter, value]) => ({
    ...entry.settingAt({ [parameter]: value }),
    label: `${name} ${parameter}=${value}`,
  }));
  return [entry.settingAt({}), ...variants].map((setting, index) => ({
    setting: { ...setting, ablations: [{ name, full: index === 0 }] },
  }));
}

/** The first different settings of a space-filling sequence, so that a larger sample holds every smaller one. */
function sampleOf(document: ConfigDocument, entry: PlannedEntry, size: number, warnings: string[]): Member[] {
  const { label, space, place } = entry;
  const positionsAt = haltonSequence(space.length);
  const members = new Map<string, Member>();
  for (let index = 0, lastNew = 0; members.size < size && index - lastNew < MAX_REPEATS; index++) {
    const values = valuesAt(space, positionsAt(index));
    const setting = entry.settingAt(values);
    if (members.has(setting.hash)) continue;
    members.set(setting.hash, { setting, point: { entry: label, values, space } });
    lastNew = index;
  }
  if (members.size < size) {
    warnings.push(
      document.describe(
        [...place, 'sample'],
        `only ${members.size} different settings were found, not ${size}.`,
      ),
    );
  }
  return [...members.values()];
}

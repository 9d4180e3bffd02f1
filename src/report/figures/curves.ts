import type { PlannedSetting } from '../../store/results.js';
import type { Sample } from '../analysis/samples.js';
import { listed } from '../wording.js';
import { FREE_TOUR, markCaveats, OWN_TRACE } from './caveats.js';
import { type Effort, EVALUATIONS, effortOf } from './effort.js';
import type { Subject } from './figure.js';
import { shortened } from './lettering.js';
import type { Pen } from './palette.js';

/** The settings whose progress a plot can show, and what its reader must be told about them and about the rest. */
export interface Curves {
  readonly series: readonly Series[];
  readonly notes: readonly string[];
}

export interface Series {
  readonly label: string;
  /** Follows the label, and refers to one of the notes. */
  readonly mark: string;
  readonly pen: Pen;
  /** One for each instance of the plot. */
  readonly samples: readonly Sample[];
}

const REASONS = {
  reported: 'reported values have no runs',
  imported: 'imported runs have no trace',
  uncounted: 'no evaluations were counted',
};

/** Of the settings that have a pen and results on all these instances. */
export function curvesOf({ analysis, round, palette }: Subject, instances: readonly number[]): Curves {
  const effort = effortOf(round.budget);
  const candidates = [...palette].flatMap(([index, pen]) => {
    const setting = analysis.results.settings[index];
    const samples = instances.flatMap((instance) => round.samples[instance][index] ?? []);
    if (samples.length === 0 || samples.length < instances.length) return [];
    return [{ setting, pen, samples, reason: whyNoCurve(setting, samples, effort) }];
  });
  const shown = candidates.filter(({ reason }) => reason === null);
  const settings = shown.map(({ setting }) => setting);
  // Where all of them pack a tour, none has a head start on another.
  const allPack = settings.every(FREE_TOUR.concerns);
  const { marks, notes } = markCaveats(settings, allPack ? [OWN_TRACE] : [FREE_TOUR, OWN_TRACE]);
  if (allPack) notes.push('Each packs a tour that was built off the clock.');
  if (effort === EVALUATIONS && new Set(settings.map(({ algorithm }) => algorithm)).size > 1) {
    notes.push('An evaluation is not the same work in every algorithm.');
  }
  for (const [key, reason] of Object.entries(REASONS)) {
    const labels = candidates.flatMap((one) => (one.reason === key ? [shortened(one.setting.label)] : []));
    if (labels.length > 0) notes.push(`Not shown, since ${reason}: ${listed(labels)}.`);
  }
  const series = shown.map(({ setting, pen, samples }, k) => ({
    label: setting.label,
    mark: marks[k],
    pen,
    samples,
  }));
  return { series, notes };
}

function whyNoCurve(
  { origin, ownTrace }: PlannedSetting,
  samples: readonly Sample[],
  effort: Effort,
): keyof typeof REASONS | null {
  if (origin) return origin;
  if (effort !== EVALUATIONS) return null;
  const counted = !ownTrace && samples.some(({ runs }) => runs.some((run) => run.evaluations > 0));
  return counted ? null : 'uncounted';
}

import type { PlannedSetting } from '../../../store/results.js';
import type { Analysis, BudgetAnalysis } from '../../analysis/analysis.js';
import { mismatchOf } from '../../analysis/fairness.js';
import type { Sample } from '../../analysis/samples.js';
import { listed } from '../../wording.js';
import { type Label, shortenedApart } from './lettering.js';
import type { Palette } from './palette.js';

/** In the order of a report. */
export const FIGURE_KINDS = [
  'overview',
  'critical-difference',
  'profile',
  'scaling',
  'targets',
  'panels',
  'baseline',
  'heat-map',
  'effects',
  'fronts',
  'boxes',
  'convergence',
] as const;

export const AXIS_TYPES = ['linear', 'log'] as const;
export type AxisType = (typeof AXIS_TYPES)[number];

/** What every figure is drawn from. */
export interface Subject {
  readonly analysis: Analysis;
  readonly atBudget: BudgetAnalysis;
  readonly palette: Palette;
  /** The user's choice. Without one, each figure has the axes that suit its data. */
  readonly axis?: AxisType;
}

/** A figure that is not drawn until it is needed. */
export interface Sketch {
  readonly name: string;
  readonly kind: (typeof FIGURE_KINDS)[number];
  /** How to read it. */
  readonly caption: string;
  /** The width is in pixels. Type keeps its size at every width. */
  draw(width: number): Drawing;
}

/** A sketch whose name is a file name without its ending: safe on every system, and unique within a report. */
export interface Figure extends Sketch {
  /** A standalone SVG document for a screen, with the title and the notes. */
  svg(width?: number): string;
}

/** A plot, and the words that go with it. A screen shows them around the plot, and a paper in its caption. */
export interface Drawing {
  readonly title: string;
  /** What the plot looks like, for a reader who cannot see it. By default the title. */
  readonly description?: string;
  /** Caveats, and what the plot leaves out, in whole sentences. */
  readonly notes?: readonly string[];
  readonly width: number;
  readonly height: number;
  /** SVG markup. */
  readonly body: string;
}

/** A reason to read some settings of a plot with care. Their labels get the mark, and the plot gets the note. */
export interface Caveat {
  readonly mark: string;
  readonly note: string;
  concerns(setting: PlannedSetting, samples: readonly Sample[]): boolean;
}

const CAVEATS: readonly Caveat[] = [
  {
    mark: '‡',
    note: 'Reported values, with no runs to show or test.',
    concerns: ({ origin }) => origin === 'reported',
  },
  { mark: '§', note: 'Imported runs, not scored here.', concerns: ({ origin }) => origin === 'imported' },
  { mark: '*', note: 'Ran past its time limit.', concerns: (_, samples) => samples.some(({ late }) => late) },
];

const MISMATCHES = {
  'different-units': 'An evaluation is not the same work in every algorithm, so this is no fair comparison.',
  'different-scales': 'The hypervolumes may be on different scales, so this is no fair comparison.',
};

/** The labels of some settings in a plot of some instances, and the notes on what may bias that plot. */
export function labelsOf(
  { analysis, atBudget }: Subject,
  settings: readonly number[],
  instances: readonly number[],
  moreCaveats: readonly Caveat[] = [],
): { labels: Label[]; notes: string[] } {
  const all = [...CAVEATS, ...moreCaveats];
  const plotted = settings.map((index) => {
    const setting = analysis.results.settings[index];
    const samples = instances.flatMap((instance) => atBudget.samples[instance][index] ?? []);
    const caveats = all.filter(({ concerns }) => concerns(setting, samples));
    return { label: setting.label, caveats, conditions: samples.at(0)?.conditions };
  });
  const conditions = plotted.flatMap((one) => one.conditions ?? []);
  const mismatches = new Set(
    conditions.flatMap((a) => conditions.map((b): string | null => mismatchOf(a, b))),
  );
  const failing = shortenedApart(plotted.map(({ label }) => label)).filter(
    (_, k) => plotted[k].conditions?.failed,
  );
  return {
    labels: plotted.map(({ label, caveats }) => ({ label, mark: caveats.map(({ mark }) => mark).join('') })),
    notes: [
      ...all
        .filter((caveat) => plotted.some(({ caveats }) => caveats.includes(caveat)))
        .map(({ mark, note }) => `${mark} ${note}`),
      ...Object.entries(MISMATCHES).flatMap(([mismatch, note]) => (mismatches.has(mismatch) ? note : [])),
      ...(failing.length > 0 ? [`Failed runs of ${listed(failing)} are left out.`] : []),
    ],
  };
}

import type { PlannedSetting } from '../../../store/results.js';
import type { Analysis, Round } from '../../analysis/analysis.js';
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
  readonly round: Round;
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
  concerns(setting: PlannedSetting): boolean;
}

const ORIGINS: readonly Caveat[] = [
  {
    mark: '‡',
    note: 'Reported values, with no runs to show or test.',
    concerns: ({ origin }) => origin === 'reported',
  },
  { mark: '§', note: 'Imported runs, not scored here.', concerns: ({ origin }) => origin === 'imported' },
];

/** The label of a setting, and the marks of its caveats, which follow it and are never cut off. */
export interface Label {
  readonly label: string;
  readonly mark: string;
}

/** The labels of these settings, and the notes that explain their marks. */
export function labelsOf(
  { results }: Analysis,
  indices: readonly number[],
  caveats: readonly Caveat[] = ORIGINS,
): { labels: Label[]; notes: string[] } {
  const settings = indices.map((index) => results.settings[index]);
  const marksOf = (setting: PlannedSetting): string =>
    caveats.map(({ mark, concerns }) => (concerns(setting) ? mark : '')).join('');
  return {
    labels: settings.map((setting) => ({ label: setting.label, mark: marksOf(setting) })),
    notes: caveats
      .filter(({ concerns }) => settings.some(concerns))
      .map(({ mark, note }) => `${mark} ${note}`),
  };
}

import type { PlannedSetting } from '../../store/results.js';

/** A reason to read some settings of a plot with care. Their labels get the mark, and the plot gets the note. */
export interface Caveat {
  readonly mark: string;
  readonly note: string;
  concerns(setting: PlannedSetting): boolean;
}

export const REPORTED: Caveat = {
  mark: '‡',
  note: 'Reported values, with no runs to show or test.',
  concerns: ({ origin }) => origin === 'reported',
};

export const IMPORTED: Caveat = {
  mark: '§',
  note: 'Imported runs, not scored here.',
  concerns: ({ origin }) => origin === 'imported',
};

export const FREE_TOUR: Caveat = {
  mark: '◊',
  note: 'Packs a tour that was built off the clock, so it can seem to lead early.',
  concerns: ({ needsTour }) => needsTour,
};

export const OWN_TRACE: Caveat = {
  mark: '¶',
  note: "This curve is the solver's own word: only its final solution was scored.",
  concerns: ({ ownTrace }) => ownTrace === true,
};

/** What follows the label of each setting, and the notes that explain those marks. */
export function markCaveats(
  settings: readonly PlannedSetting[],
  caveats: readonly Caveat[],
): { marks: string[]; notes: string[] } {
  return {
    marks: settings.map((setting) =>
      caveats.map(({ mark, concerns }) => (concerns(setting) ? mark : '')).join(''),
    ),
    notes: caveats
      .filter(({ concerns }) => settings.some(concerns))
      .map(({ mark, note }) => `${mark} ${note}`),
  };
}

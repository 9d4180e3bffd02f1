import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import type { StoredTuning } from '../../store/tuning.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, spacedTicks, tickText } from '../figures/axes.js';
import { INK, plotted } from '../figures/drawing.js';
import type { Sketch } from '../figures/figure.js';
import type { Landscape } from './landscape.js';

const HEIGHT = 250;
const MARGIN_LEFT = 66;

/** How good the leading setting of a search was, run by run. There is none for a sample. */
export function progressFigure(
  entry: string,
  { settings, informative }: Landscape,
  tuning: StoredTuning | null,
): Sketch[] {
  const estimates = new Map(settings.map(({ label, estimate }) => [label, estimate]));
  const leaders = (tuning?.progress ?? []).flatMap(({ runs, best }) =>
    estimates.has(best) ? [[runs, estimates.get(best) as number]] : [],
  );
  if (!tuning || leaders.length === 0) return [];
  const steps = [[0, settings[0].estimate], ...leaders, [tuning.runs, leaders[leaders.length - 1][1]]];
  const gaps = steps.map(([, gap]) => gap);
  const draw: Sketch['draw'] = (width) => ({
    title: `${entry}: progress of the search`,
    width,
    height: HEIGHT,
    notes: [
      informative
        ? 'These gaps come from the runs that chose the settings, and flatter them.'
        : 'These differences cannot be told from noise.',
    ],
    body: plotted({
      width,
      height: HEIGHT,
      marginLeft: MARGIN_LEFT,
      marginRight: 28,
      marginBottom: BOTTOM_MARGIN,
      x: {
        ticks: spacedTicks([0, tuning.runs], width - MARGIN_LEFT - 28),
        tickFormat: tickText,
        label: 'Runs',
        line: true,
        ...LABEL_BELOW,
      },
      y: {
        domain: padded(min(gaps), max(gaps)),
        grid: true,
        ticks: 5,
        tickFormat: tickText,
        ...labelBeside('Modelled gap (%)', MARGIN_LEFT),
      },
      marks: [Plot.line(steps, { curve: 'step-after', stroke: INK, strokeWidth: 1.8 })],
    }),
  });
  const caption =
    'The setting that looked best after so many runs, starting from the first one tried, with the gap that the model of all runs gives it.';
  return [{ name: `progress-${entry}`, kind: 'effects', caption, draw }];
}

import * as Plot from '@observablehq/plot';
import { gapPercent } from '../analysis/references.js';
import type { Sample } from '../analysis/samples.js';
import { leftOutSentence, referenceSentence, sentences } from '../tables/captions.js';
import { counted } from '../wording.js';
import { BOTTOM_MARGIN, followRun, labelBeside, timeAxis, timeGrid } from './axes.js';
import { type Drawing, legend, plotted } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { shortened } from './lettering.js';
import { selectionSentence } from './palette.js';

/** Gaps in percent. */
const TARGETS = [10, 5, 2, 1, 0.5, 0.1];
/** A value that lies exactly on a target has reached it, however the division rounds. */
const TOLERANCE = 1e-9;
const HEIGHT = 310;
const MARGIN_LEFT = 62;

/** None where no instance has both a gap and results of every algorithm. */
export function targetFigure(subject: Subject): Sketch[] {
  const { analysis, round } = subject;
  const instances = round.ranking.instances.filter((instance) => analysis.references[instance].value);
  if (instances.length === 0) return [];
  const caption = sentences(
    `The share of six targets that the done runs have reached, averaged over ${counted(instances.length, 'instance')}. The targets are gaps of ${TARGETS.join(', ')}%.`,
    selectionSentence(analysis, subject.palette),
    referenceSentence(analysis),
    leftOutSentence(analysis, round.ranking),
  );
  return [{ name: 'targets', kind: 'targets', caption, draw: () => draw(subject, instances) }];
}

/** At each moment, with every instance weighing the same however many of its runs are done. */
export function sharesReached(
  { analysis }: Subject,
  samples: readonly Sample[],
  times: readonly number[],
): number[] {
  const shares = times.map(() => 0);
  for (const { runs } of samples) {
    const reference = analysis.references[runs[0].instance].value;
    const weight = 1 / (TARGETS.length * runs.length * samples.length);
    for (const run of runs) {
      followRun(run, times, (moment, objective) => {
        const gap = gapPercent(objective, reference, analysis.results.problem) as number;
        for (const target of TARGETS) if (gap <= target + TOLERANCE) shares[moment] += weight;
      });
    }
  }
  return shares;
}

function draw(subject: Subject, instances: readonly number[]): Drawing {
  const { analysis, round, palette } = subject;
  const series = [...palette].map(([setting, pen]) => ({
    pen,
    label: shortened(analysis.results.settings[setting].label),
    samples: instances.map((instance) => round.samples[instance][setting] as Sample),
  }));
  const times = timeGrid(series.flatMap(({ samples }) => samples));
  const curves = series.map(({ samples }) => sharesReached(subject, samples, times));
  const highest = Math.max(...curves.flat());
  const body = plotted({
    height: HEIGHT,
    marginLeft: MARGIN_LEFT,
    marginRight: 24,
    marginBottom: BOTTOM_MARGIN,
    x: { ...timeAxis(times), line: true },
    y: {
      domain: [0, [0.1, 0.25, 0.5].find((top) => highest < top) ?? 1],
      insetBottom: 4,
      grid: true,
      ticks: 5,
      tickFormat: '.0%',
      ...labelBeside('Targets reached', MARGIN_LEFT),
    },
    marks: series.map(({ pen }, k) =>
      Plot.line(
        curves[k].map((share, moment) => [times[moment], share]),
        { curve: 'step-after', stroke: pen.colour, strokeDasharray: pen.dash, strokeWidth: 1.8 },
      ),
    ),
  });
  const key = legend(series, HEIGHT);
  return { title: 'Targets reached over time', height: HEIGHT + key.height, body: body + key.svg };
}

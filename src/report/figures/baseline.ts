import * as Plot from '@observablehq/plot';
import { max, min } from 'simple-statistics';
import type { BaselineComparison, Difference } from '../analysis/baseline.js';
import { referenceLegend, sentences } from '../tables/captions.js';
import { counted } from '../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, linearAxis, padded } from './drawing/axes.js';
import { marginFor, markerStyle, withLegend } from './drawing/charts.js';
import { type Drawing, labelsOf, type Sketch, type Subject } from './drawing/figure.js';
import { type Label, shortenedApart, textWidth } from './drawing/lettering.js';
import { GREY, GREY_PEN } from './drawing/palette.js';
import { plotted, TOP_MARGIN } from './drawing/svg.js';

/** In pixels. */
const MAX_SIDE = 340;

const FINDINGS = {
  differs: { label: 'shown to differ', marker: 'circle', hollow: false },
  notShown: { label: 'not shown to differ', marker: 'circle', hollow: true },
  untested: { label: 'untested', marker: 'times', hollow: true },
} as const;

/** One instance: the baseline's gap in percent across, and the other setting's up. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly finding: keyof typeof FINDINGS;
}

/** A scatter plot of each setting against the baseline. None without a baseline. */
export function baselineFigures(subject: Subject): Sketch[] {
  const { analysis, atBudget } = subject;
  const reference = atBudget.baseline.length > 0 && referenceLegend(analysis);
  return atBudget.baseline.flatMap((comparison): Sketch[] => {
    const points = pointsOf(subject, comparison);
    if (points.length === 0) return [];
    const lacking = atBudget.instances.length - points.length;
    const caption = sentences(
      "Each point is an instance, placed by the gaps of the two means. Below the diagonal, the baseline's mean is the worse. A point's shape gives the test on that instance.",
      reference,
      lacking > 0 && `Not shown, since one of the two has no gap there: ${counted(lacking, 'instance')}.`,
    );
    const name = `baseline-${analysis.results.settings[comparison.setting].label}`;
    return [{ name, kind: 'baseline', caption, draw: (width) => draw(subject, comparison, points, width) }];
  });
}

function pointsOf({ atBudget }: Subject, { setting, baseline, byInstance }: BaselineComparison): Point[] {
  return byInstance.flatMap((difference, instance) => {
    const [x, y] = [baseline, setting].map((one) => atBudget.samples[instance][one]?.gapPercent ?? null);
    return difference && x !== null && y !== null ? [{ x, y, finding: findingOf(difference) }] : [];
  });
}

function findingOf({ outcome }: Difference): Point['finding'] {
  if (outcome === 'better' || outcome === 'worse') return 'differs';
  return outcome === 'not-different' ? 'notShown' : 'untested';
}

function draw(subject: Subject, comparison: BaselineComparison, points: Point[], width: number): Drawing {
  const { labels, notes } = labelsOf(
    subject,
    [comparison.setting, comparison.baseline],
    subject.atBudget.instances,
  );
  const gaps = points.flatMap(({ x, y }) => [x, y]);
  // Both axes have one scale, so that the line of equal means is the diagonal.
  const domain = padded(min(gaps), max(gaps));
  const scale = linearAxis(domain, Math.min(MAX_SIDE, 0.6 * width));
  const labelMargin = marginFor(scale, 'Gap');
  const side = Math.min(MAX_SIDE, width - 2 * labelMargin);
  const margin = (width - side) / 2;
  const height = TOP_MARGIN + side + BOTTOM_MARGIN;
  // The title has both labels, so one that is too long for its axis is given by its role.
  const gapOf = ({ label, mark }: Label, role: string): string =>
    `Gap of ${textWidth([label]) <= side - 90 ? label : role}${mark} (%)`;
  const pen = subject.palette.get(comparison.setting) ?? GREY_PEN;
  const findings = Object.entries(FINDINGS)
    .map(([finding, { label, ...marker }]) => ({
      label,
      mark: '',
      pen: { ...pen, ...marker },
      dots: points.filter((point) => point.finding === finding),
    }))
    .filter(({ dots }) => dots.length > 0);
  const axis = { ...scale, grid: true, line: true };
  const body = plotted({
    width,
    height,
    marginLeft: margin,
    marginRight: margin,
    marginBottom: BOTTOM_MARGIN,
    x: { ...axis, label: gapOf(labels[1], 'the baseline'), ...LABEL_BELOW },
    y: { ...axis, ...labelBeside(gapOf(labels[0], 'the algorithm'), labelMargin) },
    marks: [
      Plot.line(
        domain.map((end) => [end, end]),
        { stroke: GREY },
      ),
      findings.map(({ dots, pen }) => Plot.dot(dots, { x: 'x', y: 'y', ...markerStyle(pen) })),
    ],
  });
  const [own, base] = shortenedApart(labels.map(({ label }) => label));
  const below = points.filter(({ x, y }) => y < x).length;
  return {
    ...withLegend({ width, height, body }, findings, false),
    title: `${own} against the baseline ${base}`,
    description: `A scatter plot of the gaps on ${counted(points.length, 'instance')}, of which ${below} lie below the diagonal.`,
    notes,
  };
}

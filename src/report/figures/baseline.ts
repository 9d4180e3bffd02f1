import * as Plot from '@observablehq/plot';
import type { BaselineComparison, Difference } from '../analysis/baseline.js';
import { referenceLegend, sentences } from '../tables/captions.js';
import { counted } from '../wording.js';
import { BOTTOM_MARGIN, LABEL_BELOW, labelBeside, padded, spacedTicks, tickText } from './axes.js';
import { IMPORTED, markCaveats, REPORTED } from './caveats.js';
import { type Drawing, INK, plotted, TITLE_HEIGHT } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { shortened, textWidth } from './lettering.js';
import { GREY } from './palette.js';

const LARGEST_SIDE = 340;
const MARGIN_TOP = TITLE_HEIGHT + 6;

const FINDINGS = {
  significant: '● significant',
  notSignificant: '○ not significant',
  untested: '× not tested',
};

/** One instance: the baseline's gap in percent across, and the other setting's up. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly finding: keyof typeof FINDINGS;
}

/** A scatter plot of each setting against the baseline. None without a baseline. */
export function baselineFigures(subject: Subject): Sketch[] {
  const { analysis, round } = subject;
  const reference = round.baseline.length > 0 && referenceLegend(analysis);
  return round.baseline.flatMap((comparison): Sketch[] => {
    const points = pointsOf(subject, comparison);
    if (points.length === 0) return [];
    const lacking = round.instances.length - points.length;
    const caption = sentences(
      "Each point is an instance, placed by the gaps of the two means. The line marks equal means, and a point's shape gives the test against the baseline on that instance.",
      reference,
      lacking > 0 && `Not shown, since one of the two has no gap there: ${counted(lacking, 'instance')}.`,
    );
    const name = `baseline-${analysis.results.settings[comparison.setting].label}`;
    return [{ name, kind: 'baseline', caption, draw: (width) => draw(subject, comparison, points, width) }];
  });
}

function pointsOf({ round }: Subject, { setting, baseline, byInstance }: BaselineComparison): Point[] {
  return byInstance.flatMap((difference, instance) => {
    const [x, y] = [baseline, setting].map((one) => round.samples[instance][one]?.gapPercent ?? null);
    return difference && x !== null && y !== null ? [{ x, y, finding: findingOf(difference) }] : [];
  });
}

function findingOf({ outcome }: Difference): Point['finding'] {
  if (outcome === 'better' || outcome === 'worse') return 'significant';
  return outcome === 'not-different' ? 'notSignificant' : 'untested';
}

function draw(subject: Subject, comparison: BaselineComparison, points: Point[], width: number): Drawing {
  const settings = [comparison.setting, comparison.baseline].map((k) => subject.analysis.results.settings[k]);
  const { marks, notes } = markCaveats(settings, [REPORTED, IMPORTED]);
  const gaps = points.flatMap(({ x, y }) => [x, y]);
  // Both axes have one scale, so that the line of equal means is the diagonal.
  const domain = padded(
    gaps.reduce((a, b) => Math.min(a, b)),
    gaps.reduce((a, b) => Math.max(a, b)),
  );
  const ticks = spacedTicks(domain, Math.min(LARGEST_SIDE, 0.7 * width));
  const labelMargin = textWidth(ticks.map(tickText)) + 34;
  const side = Math.min(LARGEST_SIDE, width - 2 * labelMargin);
  const marginLeft = (width - side) / 2;
  const height = MARGIN_TOP + side + BOTTOM_MARGIN;
  const [own, base] = settings.map(({ label }, k) => shortened(label, side - 90) + marks[k]);
  const colour = subject.palette.get(comparison.setting)?.colour ?? INK;
  const having = (finding: Point['finding']): Point[] => points.filter((point) => point.finding === finding);
  const dot = { x: 'x', y: 'y', r: 3.5, stroke: colour };
  const axis = { domain, ticks, tickFormat: tickText, grid: true, line: true };
  const body = plotted({
    width,
    height,
    marginTop: MARGIN_TOP,
    marginLeft,
    marginRight: marginLeft,
    marginBottom: BOTTOM_MARGIN,
    x: { ...axis, label: `Gap of ${base} (%)`, ...LABEL_BELOW },
    y: { ...axis, ...labelBeside(`Gap of ${own} (%)`, labelMargin) },
    marks: [
      Plot.line(
        domain.map((end) => [end, end]),
        { stroke: GREY },
      ),
      Plot.dot(having('significant'), { ...dot, fill: colour, fillOpacity: 0.8 }),
      Plot.dot(having('notSignificant'), dot),
      Plot.dot(having('untested'), { ...dot, symbol: 'times' }),
    ],
  });
  const key = Object.entries(FINDINGS).filter(([finding]) =>
    points.some((point) => point.finding === finding),
  );
  const reading = `Below the line, ${own} is better.`;
  const title = `${settings[0].label} against ${settings[1].label}`;
  return { title, width, height, body, notes: [reading, key.map(([, words]) => words).join(', '), ...notes] };
}

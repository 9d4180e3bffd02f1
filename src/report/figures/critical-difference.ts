import type { TestOutcome } from '../../statistics/mean-comparison.js';
import type { RankedSetting } from '../analysis/ranking.js';
import { leftOutSentence, sentences } from '../tables/captions.js';
import { listed } from '../wording.js';
import type { Point } from './drawing/charts.js';
import { type Drawing, labelsOf, type Sketch, type Subject } from './drawing/figure.js';
import { labelLines, rowHeightFor, shortenedApart, textWidth } from './drawing/lettering.js';
import { GREY, INK } from './drawing/palette.js';
import { svgText } from './drawing/svg.js';

const MAX_PLACES = 12;
/** The axis takes at least this share of the width, and the labels the rest. */
const AXIS_SHARE = 0.3;
const AXIS_Y = 26;
const BAR_SPACING = 8;
/** From the end of the axis to a label. */
const LEAD = 18;

/** Places of which none is shown to be better than a later one. */
interface Bar {
  readonly members: readonly number[];
  /** False where the results were too few for a test. */
  readonly tested: boolean;
}

/** Demšar's diagram of mean ranks, with the bars taken from the report's tests. None where there are no ranks across instances. */
export function criticalDifferenceFigure(subject: Subject): Sketch[] {
  const { analysis, atBudget } = subject;
  const { test, places: all } = atBudget.ranking;
  if (!test) return [];
  const places = all.slice(0, MAX_PLACES);
  const outcome = (a: number, b: number): TestOutcome =>
    atBudget.ranking.outcome(places[a].setting, places[b].setting);
  const bars = [
    ...cliques(places.length, (a, b) => outcome(a, b) !== 'better' && outcome(a, b) !== 'untested').map(
      (members) => ({ members, tested: true }),
    ),
    ...cliques(places.length, (a, b) => outcome(a, b) === 'untested').map((members) => ({
      members,
      tested: false,
    })),
  ];
  const caption = sentences(
    `On these instances, an algorithm is shown to be better than each to its right (α = ${analysis.alpha}), unless both have a dot on one bar.`,
    bars.some(({ tested }) => !tested) && 'A dotted bar joins those that could not be tested.',
    all.length > MAX_PLACES && `Shown are the best ${MAX_PLACES} of ${all.length}.`,
    leftOutSentence(analysis, atBudget.ranking),
  );
  return [
    {
      name: 'critical-difference',
      kind: 'critical-difference',
      caption,
      draw: (width) => draw(subject, places, bars, width),
    },
  ];
}

/**
 * Sets of indices in which all pairs are joined, and which between them hold every joined pair. A set need not be a
 * run of neighbours, since the tests do not order the algorithms exactly as their ranks do. `joined` gets a < b.
 */
export function cliques(count: number, joined: (a: number, b: number) => boolean): number[][] {
  const sets: number[][] = [];
  for (let first = 0; first < count; first++) {
    for (let last = count - 1; last > first; last--) {
      if (!joined(first, last) || sets.some((set) => set.includes(first) && set.includes(last))) continue;
      const set = [first, last];
      for (let other = first + 1; other < count; other++) {
        if (set.every((one) => one !== other && joined(Math.min(one, other), Math.max(one, other))))
          set.push(other);
      }
      sets.push(set.sort((a, b) => a - b));
    }
  }
  return sets;
}

function draw(
  subject: Subject,
  places: readonly RankedSetting[],
  bars: readonly Bar[],
  width: number,
): Drawing {
  const { atBudget, palette } = subject;
  const ranks = places.map((place) => place.meanRank);
  const { labels: plain, notes } = labelsOf(
    subject,
    places.map(({ setting }) => setting),
    atBudget.ranking.instances,
  );
  const ranked = plain.map(({ label, mark }, k) => ({ label, mark: `${mark} (${ranks[k].toFixed(2)})` }));
  const labelRoom = (1 - AXIS_SHARE) * width - 2 * LEAD - 4;
  const labels = labelLines(ranked, labelRoom);
  // Long labels all go on one side, which keeps the axis wide and the type at its size.
  const half = Math.ceil(places.length / 2);
  const twoSided =
    textWidth(labels.slice(0, half).flat()) + textWidth(labels.slice(half).flat()) <= labelRoom;
  const onLeft = twoSided ? half : places.length;
  const left = textWidth(labels.slice(0, onLeft).flat()) + LEAD + 2;
  const right = width - textWidth(labels.slice(onLeft).flat()) - LEAD - 2;
  const all = atBudget.ranking.places.length;
  const last = places.length === all ? all : Math.max(2, Math.ceil(ranks[ranks.length - 1]));
  const x = (rank: number): number => left + ((rank - 1) / (last - 1)) * (right - left);

  const parts = [
    line(
      [
        [left, AXIS_Y],
        [right, AXIS_Y],
      ],
      INK,
      1,
    ),
  ];
  const step = Math.ceil((last - 1) / ((right - left) / 26));
  for (let rank = 1; rank <= last; rank += step) {
    parts.push(
      line(
        [
          [x(rank), AXIS_Y - 5],
          [x(rank), AXIS_Y],
        ],
        INK,
        1,
      ),
    );
    parts.push(svgText(x(rank), AXIS_Y - 14, String(rank), 'text-anchor="middle"'));
  }
  const rowHeight = rowHeightFor(labels);
  const firstRow = AXIS_Y + 8 + BAR_SPACING * bars.length;
  for (const [k, { setting, meanRank }] of places.entries()) {
    const isLeft = k < onLeft;
    const y = firstRow + rowHeight * (0.5 + (isLeft ? k : places.length - 1 - k));
    const end = isLeft ? left - LEAD : right + LEAD;
    const colour = palette.get(setting)?.colour ?? GREY;
    parts.push(
      line(
        [
          [x(meanRank), AXIS_Y],
          [x(meanRank), y],
          [end + (isLeft ? 5 : -5), y],
        ],
        colour,
        1.4,
      ),
    );
    parts.push(svgText(end, y, labels[k], isLeft ? 'text-anchor="end"' : ''));
  }
  for (const [k, { members, tested }] of bars.entries()) {
    const y = AXIS_Y + 10 + BAR_SPACING * k;
    const dots = members.map((member): Point => [x(ranks[member]), y]);
    parts.push(line(dots, INK, 2.2, tested ? '' : ' stroke-dasharray="2 3"'));
    parts.push(...dots.map(([at]) => `<circle cx="${at.toFixed(1)}" cy="${y}" r="2.8"/>`));
  }
  const order = shortenedApart(plain.map(({ label }) => label)).map((label, k) => label + ranked[k].mark);
  return {
    title: 'Mean ranks',
    description: `An axis of mean ranks, with ${listed(order, MAX_PLACES)} on it.`,
    width,
    height: firstRow + rowHeight * onLeft + 2,
    body: parts.join(''),
    notes,
  };
}

function line(points: readonly Point[], colour: string, width: number, attributes: string = ''): string {
  const path = points.map((point) => point.map((value) => value.toFixed(1)).join(',')).join(' ');
  return `<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${width}"${attributes}/>`;
}

import type { Place } from '../analysis/ranking.js';
import { friedmanSentence, leftOutSentence, sentences } from '../tables/captions.js';
import { IMPORTED, markCaveats, REPORTED } from './caveats.js';
import { type Drawing, INK, line, TITLE_HEIGHT, text } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { shortened, textWidth } from './lettering.js';
import { GREY } from './palette.js';

const MOST_PLACES = 12;
/** The axis takes at least this share of the width, and the labels the rest. */
const AXIS_SHARE = 0.3;
const BAR_SPACING = 8;
const ROW_HEIGHT = 22;
const AXIS_Y = TITLE_HEIGHT + 52;
const PEN = { colour: INK };

/** Demšar's diagram. None where there is no Friedman test. */
export function criticalDifferenceFigure(subject: Subject): Sketch[] {
  const { analysis, round } = subject;
  const { test, places } = round.ranking;
  if (!test) return [];
  const caption = sentences(
    'Mean ranks, the best on the left. A bar joins algorithms that do not differ significantly.',
    places.length > MOST_PLACES && `Shown are the best ${MOST_PLACES} of ${places.length}.`,
    friedmanSentence(analysis, round.ranking),
    leftOutSentence(analysis, round.ranking),
  );
  // Nemenyi's test follows only a significant Friedman test.
  const reach = test.p < analysis.alpha ? test.criticalDifference : Infinity;
  const drawing = (width: number): Drawing =>
    draw(subject, places.slice(0, MOST_PLACES), { difference: test.criticalDifference, reach }, width);
  return [{ name: 'critical-difference', kind: 'critical-difference', caption, draw: drawing }];
}

/** The longest stretches of ascending ranks that span less than `reach`, as their first and last rank. */
export function cliques(ranks: readonly number[], reach: number): [number, number][] {
  const ends = ranks.map((rank) => ranks.findLastIndex((other) => other - rank < reach));
  return ends.flatMap((end, k): [number, number][] =>
    end > k && end !== ends[k - 1] ? [[ranks[k], ranks[end]]] : [],
  );
}

function draw(
  { analysis, round, palette }: Subject,
  places: readonly Place[],
  { difference, reach }: { difference: number; reach: number },
  width: number,
): Drawing {
  const shortestAxis = AXIS_SHARE * width;
  const labelRoom = width - shortestAxis - 56 - textWidth(['‡ (10.00)']);
  const ranks = places.map((place) => place.meanRank);
  const settings = places.map(({ setting }) => analysis.results.settings[setting]);
  const { marks, notes } = markCaveats(settings, [REPORTED, IMPORTED]);
  const labels = settings.map(
    ({ label }, k) => `${shortened(label, labelRoom)}${marks[k]} (${ranks[k].toFixed(2)})`,
  );
  // Long labels all go on one side, which keeps the axis wide and the type at its size.
  const twoSided = 2 * (textWidth(labels) + 28) + shortestAxis <= width;
  const onLeft = twoSided ? Math.ceil(places.length / 2) : places.length;
  const left = textWidth(labels.slice(0, onLeft)) + 28;
  const rightMargin = textWidth(labels.slice(onLeft)) + 28;
  const right = width - rightMargin;
  const all = round.ranking.places.length;
  const last = places.length === all ? all : Math.max(2, Math.ceil(ranks[ranks.length - 1]));
  const x = (rank: number): number => left + ((rank - 1) / (last - 1)) * (right - left);
  const across = (from: number, to: number, y: number): number[][] => [
    [from, y],
    [to, y],
  ];
  const upright = (at: number, from: number, to: number): number[][] => [
    [at, from],
    [at, to],
  ];

  const parts = [line(across(left, right, AXIS_Y), PEN, 1)];
  const step = Math.ceil((last - 1) / ((right - left) / 26));
  for (let rank = 1; rank <= last; rank += step) {
    parts.push(line(upright(x(rank), AXIS_Y - 5, AXIS_Y), PEN, 1));
    parts.push(text(x(rank), AXIS_Y - 14, String(rank), 'text-anchor="middle"'));
  }
  const rulerY = AXIS_Y - 32;
  const fits = 1 + difference <= last;
  parts.push(text(left, fits ? rulerY - 12 : rulerY, `CD = ${difference.toFixed(2)}`));
  if (fits) {
    parts.push(line(across(left, x(1 + difference), rulerY), PEN, 1.5));
    for (const end of [left, x(1 + difference)])
      parts.push(line(upright(end, rulerY - 4, rulerY + 4), PEN, 1.5));
  }

  const bars = cliques(ranks, reach);
  const firstLabelY = AXIS_Y + 22 + BAR_SPACING * bars.length;
  for (const [k, { setting, meanRank }] of places.entries()) {
    const isLeft = k < onLeft;
    const y = firstLabelY + ROW_HEIGHT * (isLeft ? k : places.length - 1 - k);
    const end = isLeft ? left - 12 : right + 12;
    const pen = palette.get(setting) ?? { colour: GREY };
    parts.push(line([...upright(x(meanRank), AXIS_Y, y), [end, y]], pen, 1.6));
    parts.push(text(end + (isLeft ? -5 : 5), y, labels[k], isLeft ? 'text-anchor="end"' : ''));
  }
  for (const [k, [from, to]] of bars.entries()) {
    parts.push(line(across(x(from) - 4, x(to) + 4, AXIS_Y + 11 + BAR_SPACING * k), PEN, 3.5));
  }
  return {
    title: 'Mean ranks and critical difference',
    height: firstLabelY + ROW_HEIGHT * onLeft,
    body: parts.join(''),
    width,
    notes,
  };
}

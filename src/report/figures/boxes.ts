import * as Plot from '@observablehq/plot';
import { isMinimised } from '../../problem/problem.js';
import type { Sample } from '../analysis/samples.js';
import { measure, sentences } from '../tables/captions.js';
import { fixed, objectiveDecimals } from '../tables/numbers.js';
import { BOTTOM_MARGIN, farBehind, LABEL_BELOW, padded, spacedTicks, tickText } from './axes.js';
import { IMPORTED, markCaveats, REPORTED } from './caveats.js';
import { type Drawing, INK, plotHeight, plotted, TITLE_HEIGHT } from './drawing.js';
import type { Sketch, Subject } from './figure.js';
import { SMALL_FONT_SIZE, shortened, textWidth } from './lettering.js';
import { GREY } from './palette.js';

const MOST_BOXES = 15;
const MOST_DOTS = 30;
/** Few boxes get more room each, up to the height of the convergence plot that stands beside them. */
const ROW_HEIGHT = { least: 20, most: 56 };
const TALLEST_BOX = 22;
/** The most of the width that the labels take. */
const LABEL_SHARE = 0.5;

interface Box extends Sample {
  readonly row: number;
  readonly colour: string;
}

/** None where the instance has no run. */
export function boxFigure(subject: Subject, instance: number): Sketch[] {
  const { analysis, round, palette } = subject;
  const present = round.samples[instance].filter((sample) => sample !== null);
  if (present.every(({ reported }) => reported)) return [];
  const leading = present.toSorted((a, b) => b.meanScore - a.meanScore);
  // Few algorithms keep their order from instance to instance. Of many, those with a colour are always shown.
  const coloured = leading.filter(({ setting }) => palette.has(setting));
  const chosen = new Set([...new Set([...coloured, ...leading])].slice(0, MOST_BOXES));
  const shown = present.length > MOST_BOXES ? leading.filter((sample) => chosen.has(sample)) : present;
  const caption = sentences(
    `Boxes span the quartiles, with a bar at the median; whiskers reach the worst and the best run. Dots are runs, where there are at most ${MOST_DOTS}.`,
    shown.length < present.length && `Shown are ${MOST_BOXES} leading settings of ${present.length}.`,
  );
  const name = `boxes-${analysis.results.instances[instance].name}`;
  return [{ name, kind: 'boxes', caption, draw: (width) => draw(subject, instance, shown, width) }];
}

function draw(subject: Subject, instance: number, samples: readonly Sample[], width: number): Drawing {
  const { analysis, round, palette } = subject;
  const { results, references } = analysis;
  const settings = samples.map(({ setting }) => results.settings[setting]);
  const { marks, notes } = markCaveats(settings, [REPORTED, IMPORTED]);
  const labels = settings.map(({ label }, k) => shortened(label, LABEL_SHARE * width) + marks[k]);
  const behind = farBehind(samples);
  const all = samples.map(
    (sample, row): Box => ({ ...sample, row, colour: palette.get(sample.setting)?.colour ?? GREY }),
  );
  const inView = all.filter(({ row }) => !behind.has(samples[row]));
  const boxes = inView.filter(({ reported }) => !reported);
  const [low, high] = [Math.min(...inView.map((box) => box.min)), Math.max(...inView.map((box) => box.max))];
  const { value, source } = references[instance];
  const near =
    value !== null && source !== 'best-found' && Math.abs(2 * value - low - high) <= 3 * (high - low);
  const known = near ? [value] : [];
  const domain = padded(Math.min(low, ...known), Math.max(high, ...known));
  const dots = boxes.flatMap(({ runs, row, colour }) =>
    runs.length > MOST_DOTS
      ? []
      : [...new Set(runs.map((run) => run.objective))].map((x) => ({ x, row, colour })),
  );
  const minimised = isMinimised(results.problem);
  const decimals = objectiveDecimals(round.samples[instance]);
  const offScale = (box: Box): string => {
    const words = `${box.reported ? 'mean' : 'median'} ${fixed(box.median, decimals).replace('-', '−')}`;
    return minimised ? `${words} →` : `← ${words}`;
  };
  const { name, direction } = measure(analysis);
  const rowHeight = Math.max(
    ROW_HEIGHT.least,
    Math.min(ROW_HEIGHT.most, Math.floor((plotHeight(width) - 60) / samples.length)),
  );
  const height = TITLE_HEIGHT + 14 + BOTTOM_MARGIN + rowHeight * samples.length;
  const marginLeft = textWidth(labels) + 12;
  const tickWidth = textWidth([tickText(Number(domain[1].toPrecision(7)))]);
  const clearance = Math.max(3, (0.9 * rowHeight - TALLEST_BOX) / 2);
  const inset = { insetTop: clearance, insetBottom: clearance };
  const marginRight = Math.max(34, tickWidth / 2);
  const axisWidth = width - marginLeft - marginRight;
  const label =
    textWidth([`${name} (${direction})`]) < axisWidth + 2 * marginRight ? `${name} (${direction})` : name;
  const body = plotted({
    width,
    height,
    marginTop: TITLE_HEIGHT + 14,
    marginLeft,
    marginRight,
    marginBottom: BOTTOM_MARGIN,
    color: { type: 'identity' },
    x: {
      domain,
      grid: true,
      line: true,
      ticks: spacedTicks(domain, axisWidth),
      tickFormat: tickText,
      label,
      ...LABEL_BELOW,
    },
    y: {
      type: 'band',
      domain: [...samples.keys()],
      label: null,
      tickSize: 0,
      tickFormat: (row) => labels[row],
    },
    marks: [
      Plot.ruleX(known, { stroke: INK, strokeDasharray: '3 3' }),
      Plot.text(known, {
        x: (x) => x,
        text: () => 'best known',
        frameAnchor: 'top',
        dy: -13,
        fontSize: SMALL_FONT_SIZE,
      }),
      Plot.ruleY(boxes, { y: 'row', x1: 'min', x2: 'max', stroke: 'colour' }),
      Plot.barX(boxes, {
        y: 'row',
        x1: 'q1',
        x2: 'q3',
        fill: 'colour',
        fillOpacity: 0.25,
        stroke: 'colour',
        ...inset,
      }),
      Plot.dot(dots, { y: 'row', x: 'x', r: 2.2, fill: 'colour', fillOpacity: 0.75 }),
      Plot.dot(
        inView.filter(({ reported }) => reported),
        { y: 'row', x: 'mean', r: 4, symbol: 'diamond2', stroke: 'colour' },
      ),
      Plot.tickX(boxes, { y: 'row', x: 'median', stroke: 'colour', strokeWidth: 2.5, ...inset }),
      Plot.text(
        all.filter((box) => !inView.includes(box)),
        {
          y: 'row',
          text: offScale,
          frameAnchor: minimised ? 'right' : 'left',
          fontSize: SMALL_FONT_SIZE,
          fill: '#555555',
        },
      ),
    ],
  });
  return { title: results.instances[instance].name, width, height, body, notes };
}

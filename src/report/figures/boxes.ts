import * as Plot from '@observablehq/plot';
import { isMinimised } from '../../problem/problem.js';
import type { Sample } from '../analysis/samples.js';
import { objectiveWords, sentences } from '../tables/captions.js';
import { fixed, objectiveDecimals } from '../tables/numbers.js';
import { listed, withMinusSign } from '../wording.js';
import { farBehind, linearAxis, padded } from './drawing/axes.js';
import { chartHeight, namedRule, rowChart } from './drawing/charts.js';
import { type Drawing, labelsOf, type Sketch, type Subject } from './drawing/figure.js';
import { SMALL_FONT_SIZE, shortenedApart } from './drawing/lettering.js';
import { GREY } from './drawing/palette.js';

const MAX_BOXES = 15;
const MAX_DOTS = 30;
/** Few boxes get more room each, up to the height of the convergence plot that stands beside them. */
const MAX_ROW_HEIGHT = 48;
const MAX_BOX_HEIGHT = 20;

interface Box extends Sample {
  readonly row: number;
  readonly colour: string;
}

/** None where the instance has no run. */
export function boxFigure(subject: Subject, instance: number): Sketch[] {
  const { analysis, atBudget, palette } = subject;
  const present = atBudget.samples[instance].filter((sample) => sample !== null);
  if (present.every(({ reported }) => reported)) return [];
  const leading = present.toSorted((a, b) => b.meanScore - a.meanScore);
  // Few algorithms keep their order from instance to instance. Of many, those with a colour are always shown.
  const coloured = leading.filter(({ setting }) => palette.has(setting));
  const chosen = new Set([...new Set([...coloured, ...leading])].slice(0, MAX_BOXES));
  const shown = present.length > MAX_BOXES ? leading.filter((sample) => chosen.has(sample)) : present;
  const caption = sentences(
    `Boxes span the quartiles, with a bar at the median; whiskers reach the worst and the best run. Dots are runs, where there are at most ${MAX_DOTS}.`,
    shown.length < present.length && `Shown are ${MAX_BOXES} leading settings of ${present.length}.`,
  );
  const name = `boxes-${analysis.results.instances[instance].name}`;
  return [{ name, kind: 'boxes', caption, draw: (width) => draw(subject, instance, shown, width) }];
}

function draw(subject: Subject, instance: number, samples: readonly Sample[], width: number): Drawing {
  const { analysis, atBudget, palette } = subject;
  const { results, references } = analysis;
  const { labels, notes } = labelsOf(
    subject,
    samples.map(({ setting }) => setting),
    [instance],
  );
  const behind = farBehind(samples);
  const all = samples.map(
    (sample, row): Box => ({ ...sample, row, colour: palette.get(sample.setting)?.colour ?? GREY }),
  );
  const inView = all.filter(({ row }) => !behind.has(samples[row]));
  const boxes = inView.filter(({ reported }) => !reported);
  const [low, high] = [Math.min(...inView.map((box) => box.min)), Math.max(...inView.map((box) => box.max))];
  const { value, source, name: referenceName } = references[instance];
  const near =
    value !== null && source !== 'best-found' && Math.abs(2 * value - low - high) <= 3 * (high - low);
  const known = near ? [value] : [];
  const domain = padded(Math.min(low, ...known), Math.max(high, ...known));
  const dots = boxes.flatMap(({ runs, row, colour }) =>
    runs.length > MAX_DOTS
      ? []
      : [...new Set(runs.map((run) => run.objective))].map((x) => ({ x, row, colour })),
  );
  const minimised = isMinimised(results.problem);
  const decimals = objectiveDecimals(atBudget.samples[instance]);
  const offScale = (box: Box): string => {
    const words = `${box.reported ? 'mean' : 'median'} ${withMinusSign(fixed(box.median, decimals))}`;
    return minimised ? `${words} →` : `← ${words}`;
  };
  const { name, direction } = objectiveWords(analysis);
  const marks = (rowHeight: number): Plot.Markish => {
    const clearance = Math.max(3, (rowHeight - MAX_BOX_HEIGHT) / 2);
    const place = { y: 'row', stroke: 'colour', insetTop: clearance, insetBottom: clearance };
    // The name of the reference turns towards the middle of the plot.
    const textAnchor = (at: number): 'start' | 'end' => (2 * at < domain[0] + domain[1] ? 'start' : 'end');
    return [
      known.map((at) =>
        namedRule('x', at, referenceName, {
          frameAnchor: 'top',
          dy: -13,
          textAnchor: textAnchor(at),
        }),
      ),
      Plot.ruleY(boxes, { y: 'row', x1: 'min', x2: 'max', stroke: 'colour' }),
      Plot.barX(boxes, { ...place, x1: 'q1', x2: 'q3', fill: 'colour', fillOpacity: 0.25 }),
      Plot.dot(dots, { y: 'row', x: 'x', r: 2.2, fill: 'colour', fillOpacity: 0.75 }),
      Plot.dot(
        inView.filter(({ reported }) => reported),
        { y: 'row', x: 'mean', r: 4, symbol: 'diamond2', stroke: 'colour' },
      ),
      Plot.tickX(boxes, { ...place, x: 'median', strokeWidth: 2.5 }),
      Plot.text(
        all.filter((box) => !inView.includes(box)),
        {
          y: 'row',
          text: offScale,
          frameAnchor: minimised ? 'right' : 'left',
          fontSize: SMALL_FONT_SIZE,
          fillOpacity: 0.75,
        },
      ),
    ];
  };
  const chart = rowChart({
    width,
    labels,
    x: { label: `${name} (${direction})`, axis: (room) => linearAxis(domain, room) },
    minRowHeight: Math.min(MAX_ROW_HEIGHT, Math.floor((chartHeight(width) - 60) / samples.length)),
    marginTop: 16,
    marks,
  });
  const description = `A box plot for ${listed(shortenedApart(labels.map(({ label }) => label)), MAX_BOXES)}.`;
  return { ...chart, title: `Final results on ${results.instances[instance].name}`, description, notes };
}

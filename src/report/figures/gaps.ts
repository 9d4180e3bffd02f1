import * as Plot from '@observablehq/plot';
import { max, mean } from 'simple-statistics';
import { sameObjective } from '../../statistics/round-off.js';
import { featureName, featureOf } from '../analysis/groups.js';
import { GROUPINGS, type Grouping } from '../analysis/options.js';
import { leftOutSentence, referenceLegend, sentences } from '../tables/captions.js';
import { fixed, gapDecimals } from '../tables/numbers.js';
import { confidenceText, counted, listed, withMinusSign } from '../wording.js';
import {
  type Axis,
  linearAxis,
  logAxis,
  padded,
  percentAxis,
  shareAxis,
  UPRIGHT,
  withScale,
} from './drawing/axes.js';
import { type Curve, lineChart, markerStyle, type Point, rowChart, withLegend } from './drawing/charts.js';
import { type AxisType, type Drawing, labelsOf, type Sketch, type Subject } from './drawing/figure.js';
import { shortenedApart } from './drawing/lettering.js';
import { GREY, GREY_PEN, INK, selectionSentence } from './drawing/palette.js';

const OVERVIEW = { maxRows: 12, maxStrokes: 120 };
/** More steps than `maxSteps` would be lower than a pixel. */
const PROFILE = { markers: 4, maxSteps: 250 };

/** The features that gaps and leads are plotted against. */
const FEATURES: readonly { grouping: Grouping; label: string; axis: AxisType }[] = [
  { grouping: 'cities', label: 'Cities', axis: 'log' },
  { grouping: 'itemsPerCity', label: 'Items per city', axis: 'linear' },
  {
    grouping: 'capacityCategory',
    label: 'Capacity category',

    axis: 'linear',
  },
];

/** Each setting's mean gap, the best first. None where fewer than two settings have one. */
export function overviewFigure(subject: Subject): Sketch[] {
  const { analysis, atBudget, palette, axis } = subject;
  const { places, instances, race } = atBudget.ranking;
  const all = places.flatMap(({ setting, meanGapPercent: gap, meanGapInterval: interval }) =>
    gap === null ? [] : { setting, gap, interval },
  );
  if (all.length < 2) return [];
  // A mean of a few lucky runs must not lift a setting that a race dropped above its survivors.
  const rows = (race ? all : all.toSorted((a, b) => a.gap - b.gap)).slice(0, OVERVIEW.maxRows);
  const hasStrokes = instances.length > 1 && instances.length <= OVERVIEW.maxStrokes;
  const caption = sentences(
    hasStrokes && 'A marker is the mean over the instances, and a grey stroke is one instance.',
    rows.some(({ interval }) => interval) &&
      `A line is the mean's ${confidenceText(analysis.alpha)} interval over seeds.`,
    'Lower is better.',
    race && 'The order is that of the race.',
    rows.length < all.length && `Shown are the first ${rows.length} of ${all.length}.`,
    referenceLegend(analysis),
    leftOutSentence(analysis, atBudget.ranking),
  );
  const draw = (width: number): Drawing => {
    const { labels, notes } = labelsOf(
      subject,
      rows.map(({ setting }) => setting),
      instances,
    );
    const strokes = rows.flatMap(({ setting }, row) =>
      (hasStrokes ? instances : []).flatMap((instance) => {
        const gap = atBudget.samples[instance][setting]?.gapPercent ?? null;
        return gap === null ? [] : { row, gap };
      }),
    );
    const intervals = rows.flatMap(({ interval }, row) => (interval ? { row, ...interval } : []));
    const gaps = [
      ...[...rows, ...strokes].map(({ gap }) => gap),
      ...intervals.flatMap(({ low, high }) => [low, high]),
    ];
    const decimals = gapDecimals(rows.map(({ gap }) => gap));
    const values = rows.map(({ gap }) => withMinusSign(fixed(gap, decimals)));
    const chart = rowChart({
      width,
      labels,
      values,
      minRowHeight: 22,
      x: {
        label: (scale) => withScale('Gap (%)', scale),
        axis: (room) => percentAxis(gaps, room, axis),
      },
      marks: (rowHeight) => [
        Plot.tickX(strokes, {
          x: 'gap',
          y: 'row',
          stroke: GREY,
          strokeOpacity: 0.7,
          inset: rowHeight / 2 - 4,
        }),
        Plot.ruleY(intervals, { y: 'row', x1: 'low', x2: 'high', stroke: INK, strokeWidth: 1.5 }),
        rows.map(({ setting, gap }, row) =>
          Plot.dot([[gap, row]], markerStyle(palette.get(setting) ?? GREY_PEN, 4.5)),
        ),
      ],
    });
    const means = shortenedApart(labels.map(({ label }) => label)).map(
      (label, row) => `${label} ${values[row]}%`,
    );
    return {
      ...chart,
      title: 'Mean gap',
      description: `A dot plot of the mean gaps: ${listed(means, means.length)}.`,
      notes,
    };
  };
  return [{ name: 'overview', kind: 'overview', caption, draw }];
}

/**
 * Dolan and Moré's performance profile. It measures by the gap to the best mean, since a ratio means nothing where
 * objectives can be negative. None with fewer than two instances or settings, or where a tuning chose the runs.
 */
export function profileFigure(subject: Subject): Sketch[] {
  const { analysis, atBudget, palette } = subject;
  const gaps = gapsToBestMean(subject);
  const settings = [...palette.keys()].filter((setting) => gaps.some((row) => row[setting] < Infinity));
  if (gaps.length < 2 || settings.length < 2 || atBudget.tuning) return [];
  const unmeasured = atBudget.instances.length - gaps.length;
  const caption = sentences(
    `The share of the ${gaps.length} instances on which an algorithm's mean is within a given gap of the best mean. Higher is better.`,
    settings.some((setting) => gaps.some((row) => row[setting] === Infinity)) &&
      'A missing result is within no gap.',
    unmeasured > 0 && `Left out, since there is no best mean or it is 0: ${counted(unmeasured, 'instance')}.`,
    selectionSentence(analysis, palette),
  );
  const draw = (width: number): Drawing => {
    const sorted = settings.map((setting) =>
      gaps
        .map((row) => row[setting])
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
    );
    const axis = (room: number): Axis => percentAxis(sorted.flat(), room, subject.axis);
    const [, end] = axis(width).domain;
    const { curves, notes } = curvesOf(subject, settings, (k) => {
      const all = [...new Map(sorted[k].map((gap, below) => [gap, (below + 1) / gaps.length]))];
      const level = (step: number): number => Math.floor(PROFILE.maxSteps * all[step][1]);
      const steps = all.filter(
        (_, step) => step === 0 || step === all.length - 1 || level(step) > level(step - 1),
      );
      // Curves lie on each other at 0 and at 100%, so their markers go where they rise.
      const every = Math.ceil(steps.length / PROFILE.markers);
      return {
        points: [
          ...(steps[0][0] > 0 ? [[0, 0] as const] : []),
          ...steps,
          [end, sorted[k].length / gaps.length],
        ],
        markers: steps.filter((_, step) => step % every === k % every),
      };
    });
    const chart = lineChart({
      width,
      x: { label: (scale) => withScale('Gap to the best mean (%)', scale), axis },
      y: { label: 'Share of instances', axis: () => shareAxis() },
      curves,
      stepped: true,
    });
    return { ...withLegend(chart, curves), title: 'Performance profile', notes };
  };
  return [{ name: 'profile', kind: 'profile', caption, draw }];
}

/** In percent, by instance and setting, and Infinity where there is no result. Instances whose best mean is 0 have no row. */
function gapsToBestMean({ atBudget }: Subject): number[][] {
  return atBudget.instances.flatMap((instance) => {
    const scores = atBudget.samples[instance].map((sample) => sample?.meanScore ?? -Infinity);
    const best = max(scores);
    if (best === -Infinity || sameObjective(best, 0)) return [];
    return [scores.map((score) => (100 * (best - score)) / Math.abs(best))];
  });
}

/** A percentage that a setting has on each instance. */
interface Quantity {
  readonly name: string;
  readonly title: string;
  readonly label: string;
  readonly legend: string;
  readonly settings: readonly number[];
  on(instance: number, setting: number): number | null;
}

/** The gap, and with a baseline the lead over it, against each feature in which the instances differ. */
export function scalingFigures(subject: Subject): Sketch[] {
  const { analysis, atBudget, palette } = subject;
  // A tuning runs its settings on different instances.
  if (atBudget.tuning) return [];
  const settings = [...palette.keys()].filter((setting) => atBudget.settings.includes(setting));
  const quantities: Quantity[] = [
    {
      name: 'gap',
      title: 'Gap',
      label: 'Mean gap (%)',
      legend: `Lower is better. ${referenceLegend(analysis)}`,
      settings,
      on: (instance, setting) => atBudget.samples[instance][setting]?.gapPercent ?? null,
    },
  ];
  if (new Set(atBudget.baseline.map(({ baseline }) => baseline)).size === 1) {
    const comparisons = new Map(atBudget.baseline.map(({ setting, byInstance }) => [setting, byInstance]));
    quantities.push({
      name: 'lead',
      title: `Lead over ${analysis.results.settings[atBudget.baseline[0].baseline].label}`,
      label: 'Mean lead (%)',
      legend:
        "A lead is in percent of the baseline's mean, and positive where an algorithm's mean is better.",
      settings: settings.filter((setting) => comparisons.has(setting)),
      on: (instance, setting) => comparisons.get(setting)?.[instance]?.percent ?? null,
    });
  }
  return quantities.flatMap((quantity) =>
    FEATURES.flatMap((feature) => scalingFigure(subject, quantity, feature)),
  );
}

function scalingFigure(subject: Subject, quantity: Quantity, feature: (typeof FEATURES)[number]): Sketch[] {
  const { analysis, atBudget, palette } = subject;
  const groups = new Map<number, number[]>();
  for (const instance of atBudget.instances) {
    const value = featureOf(analysis.results.instances[instance], feature.grouping);
    const measured = quantity.settings.some((setting) => quantity.on(instance, setting) !== null);
    if (measured && typeof value === 'number' && !groups.get(value)?.push(instance))
      groups.set(value, [instance]);
  }
  const values = [...groups.keys()].sort((a, b) => a - b);
  // A mean over only some of a group's instances could not be compared with the other curves.
  const meanAt = (value: number, setting: number): number =>
    mean((groups.get(value) as number[]).map((instance) => quantity.on(instance, setting) ?? Number.NaN));
  const all = quantity.settings.map((setting) => ({
    setting,
    points: values.map((value): Point => [value, meanAt(value, setting)]),
  }));
  const shown = all.filter(({ points }) => points.some(([, y]) => !Number.isNaN(y)));
  if (values.length < 2 || shown.length === 0) return [];

  const sizes = [...new Set([...groups.values()].map(({ length }) => length))].sort((a, b) => a - b);
  const leftOut = atBudget.instances.length - [...groups.values()].flat().length;
  // Another feature is tied to this one if it has one value in each group, and no two groups share it.
  const tied = GROUPINGS.filter((other) => {
    const within = [...groups.values()].map(
      (group) => new Set(group.map((k) => featureOf(analysis.results.instances[k], other))),
    );
    const distinct = new Set(within.flatMap((set) => [...set]));
    return (
      other !== feature.grouping &&
      within.every(({ size }) => size === 1) &&
      distinct.size === groups.size &&
      !distinct.has(null)
    );
  });
  const caption = sentences(
    max(sizes) === 1
      ? 'Each point is one instance.'
      : `Each point is the mean over ${sizes.length > 1 ? `${sizes[0]} to ` : ''}${counted(max(sizes), 'instance')}.`,
    quantity.legend,
    tied.length > 0 &&
      `Here the ${featureName(feature.grouping)} changes together with ${listed(tied.map((other) => `the ${featureName(other)}`))}, so their effects cannot be told apart.`,
    shown.some(({ points }) => points.some(([, y]) => Number.isNaN(y))) &&
      'A point is left out where an algorithm lacks a result.',
    leftOut > 0 && `Left out, since a value is not known: ${counted(leftOut, 'instance')}.`,
    selectionSentence(analysis, palette),
  );
  const noun = feature.label.toLowerCase();
  const draw = (width: number): Drawing => {
    const { curves, notes } = curvesOf(
      subject,
      shown.map(({ setting }) => setting),
      (k) => ({ points: shown[k].points }),
    );
    const percents = shown.flatMap(({ points }) => points.map(([, y]) => y)).filter((y) => !Number.isNaN(y));
    const upright = subject.axis === 'linear' ? 'linear' : undefined;
    const chart = lineChart({
      width,
      x: { label: feature.label, axis: (room) => featureAxis(values, subject.axis ?? feature.axis, room) },
      y: {
        label: (scale) => withScale(quantity.label, scale),
        axis: (room) => percentAxis(percents, room, upright, UPRIGHT),
      },
      curves,
      marks: Plot.ruleY([0], { stroke: INK, strokeWidth: 0.7 }),
    });
    return {
      ...withLegend(chart, curves),
      title: `${quantity.title} against the ${featureName(feature.grouping)}`,
      notes,
    };
  };
  return [{ name: `${quantity.name}-by-${noun.replaceAll(' ', '-')}`, kind: 'scaling', caption, draw }];
}

/** `values` ascend. A linear axis has its ticks at them, if they are few and whole. */
function featureAxis(values: readonly number[], type: AxisType, room: number): Axis {
  const [first, last] = [values[0], values[values.length - 1]];
  const [from, to] = padded(Math.log(first), Math.log(last)).map(Math.exp);
  const axis =
    type === 'log' && first > 0 ? logAxis([from, to], room) : linearAxis(padded(first, last), room);
  if (!values.every(Number.isInteger)) return axis;
  return {
    ...axis,
    ticks: axis.type !== 'log' && last - first < 10 ? [...values] : axis.ticks.filter(Number.isInteger),
  };
}

/** A curve for each of these settings, which all have a pen, and the notes on their labels. */
function curvesOf(
  subject: Subject,
  settings: readonly number[],
  pointsOf: (place: number) => Pick<Curve, 'points' | 'markers'>,
): { curves: Curve[]; notes: string[] } {
  const { analysis, atBudget, palette } = subject;
  const { labels, notes } = labelsOf(subject, settings, atBudget.instances);
  const absent = atBudget.ranking.unranked.filter(
    (setting) => palette.has(setting) && !settings.includes(setting),
  );
  const names = shortenedApart(absent.map((setting) => analysis.results.settings[setting].label));
  if (names.length > 0) notes.push(`Not shown, since results are missing: ${listed(names)}.`);
  const curves = settings.map((setting, k) => ({
    ...labels[k],
    pen: palette.get(setting) ?? GREY_PEN,
    ...pointsOf(k),
  }));
  return { curves, notes };
}

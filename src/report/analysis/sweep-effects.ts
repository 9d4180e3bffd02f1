/** What a sweep's runs show about each parameter. Every comparison is `compareMeans` on groups of its settings. */

import { max, mean, min, sum } from 'simple-statistics';
import { scoreSign } from '../../problem/problem.js';
import type { Value, Values } from '../../space/space.js';
import { chiSquaredTail } from '../../statistics/distributions.js';
import { friedman } from '../../statistics/friedman.js';
import { groupBy } from '../../statistics/grouping.js';
import { tInterval } from '../../statistics/intervals.js';
import {
  compareMeans,
  type MeanComparison,
  outcomeOf,
  type SeededScores,
} from '../../statistics/mean-comparison.js';
import { mergeRoundOff, roundOffAt } from '../../statistics/round-off.js';
import type { RankedSetting } from './ranking.js';
import type { Sample } from './samples.js';
import type { SweepSource } from './sweep-members.js';

export type EffectOutcome = 'matters' | 'not-shown' | 'untested';

/** A point of a sweep, with the results of its setting. */
export interface GridPoint extends RankedSetting {
  readonly values: Values;
}

export interface Effect {
  readonly parameter: string;
  readonly outcome: EffectOutcome;
  readonly levels: readonly Level[];
  /** The share of the variance of the points' losses that this parameter explains alone (η²). */
  readonly varianceShare: number;
}

/** The points that share one value of a parameter. */
export interface Level {
  readonly value: Value;
  readonly points: readonly GridPoint[];
  readonly meanRank: number;
  readonly meanGapPercent: number | null;
  readonly bestGapPercent: number | null;
  /** Half the confidence interval of how far `meanGapPercent` lies from the mean of all levels. */
  readonly marginPercent: number | null;
  /** It is shown to be worse than the best level. */
  readonly beaten: boolean;
}

/** The mean results of some points. */
interface Group {
  /** By instance. */
  readonly scores: readonly SeededScores[];
  /** How many of the points have results of their own. */
  readonly distinct: number;
  /** Each seed moves all the points alike. */
  readonly parallel: boolean;
}

/** The mean gap, or the mean rank where a reference of 0 leaves no gaps. Lower is better. */
export function loss({
  meanGapPercent,
  meanRank,
}: Pick<RankedSetting, 'meanGapPercent' | 'meanRank'>): number {
  return meanGapPercent ?? meanRank;
}

/** Compares groups of a sweep's points, on instances where all have results. What a seed does to all alike cancels. */
export class Contrasts {
  private readonly frames: readonly Pick<Sample, 'scale' | 'citySet'>[];
  private readonly groups = new WeakMap<readonly GridPoint[], Group>();

  constructor(
    private readonly source: SweepSource,
    private readonly instances: readonly number[],
  ) {
    this.frames = instances.map((instance) => source.samples[instance].find(Boolean) as Sample);
  }

  compare(first: readonly GridPoint[], second: readonly GridPoint[]): MeanComparison {
    const [a, b] = [this.groupOf(first), this.groupOf(second)];
    const shared = this.frames.map(({ scale, citySet }, k) => ({
      scale,
      citySet,
      a: a.scores[k],
      b: b.scores[k],
    }));
    const comparison = compareMeans(shared, true, Math.min(a.distinct, b.distinct));
    // Noisy results with few distinct values can cancel exactly, and then a variance of 0 is luck.
    const cancelled = comparison.seedError?.variance === 0 && !(a.parallel && b.parallel);
    return cancelled ? compareMeans(shared, true) : comparison;
  }

  /** Half the confidence interval of how far the mean gap of some points lies from that of all. */
  margin(some: readonly GridPoint[], all: readonly GridPoint[]): number | null {
    const { error, seedError } = this.compare(some, all);
    const known = error ?? seedError;
    return known && all[0].meanGapPercent !== null ? tInterval(0, known, this.source.alpha).high : null;
  }

  /**
   * Tests the best of some groups against each other one. It was chosen from the data, so all their pairs share the
   * level, and so do `families` such tests.
   */
  testBest(
    groups: readonly (readonly GridPoint[])[],
    families: number,
  ): { outcome: EffectOutcome; beaten: boolean[] } {
    const losses = groups.map((points) => mean(points.map(loss)));
    const best = groups[losses.indexOf(min(losses))];
    const tests = (families * groups.length * (groups.length - 1)) / 2;
    const outcomes = groups.map((points) =>
      points === best ? 'untested' : outcomeOf(this.compare(best, points), this.source.alpha, tests),
    );
    const beaten = outcomes.map((outcome) => outcome === 'better');
    if (beaten.includes(true)) return { outcome: 'matters', beaten };
    const tested = outcomes.some((outcome) => outcome !== 'untested');
    return { outcome: tested ? 'not-shown' : this.testOrder(groups, families), beaten };
  }

  /** Seeds that are too few to tell any two groups apart may still agree on the order of all: Friedman's test. */
  private testOrder(groups: readonly (readonly GridPoint[])[], families: number): EffectOutcome {
    // Groups with the very same results are one, since they cannot disagree.
    const all = groups.map((points) => this.groupOf(points).scores);
    const columns = [...new Map(all.map((scores) => [JSON.stringify(scores), scores])).values()];
    const freedom = columns.length - 1;
    const cells = columns.flat();
    const shared = cells[0].seeds.filter((seed) =>
      cells.every(({ seeds, fixed }) => !fixed && seeds.includes(seed)),
    );
    const level = this.source.alpha / families;
    // For two groups the χ² approximation is too bold.
    if (freedom < 2 || chiSquaredTail(shared.length * freedom, freedom) >= level) return 'untested';
    const total = (scores: readonly SeededScores[], seed: number): number =>
      sum(scores.map(({ seeds, values }, k) => this.frames[k].scale * values[seeds.indexOf(seed)]));
    const rows = shared.map((seed) => mergeRoundOff(columns.map((scores) => total(scores, seed))));
    return friedman(rows).p < level ? 'matters' : 'not-shown';
  }

  private groupOf(points: readonly GridPoint[]): Group {
    let group = this.groups.get(points);
    if (!group) {
      const settings = points.map(({ setting }) => setting);
      const rows = this.instances.map((instance) => {
        const row = this.source.samples[instance];
        return settings.map((setting) => row[setting] as Sample);
      });
      // Points with the same means have the same weighted sum. A chance collision only makes the test stricter.
      const sums = settings.map((_, point) =>
        rows.reduce((total, row, k) => total + Math.sqrt(k + 1) * row[point].meanScore, 0),
      );
      const distinct = new Set(sums).size;
      const sign = scoreSign(this.source.results.problem);
      const scores = rows.map((row) => meanBySeed(row, sign));
      group = { scores, distinct, parallel: scores.every(({ parallel }) => parallel) };
      this.groups.set(points, group);
    }
    return group;
  }
}

/** Averages deviations from each setting's own mean, so that a missing run of a poor setting does not flatter its seed. */
function meanBySeed(samples: readonly Sample[], sign: number): SeededScores & Pick<Group, 'parallel'> {
  const deviations = new Map<number, number[]>();
  for (const { runs, mean: own } of samples) {
    for (const { seed, objective } of runs) {
      const deviation = sign * ((objective as number) - own);
      if (!deviations.get(seed)?.push(deviation)) deviations.set(seed, [deviation]);
    }
  }
  const bySeed = [...deviations.values()].map((each) => mean(each));
  const centre = mean(samples.map(({ meanScore }) => meanScore)) - mean(bySeed);
  const values = bySeed.map((deviation) => centre + deviation);
  const tolerance = roundOffAt(max(samples.map((sample) => Math.abs(sample.mean))));
  return {
    seeds: [...deviations.keys()],
    values,
    fixed: samples.every(({ fixed }) => fixed),
    parallel: [...deviations.values()].every((each) => max(each) - min(each) <= tolerance),
  };
}

/**
 * The effect of one of a grid's parameters. It matters if its best value beats another, either on average or with
 * the other parameters as in the grid's best point, which shows an effect that averages out.
 */
export function effectOf(
  parameter: string,
  parameters: readonly string[],
  grid: readonly GridPoint[],
  contrasts: Contrasts | null,
): Effect {
  const valueCount = pointsBy(grid, [parameter]).length;
  const lines = pointsBy(
    grid,
    parameters.filter((other) => other !== parameter),
  );
  // Where a corner of the grid is missing, the effects of the other parameters would pass for this one's.
  const whole = lines.filter((line) => pointsBy(line, [parameter]).length === valueCount);
  const all = whole.length > 0 ? whole.flat() : grid;
  const judge = whole.length > 0 ? contrasts : null;
  // Numbers by size and the rest by name, so that the order does not depend on which entry listed a setting first.
  const groups = pointsBy(all, [parameter]).sort(([{ values: first }], [{ values: second }]) => {
    const [a, b] = [first[parameter], second[parameter]];
    return typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b), 'en');
  });
  const families = parameters.length * (lines.length > 1 ? 2 : 1);
  const onAverage = judge?.testBest(groups, families);
  const best = bestOf(grid.map((point) => [point]))[0];
  const bestLine = pointsBy(lines.find((line) => line.includes(best)) as GridPoint[], [parameter]);
  const atBest = lines.length > 1 ? contrasts?.testBest(bestLine, families * lines.length) : undefined;
  const levels = groups.map((points, k): Level => {
    const gaps = points.flatMap((point) => point.meanGapPercent ?? []);
    return {
      value: points[0].values[parameter] ?? null,
      points,
      meanRank: mean(points.map((point) => point.meanRank)),
      meanGapPercent: gaps.length > 0 ? mean(gaps) : null,
      bestGapPercent: gaps.length > 0 ? min(gaps) : null,
      marginPercent: judge?.margin(points, all) ?? null,
      beaten: onAverage?.beaten[k] ?? false,
    };
  });
  const outcome = atBest?.outcome === 'matters' ? 'matters' : (onAverage?.outcome ?? 'untested');
  return { parameter, outcome, levels, varianceShare: varianceShareOf(levels, all) };
}

/** The points that agree on the parameters, in order of appearance. */
export function pointsBy(points: readonly GridPoint[], parameters: readonly string[]): GridPoint[][] {
  const groups = groupBy(points, ({ values }) => JSON.stringify(parameters.map((name) => values[name])));
  return [...groups.values()];
}

/** The group with the lowest mean loss. */
export function bestOf(groups: readonly GridPoint[][]): GridPoint[] {
  const losses = groups.map((points) => mean(points.map(loss)));
  return groups[losses.indexOf(min(losses))];
}

function varianceShareOf(levels: readonly Level[], all: readonly GridPoint[]): number {
  if (all.every((point) => loss(point) === loss(all[0]))) return 0;
  const centre = mean(all.map(loss));
  const between = sum(levels.map((level) => level.points.length * (loss(level) - centre) ** 2));
  return between / sum(all.map((point) => (loss(point) - centre) ** 2));
}

import { median, min } from 'simple-statistics';
import { dataRows, percentAbove, verdict } from '../measure.js';
import type { Run } from './runs.js';
import { BUILDS, type Context, objectiveOf, plan, type Target } from './target.js';

/** The instance without rent, which is a plain knapsack, and the 330 small instances with proved optima. */
export function optima({ runs }: Context): Target {
  const knapsack = (side: Run['side']): Run[] => plan(side, ['dsj1000_n999_bounded-strongly-corr_01'], 1, 1);
  const rows = dataRows('exact', 'optima.csv');
  const small = (side: Run['side'], some = rows): Run[] =>
    plan(
      side,
      some.map((row) => row.instance),
      0.5,
      1,
    );
  return {
    steps: [() => BUILDS.flatMap((side) => [...knapsack(side), ...small(side)])],
    print() {
      const [before, after] = BUILDS.map((side) => objectiveOf(runs, knapsack(side), min));
      verdict('dsj1000_n999 in 1 s', `${after}, release ${before}`, '144426', after === 144_426);
      const [released, found] = BUILDS.map((side) => {
        const done = rows.filter((row) => runs.done(small(side, [row])).length > 0);
        const missed = done.filter(
          (row) => objectiveOf(runs, small(side, [row]), min) < Number(row.objective) - 1e-6,
        );
        const count = done.length - missed.length;
        return {
          count,
          text: `${count} of ${done.length}${missed.map((row) => ` (not ${row.instance})`).join('')}`,
        };
      });
      verdict(
        'proved optima in 0.5 s',
        `${found.text}, release ${released.text}`,
        `${rows.length}`,
        found.count === rows.length,
      );
    },
  };
}

export function memory({ runs }: Context): Target {
  const largest = (side: Run['side']): Run[] => plan(side, ['pla85900_n858990_uncorr_10'], 20, 1);
  return {
    steps: [() => BUILDS.flatMap(largest)],
    print() {
      const [before, after] = BUILDS.map((side) => runs.done(largest(side)).at(0));
      const text = (result: typeof after): string =>
        result ? `${result.megabytes} MB, objective ${result.objective.toFixed(0)}` : 'not run';
      const holds = after !== undefined && after.megabytes < 400;
      verdict(
        'pla85900 with 858,990 items in 20 s',
        `${text(after)}; release ${text(before)}`,
        'under 400 MB',
        holds,
      );
    },
  };
}

/** `chained-lk` gets the median time of linkern's default run. */
export function linkern({ runs }: Context): Target {
  const instances = ['fnl4461_n4460_bounded-strongly-corr_01', 'pla33810_n33809_bounded-strongly-corr_01'];
  const theirs = (name: string): Run[] => plan('linkern', [name], 0, 3, 'linkern');
  const ours = (side: Run['side'], name: string): Run[] => {
    const seconds = runs.done(theirs(name)).map((run) => run.seconds);
    return seconds.length < 3 ? [] : plan(side, [name], Number(median(seconds).toFixed(2)), 3, 'chained-lk');
  };
  return {
    steps: [
      () => instances.flatMap(theirs),
      () => BUILDS.flatMap((side) => instances.flatMap((name) => ours(side, name))),
    ],
    print() {
      for (const name of instances) {
        const length = objectiveOf(runs, theirs(name), median);
        const [before, after] = BUILDS.map((side) =>
          percentAbove(objectiveOf(runs, ours(side, name), median), length),
        );
        const what = `chained-lk over linkern's ${length} in its ${ours('this', name).at(0)?.limit} s on ${name.split('_')[0]}`;
        verdict(what, `${after.toFixed(3)}%, release ${before.toFixed(3)}%`, 'at most 0.05%', after <= 0.05);
      }
    },
  };
}

import { max, mean, median, min } from 'simple-statistics';
import { listSuite } from '../../../src/suite/listing.js';
import { percentAbove, verdict } from '../measure.js';
import type { Run } from './runs.js';
import { BUILDS, type Context, objectiveOf, plan, printPercentages, type Target, tally } from './target.js';

const TIE = -0.01;
const CLUSTERED = { fl1577: 1577, d2103: 2103, dsj1000: 1000, pla7397: 7397, fl417: 417, pr152: 152 };
/** The three categories of the sixty, with their items per city. */
const CATEGORIES = [
  [1, 'bounded-strongly-corr_01'],
  [5, 'uncorr-similar-weights_05'],
  [10, 'uncorr_10'],
] as const;

function bestPublished(): Map<string, number> {
  return new Map(listSuite(['sixty']).map((row) => [row.name, row.bestPublished as number]));
}

/** The sixty, and a way to ask how far some runs on one of them are above its best published value. */
function againstPublished({ runs }: Context) {
  const published = bestPublished();
  const column =
    (side: Run['side'], limit: number, seeds: number, reduce: (values: number[]) => number) =>
    (instance: string): number =>
      percentAbove(
        objectiveOf(runs, plan(side, [instance], limit, seeds), reduce),
        published.get(instance) as number,
      );
  return { instances: [...published.keys()], column };
}

/** The sixty at 10 s. The subset gives the release one seed in place of three. */
export function sixty(context: Context): Target {
  const { instances, column } = againstPublished(context);
  const releaseSeeds = context.full ? 3 : 1;
  return {
    steps: [() => [...plan('this', instances, 10, 3), ...plan('release', instances, 10, releaseSeeds)]],
    print() {
      const [before, middle, worst] = printPercentages(instances, {
        [`Release, median of ${releaseSeeds}`]: column('release', 10, releaseSeeds, median),
        'Median of 3': column('this', 10, 3, median),
        'Worst of 3': column('this', 10, 3, min),
      }).map((figures) => tally(figures, TIE));
      const all = context.runs.done(plan('this', instances, 10, 3)).length === 3 * instances.length;
      verdict(
        'median at or above the best published',
        `${middle.text}, release ${before.text}`,
        '60',
        all && middle.count === 60,
      );
      verdict('worst seed at or above it', worst.text, '58', all && worst.count >= 58);
    },
  };
}

/** The sixty at 1 s. */
export function first(context: Context): Target {
  const { instances, column } = againstPublished(context);
  return {
    steps: [() => BUILDS.flatMap((side) => plan(side, instances, 1, 1))],
    print() {
      const columns = { Release: column('release', 1, 1, mean), 'This build': column('this', 1, 1, mean) };
      const [before, after] = printPercentages(instances, columns).map((figures) => tally(figures, -2));
      verdict(
        'within 2% of the best published at 1 s',
        `${after.text}, release ${before.text}`,
        '60',
        after.count === 60,
      );
    },
  };
}

/** 12 s against the release's 60 s, above 4,000 cities. The subset has each city set once, with the categories in turn. */
export function sooner(context: Context): Target {
  const { instances: all, column } = againstPublished(context);
  const large = all.filter((name) => Number(/\d+/.exec(name)?.[0]) > 4000);
  const sets = large.length / CATEGORIES.length;
  const instances = large.filter(
    (_, k) => context.full || Math.floor(k / sets) === (k % sets) % CATEGORIES.length,
  );
  const seeds = 3;
  return {
    steps: [
      () => [
        ...plan('this', instances, 12, seeds),
        ...BUILDS.flatMap((side) => plan(side, instances, 60, 1)),
      ],
    ],
    print() {
      const [release, short, long] = [
        column('release', 60, 1, mean),
        column('this', 12, seeds, mean),
        column('this', 60, 1, mean),
      ];
      const spread = (name: string): number =>
        column('this', 12, seeds, max)(name) - column('this', 12, seeds, min)(name);
      printPercentages(instances, {
        'Release, 60 s': release,
        '12 s, mean of 3': short,
        'Range of the 3': spread,
        '60 s': long,
      });
      const leads = instances.map((name) => short(name) - release(name)).filter(Number.isFinite);
      const lead = leads.length > 0 ? mean(leads) : Number.NaN;
      const figure = `${lead.toFixed(2)} points on ${leads.length} instances`;
      verdict(
        "12 s less the release's 60 s, on average",
        figure,
        'at least 0',
        leads.length === instances.length && lead >= 0,
      );
      const level = instances.filter((name) => long(name) >= release(name) - spread(name)).length;
      verdict(
        "at 60 s, not behind the release by more than the seeds' range",
        `${level}`,
        `${instances.length}`,
        level === instances.length,
      );
    },
  };
}

/** The worst of five seeds at 5 s. The subset has two categories of each city set, and leaves out each in turn. */
export function clustered({ runs, full }: Context): Target {
  const instances = Object.entries(CLUSTERED).flatMap(([name, cities], k) =>
    CATEGORIES.filter((_, category) => full || category !== k % CATEGORIES.length).map(
      ([items, kind]) => `${name}_n${items * (cities - 1)}_${kind}`,
    ),
  );
  const short = (names: string[]): Run[] => BUILDS.flatMap((side) => plan(side, names, 5, 5));
  const long = (names: string[]): Run[] => [
    ...plan('this', names, 60, 1),
    ...(full ? plan('release', names, 60, 1) : []),
  ];
  // The reference is the best of all runs, the short ones included, but there is none without a run of a minute.
  const column =
    (side: Run['side'], reduce: (values: number[]) => number) =>
    (name: string): number => {
      const best = Math.max(
        objectiveOf(runs, long([name]), max),
        ...runs.done(short([name])).map((run) => run.objective),
      );
      return percentAbove(objectiveOf(runs, plan(side, [name], 5, 5), reduce), best);
    };
  return {
    steps: [() => [...short(instances), ...long(instances)]],
    print() {
      const [, before, , after] = printPercentages(instances, {
        'Release, median': column('release', median),
        'Release, worst': column('release', min),
        Median: column('this', median),
        Worst: column('this', min),
      }).map((figures) => tally(figures, -0.5));
      const figure = `${after.text}, release ${before.text}`;
      verdict(
        'worst of five seeds within 0.5% of the best run',
        figure,
        `${instances.length}`,
        after.count === instances.length,
      );
    },
  };
}

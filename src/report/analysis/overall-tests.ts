/**
 * The second and third questions: which of two settings is better on these instances, and does that hold on others?
 * The answer, the ranks and their diagram, the blocks and the baseline's means all read these outcomes.
 */
import {
  adjustedP,
  compareMeans,
  holdsAcrossCitySets,
  type MeanComparison,
  outcomeOf,
  type TestOutcome,
} from '../../statistics/mean-comparison.js';
import { failsMoreOften, hadMoreTime, mismatchOf, type Unfairness } from './fairness.js';
import { decidingTest, type InstanceTests, outcomeFor } from './instance-tests.js';
import type { Sample, Samples } from './samples.js';

/** The samples of two settings on one instance. */
export type SamplePair = readonly [Sample, Sample];

/** One setting against another, on the instances where both have results. */
export interface Contrast {
  readonly rival: number;
  readonly shared: readonly SamplePair[];
  /** Null where they share no instance. */
  readonly means: MeanComparison | null;
  /** Null where no test is made, as against reported values. */
  readonly p: number | null;
  readonly pAdjusted: number | null;
  readonly outcome: TestOutcome;
  readonly unfairness: Unfairness | null;
  /** Its own test is significant, fair and in the first setting's favour, before the correction for other pairs. */
  readonly passesAlone: boolean;
}

/**
 * Bonferroni's method corrects for all pairs, so an outcome holds for a leader that was chosen from the data. A leader
 * that passes against every rival needs no correction, since it is called best wrongly only if one given test errs.
 */
export class OverallTests {
  /** The number of pairs that share the level. */
  readonly pairs: number;
  private leads: Map<number, Contrast> | undefined;

  /** `contenders` are the ranked settings with runs. */
  constructor(
    private readonly samples: Samples,
    private readonly instanceTests: InstanceTests,
    private readonly instances: readonly number[],
    private readonly contenders: readonly number[],
    private readonly leader: number | null,
  ) {
    this.pairs = Math.max(1, (contenders.length * (contenders.length - 1)) / 2);
  }

  /** The leader against each other contender, in their order. */
  ofLeader(): ReadonlyMap<number, Contrast> {
    if (this.leads) return this.leads;
    const { leader } = this;
    let leads = this.contenders.flatMap((rival) =>
      leader === null || rival === leader ? [] : this.test(leader, rival),
    );
    if (leads.every((lead) => lead.passesAlone)) {
      const weakest = leads.reduce((most, { p }) => Math.max(most, p ?? 0), 0);
      leads = leads.map((lead) =>
        lead.outcome === 'better' ? lead : { ...lead, outcome: 'better', pAdjusted: weakest },
      );
    }
    this.leads = new Map(leads.map((lead) => [lead.rival, lead]));
    return this.leads;
  }

  contrast(setting: number, rival: number): Contrast {
    if (setting === this.leader) return this.ofLeader().get(rival) ?? this.test(setting, rival);
    const own = this.test(setting, rival);
    const lead = rival === this.leader ? this.ofLeader().get(setting) : undefined;
    return lead?.outcome === 'better' ? { ...own, outcome: 'worse', pAdjusted: lead.pAdjusted } : own;
  }

  /** Whether a lead that is shown on these instances is shown across city sets too. */
  generalises({ outcome, means }: Contrast): boolean {
    return outcome === 'better' && means !== null && holdsAcrossCitySets(means, this.instanceTests.alpha);
  }

  private test(setting: number, rival: number): Contrast {
    const { alpha } = this.instanceTests;
    const shared = this.instances
      .map((instance) => [this.samples[instance][setting], this.samples[instance][rival]] as const)
      .filter((pair): pair is SamplePair => pair[0] !== null && pair[1] !== null);
    const means = shared.length > 0 ? compareSamples(shared) : null;
    const untested = { rival, shared, means, outcome: 'untested', passesAlone: false } as const;
    if (!means) return { ...untested, p: null, pAdjusted: null, unfairness: null };
    const [own, other] = shared[0];
    const mismatch = mismatchOf(own.conditions, other.conditions);
    if (own.reported || other.reported)
      return { ...untested, p: null, pAdjusted: null, unfairness: mismatch };
    if (shared.length === 1) return { ...untested, ...this.testOnOneInstance(own, other) };

    const { p, difference } = means;
    const leading = difference > 0 ? shared : shared.map(([a, b]): SamplePair => [b, a]);
    const unfairness = mismatch ?? (p < alpha ? unfairAdvantage(leading, alpha) : null);
    return {
      ...untested,
      p,
      pAdjusted: adjustedP(means, this.pairs),
      outcome: unfairness ? 'untested' : outcomeOf(means, alpha, this.pairs),
      unfairness,
      passesAlone: !unfairness && p < alpha && difference > 0,
    };
  }

  /** On one instance the second question is the first, and takes its answer. */
  private testOnOneInstance(own: Sample, other: Sample): Omit<Contrast, 'rival' | 'shared' | 'means'> {
    const [anchor, rival] = other.setting === this.leader ? [other, own] : [own, other];
    const pair = this.instanceTests.against(own.instance, anchor.setting).get(rival.setting);
    if (!pair) throw new Error('Two samples with runs have no test.');
    const outcome = outcomeFor(pair, own.setting);
    const [ahead, behind] = outcome === 'better' ? [own, other] : [other, own];
    const decided = outcome === 'better' || outcome === 'worse';
    const unfairness =
      decided && failsMoreOften(ahead.conditions, behind.conditions) ? 'failed-runs' : pair.unfairness;
    const fairOutcome = unfairness ? 'untested' : outcome;
    return { ...decidingTest(pair), outcome: fairOutcome, unfairness, passesAlone: fairOutcome === 'better' };
  }
}

/** The first setting less the second: by default in points of gap, and else on the scale that `scaleOf` gives. */
export function compareSamples(
  shared: readonly SamplePair[],
  scaleOf: (second: Sample) => number = (sample) => sample.scale,
): MeanComparison {
  return compareMeans(
    shared.map(([a, b]) => ({ a: a.bySeed, b: b.bySeed, scale: scaleOf(b), citySet: a.citySet })),
    shared.some(([a, b]) => a.scoreByTour && b.scoreByTour),
  );
}

/** What the first setting may owe its lead to. A lead stands if it does so without the instances where it was late. */
function unfairAdvantage(shared: readonly SamplePair[], alpha: number): Unfairness | null {
  const [[own, rival]] = shared;
  if (failsMoreOften(own.conditions, rival.conditions)) return 'failed-runs';
  const inTime = shared.filter(([a, b]) => !hadMoreTime(a, b));
  if (inTime.length === shared.length) return null;
  const stands = 2 * inTime.length > shared.length && outcomeOf(compareSamples(inTime), alpha) === 'better';
  return stands ? null : 'over-time-limit';
}

import { mean } from 'simple-statistics';
import {
  errorOfSum,
  type Interval,
  intervalOfMean,
  scaledError,
  tInterval,
} from '../../../statistics/intervals.js';
import { roundOffAt } from '../../../statistics/round-off.js';
import { signedRank } from '../../../statistics/wilcoxon.js';
import type { Analysis, Round } from '../analysis.js';
import { errorOfDifference } from '../difference.js';
import type { Challenges } from '../pairwise.js';
import type { Sample } from '../samples.js';

/** A leader that loses somewhere is best on its instances only with this many wins for each loss. */
const WINS_PER_LOSS = 3;

/** How the leading setting fares against one rival. Each list holds instances. */
export interface Lead {
  readonly rival: number;
  /** The two samples of each instance where both have a result, the leader's first. */
  readonly shared: readonly (readonly [Sample, Sample])[];
  /** By their means. */
  readonly ahead: readonly number[];
  readonly behind: readonly number[];
  /** By the tests of the tables, and by value for two fixed samples. */
  readonly wins: readonly number[];
  readonly losses: readonly number[];
  /** Where the runs are too few for a test to be significant. */
  readonly undecided: readonly number[];
  /** The rival's mean gap less the leader's. Null where no shared instance has a gap. */
  readonly percent: number | null;
  /** Of the signed-rank test on the instances' gaps. Null for one instance, or against reported values. */
  readonly p: number | null;
  /** What the lead is shown for: instances like these, just these, or nothing. */
  readonly shown: 'across' | 'here' | null;
  /** The ranks favour the leader clearly, but the mean gap favours the rival. */
  readonly conflicting: boolean;
}

/** `challenges` has the tests against the leader, by instance. */
export function leadOver(
  { alpha }: Analysis,
  { samples, instances }: Round,
  leader: number,
  rival: number,
  challenges: readonly Challenges[],
): Lead {
  const shared = instances.flatMap((instance): [Sample, Sample][] => {
    const { [leader]: own, [rival]: other } = samples[instance];
    return own && other ? [[own, other]] : [];
  });
  const where = (holds: (own: Sample, other: Sample) => boolean): number[] =>
    shared.filter((pair) => holds(...pair)).map(([own]) => own.instance);
  const testOn = ({ instance }: Sample) => challenges[instance].bySetting.get(rival);
  const ahead = where((own, other) => own.meanScore > other.meanScore);
  const behind = where((own, other) => own.meanScore < other.meanScore);
  const wins = where((own) => testOn(own)?.outcome === -1);
  const losses = where((own) => testOn(own)?.outcome === 1);
  const undecided = where((own) => testOn(own)?.undecided === true);

  const gaps = gapDifferences(shared);
  const percent = gaps.length > 0 ? mean(gaps) : null;
  const reported = shared.some(([own, other]) => own.reported || other.reported);
  const test = gaps.length > 1 && !reported ? signedRank(gaps, roundOffAt(100)) : null;
  const across = test !== null && test.p < alpha && test.lean > 0;
  const differing = ahead.length + behind.length;
  const here = reported ? prevails(ahead, behind, differing) : prevails(wins, losses, differing);
  const favoured = percent === null ? ahead.length > behind.length : percent > 0;
  const shown = !favoured ? null : across ? 'across' : here ? 'here' : null;
  const conflicting = !favoured && (across || here);
  return {
    rival,
    shared,
    ahead,
    behind,
    wins,
    losses,
    undecided,
    percent,
    p: test?.p ?? null,
    shown,
    conflicting,
  };
}

/**
 * The uncertainty of a lead's `percent`: from the seeds on these very instances where every sample shows its
 * spread, and else from the differences between the instances.
 */
export function intervalOfLead(
  { alpha, references }: Analysis,
  { shared, percent }: Lead,
): (Interval & { readonly over: 'seeds' | 'instances' }) | null {
  if (percent === null) return null;
  const withGaps = shared.filter(([own]) => own.gapPercent !== null);
  const errors = withGaps.flatMap(([own, other]) => {
    const error = errorOfDifference(own, other);
    const scale = Math.abs(references[own.instance].value as number) * withGaps.length;
    return error ? [scaledError(error, 100 / scale)] : [];
  });
  const error = errors.length === withGaps.length ? errorOfSum(errors) : null;
  if (error?.variance) return { ...tInterval(percent, error, alpha), over: 'seeds' };
  const interval = intervalOfMean(gapDifferences(shared), alpha);
  return interval && interval.high - interval.low > roundOffAt(100)
    ? { ...interval, over: 'instances' }
    : null;
}

function gapDifferences(shared: Lead['shared']): number[] {
  return shared.flatMap(([own, other]) =>
    own.gapPercent === null || other.gapPercent === null ? [] : [other.gapPercent - own.gapPercent],
  );
}

/** A few wins among many instances can be chance, so they must be most of those where the two differ. */
function prevails(wins: readonly number[], losses: readonly number[], differing: number): boolean {
  return wins.length > differing / 2 && wins.length >= WINS_PER_LOSS * losses.length;
}

import { confidenceText, counted, listed, pText } from '../../wording.js';
import type { Analysis, Round } from '../analysis.js';
import { referenceName } from '../references.js';
import type { Contest } from './contest.js';
import { intervalOfLead, type Lead } from './lead.js';

const NAMES_SHOWN = 2;

/** The parts of a verdict's sentences, for one contest. */
export class Phrases {
  constructor(
    private readonly analysis: Analysis,
    private readonly round: Round,
    private readonly contest: Contest,
  ) {}

  get leader(): string {
    return this.label(this.contest.leader);
  }

  label(setting: number): string {
    return this.analysis.results.settings[setting].label;
  }

  labels(settings: readonly number[]): string {
    return listed(
      settings.map((setting) => this.label(setting)),
      NAMES_SHOWN,
    );
  }

  instances(instances: readonly number[]): string {
    return listed(
      instances.map((instance) => this.analysis.results.instances[instance].name),
      NAMES_SHOWN,
    );
  }

  /** Such as "on these 9 instances". */
  scope({ shared }: Lead): string {
    const all = this.round.instances.length;
    const soFar = this.contest.unfinished ? ' so far' : '';
    if (all === 1) return `on this instance${soFar}`;
    if (shared.length === all) return `on these ${counted(all, 'instance')}${soFar}`;
    return `on the ${shared.length} of ${counted(all, 'instance')} where both have results${soFar}`;
  }

  /** Such as "leads s5 by 2.10% of the best-known value on average (95% interval over seeds: 1.80 to 2.40%)". */
  margin(lead: Lead, rival: string = this.label(lead.rival)): string {
    const { percent, shared, ahead } = lead;
    if (percent === null) return `has a better mean than ${rival} ${share(ahead.length, shared.length)}`;
    const sign = percent < 0 ? -1 : 1;
    const interval = intervalOfLead(this.analysis, lead);
    const size = Math.min(
      Math.abs(percent) || Infinity,
      interval ? interval.high - interval.low : Infinity,
      1,
    );
    const decimals = Math.min(10, Math.max(2, 1 - Math.floor(Math.log10(size))));
    const [low, high] = interval ? [sign * interval.low, sign * interval.high].sort((a, b) => a - b) : [];
    const range = interval
      ? ` (${confidenceText(this.analysis.alpha)} interval over ${interval.over}: ${low.toFixed(decimals)} to ${high.toFixed(decimals)}%)`
      : '';
    if (percent === 0) return `has the same mean gap as ${rival}${range}`;
    const amount = `${Math.abs(percent).toFixed(decimals)}% of the ${this.referenceName(lead)}`;
    return `${sign > 0 ? 'leads' : 'trails'} ${rival} by ${amount}${shared.length > 1 ? ' on average' : ''}${range}`;
  }

  /** Such as "is significantly better on 7 of 9 instances and worse on 1". */
  record({ shared, wins, losses, undecided, ahead }: Lead): string {
    if (undecided.length === shared.length) {
      return `has the better mean ${share(ahead.length, shared.length)}, with too few runs to test any single one`;
    }
    const exact = shared.every(([own, other]) => own.fixed && other.fixed);
    const worse = losses.length > 0 ? ` and worse on ${losses.length}` : '';
    return `is ${exact ? '' : 'significantly '}better ${share(wins.length, shared.length)}${worse}`;
  }

  /** For a lead on a single instance: its test, or why there is none. */
  singleTest({ shared: [[own, other]], undecided }: Lead): string {
    if (own.fixed && other.fixed) return 'both are deterministic, so the difference is certain';
    if (undecided.length > 0) return 'the runs are too few for a test to be significant';
    const { pAdjusted = null, outcome } =
      this.round.tests.against(own.instance, own.setting).bySetting.get(other.setting) ?? {};
    const result =
      outcome === 0
        ? 'the difference is not significant'
        : `the rank test favours ${this.label(outcome === 1 ? other.setting : own.setting)}`;
    return `${result} (${pText(pAdjusted ?? 1)} after Holm's correction)`;
  }

  referenceName({ shared }: Pick<Lead, 'shared'>): string {
    return referenceName(shared.map(([own]) => this.analysis.references[own.instance]));
  }
}

/** Such as "on 7 of 9 instances". */
export function share(count: number, total: number): string {
  if (total === 1) return count === 1 ? 'on the one instance' : 'on no instance';
  if (count === total) return total === 2 ? 'on both instances' : `on all ${counted(total, 'instance')}`;
  return `on ${count === 0 ? 'none' : count.toLocaleString('en-US')} of ${counted(total, 'instance')}`;
}

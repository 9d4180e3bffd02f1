/** The sentences that open a report. They are made from the verdict, and nothing reads them. */

import { observationsNeeded } from '../../statistics/mean-comparison.js';
import { timeLimitText } from '../../store/results.js';
import { budgetText, capitalised, confidenceText, counted, listed, pText } from '../wording.js';
import type { Analysis, BudgetAnalysis } from './analysis.js';
import { outcomeFor } from './instance-tests.js';
import type { Contrast } from './overall-tests.js';
import { referenceName } from './references.js';
import { sweepAnswer } from './sweep-answer.js';
import { tuningVerdict } from './tunings.js';
import { marginOf, recordOf, type Verdict, verdictOf } from './verdict.js';

const MAX_NAMES = 2;

/** The verdict as JSON has it, with labels for settings. */
export interface Answer {
  /** The winner, or null where the data shows none. */
  readonly best: string | null;
  readonly text: string;
  readonly reason: string;
  readonly leader: string | null;
  readonly runnerUp: string | null;
  readonly marginPercent: number | null;
  readonly interval: readonly [number, number] | null;
  readonly beats: readonly string[];
  readonly generalises: boolean;
}

/** One paragraph for each budget. */
export function verdictTexts(analysis: Analysis): string[] {
  return analysis.byBudget.map((atBudget) => answerOf(analysis, atBudget).text);
}

export function answerOf(analysis: Analysis, atBudget: BudgetAnalysis): Answer {
  const verdict = verdictOf(analysis, atBudget);
  const { reason, leads, margin } = verdict;
  const label = (setting: number): string => analysis.results.settings[setting].label;
  const leader = verdict.leader === null ? null : label(verdict.leader);
  const answer: Answer = {
    best: reason === 'winner' ? leader : null,
    text: new Wording(analysis, atBudget, verdict).text(),
    reason,
    leader,
    runnerUp: leads.length > 0 ? label(leads[0].rival) : null,
    marginPercent: margin?.percent ?? null,
    interval: margin?.interval ? [margin.interval.low, margin.interval.high] : null,
    beats: verdict.beats.map(label),
    generalises: verdict.generalises,
  };
  // The runs that chose a tuning's winner are no evidence for it, so the tuner's own test answers.
  return atBudget.tuning && atBudget.ranking.race?.survivors.length
    ? { ...answer, ...tuningVerdict(atBudget.tuning) }
    : answer;
}

/** Three sentences at most, but for sweeps: the finding, its evidence or remedy, and what limits it. */
class Wording {
  private readonly leader: string;

  constructor(
    private readonly analysis: Analysis,
    private readonly atBudget: BudgetAnalysis,
    private readonly verdict: Verdict,
  ) {
    this.leader = verdict.leader === null ? '' : this.labels([verdict.leader]);
  }

  text(): string {
    const { budget } = this.atBudget;
    const stated = budget.timeLimitSeconds !== null || budget.maxEvaluations !== null;
    const [finding, ...rest] = this.sentences().filter(Boolean);
    const { metric, problem } = this.analysis.results;
    const measure = metric ? ` and by ${metric} (${problem.better} is better)` : '';
    return `${[`${stated ? `At ${budgetText(budget)}` : 'In these results'}${measure}, ${finding}`, ...rest].join('. ')}.`;
  }

  /** A sweep is run to learn about its parameters, so that comes first, or takes the place of the evidence. */
  private sentences(): string[] {
    const sweeps = this.atBudget.sweeps.filter(({ findings }) => findings.length > 0).slice(0, MAX_NAMES);
    if (sweeps.length === 0) return [...this.finding(), this.limits()];
    const onParameters = sweeps.flatMap(sweepAnswer);
    if (sweeps[0].settings.length < this.atBudget.settings.length)
      return [this.finding()[0], ...onParameters.map(capitalised), this.limits()];
    const { reason, failing, unfinished } = this.verdict;
    const hasAdvice = sweeps[0].findings.some(({ take }) => take.length > 0);
    const clauses = [
      reason === 'winner' && `the best single setting is ${this.leader}`,
      reason !== 'winner' && !hasAdvice && `the first setting, ${this.leader}, is not shown to be the best`,
      failing.length > 0 && this.failures(),
      unfinished && 'some runs are still to be done',
    ];
    return [...onParameters, capitalised(clauses.filter(Boolean).join('; '))];
  }

  private finding(): string[] {
    const { reason, decisive, incomplete, unfinished } = this.verdict;
    const { leader } = this;
    const none = `there is no winner${unfinished ? ' so far' : ''}`;
    if (reason === 'no-results') return ['no run is done, so there is nothing to compare'];
    if (reason === 'past-nadir')
      return [
        `${none}: every front lies past the nadir, and has a hypervolume of 0`,
        'A larger nadirTime or a larger budget would tell the algorithms apart',
      ];
    if (reason === 'missing-results')
      return [
        `${none}: too many results of ${this.labels(incomplete)} are missing`,
        'A comparison needs runs of every algorithm on the same instances',
      ];
    if (!decisive) {
      const only = reason === 'only-reported' ? 'reported values' : 'runs';
      return [`only ${leader} has ${only}, so there is no winner`, this.ownGap()];
    }
    const rival = this.labels([decisive.rival]);
    const lead = this.lead(decisive);
    const ahead = (decisive.means?.difference ?? 0) < 0 ? rival : leader;
    const [own, other] = [0, 1].map((side) => meanTimeText(decisive, side));
    const times = own && other ? ` (${own} a run, against ${other})` : '';
    switch (reason) {
      case 'winner':
        return [`${leader} is best ${this.scope(decisive)}: it ${lead}`, this.reach()];
      case 'reported-ahead':
        return [
          `${none}: ${leader} beats the other algorithms with runs, but not the reported values`,
          `It ${lead}`,
        ];
      case 'different-units':
        return [
          `${none}: ${leader} and ${rival} count different things as an evaluation${times}`,
          'Give them a time limit to compare them',
        ];
      case 'different-scales':
        return [`${none}: the hypervolumes of ${leader} and ${rival} are not known to have one scale`];
      case 'over-time-limit':
        return [
          `${none}: ${ahead} ran far past the time limit, and may owe its lead to that`,
          times && `A run of ${leader} took ${own} on average, and one of ${rival} ${other}`,
        ];
      case 'failed-runs':
        return [
          `${none}: ${leader} ${lead}, but more runs of ${ahead} failed`,
          'Means leave out failed runs, so the lead may be due to that',
        ];
      case 'equal-means':
        return [
          `${none}: ${leader} and ${rival} have equal means ${this.scope(decisive)}${this.others()}`,
          'Harder instances or a smaller budget might tell them apart',
        ];
      case 'only-reported':
        return [`${none}, since reported values cannot be tested`, `As stated, ${leader} ${lead}`];
      default:
        return [`${none}: ${leader} ${lead}, ${this.doubt(decisive)}`, this.remedy(decisive) + this.others()];
    }
  }

  /** Such as "leads s5 by 2.10% of the best-known value (95% interval 1.80 to 2.40%)". */
  private lead(contrast: Contrast, rival: string = this.labels([contrast.rival])): string {
    const { alpha } = this.analysis;
    const margin = contrast === this.verdict.leads[0] ? this.verdict.margin : marginOf(contrast, alpha);
    if (!margin)
      return `has a better mean than ${rival} ${share(recordOf(contrast).ahead, contrast.shared.length)}`;
    const { percent } = margin;
    const interval = contrast.shared.some(([, other]) => other.reported) ? null : margin.interval;
    const sign = percent < 0 ? -1 : 1;
    const size = Math.min(Math.abs(percent) || 1, interval ? interval.high - interval.low : 1, 1);
    const shown = (value: number): string =>
      value.toFixed(Math.min(10, Math.max(2, 1 - Math.floor(Math.log10(size)))));
    const ends = interval && [sign * interval.low, sign * interval.high].sort((a, b) => a - b).map(shown);
    const over = margin.over === 'city-sets' ? ' over city sets' : '';
    const range = ends ? ` (${confidenceText(alpha)} interval${over}: ${ends[0]} to ${ends[1]}%)` : '';
    if (percent === 0) return `has the same mean gap as ${rival}${range}`;
    const reference = this.referenceName(contrast.shared.map(([own]) => own.instance));
    return `${sign > 0 ? 'leads' : 'trails'} ${rival} by ${shown(Math.abs(percent))}% of the ${reference}${range}`;
  }

  private scope({ shared }: Contrast): string {
    const all = this.atBudget.instances.length;
    const soFar = this.verdict.unfinished && this.verdict.reason === 'winner' ? ' so far' : '';
    if (all === 1) return `on this instance${soFar}`;
    return `on ${shared.length === all ? 'these' : `${shared.length} of the`} ${counted(all, 'instance')}${soFar}`;
  }

  /** Whether a winner's lead can be expected on other instances. */
  private reach(): string {
    const { generalises, leads } = this.verdict;
    const sets = leads.reduce((least, lead) => Math.min(least, lead.means?.byCitySet.length ?? 0), Infinity);
    const needed = observationsNeeded(this.analysis.alpha).citySets;
    const oneSeed = leads.some(({ means, shared }) => !means?.seedError && !areFixed(shared));
    if (generalises)
      return `The lead holds across the ${counted(sets, 'city set')}${oneSeed ? ', but a single seed may have been lucky' : ''}`;
    return sets < needed
      ? `A claim about other instances would take ${needed} city sets, and there ${sets === 1 ? 'is one' : `are ${sets}`}`
      : `The lead is too uneven across the ${sets} city sets to expect it on others`;
  }

  private doubt(contrast: Contrast): string {
    const { outcome, shared, p, pAdjusted } = contrast;
    if (outcome === 'worse') return 'but most of its runs are worse';
    if (this.verdict.reason === 'not-shown')
      return `which may be chance (${pText((shared.length === 1 ? pAdjusted : p) ?? 1)})`;
    const { ahead } = recordOf(contrast);
    const record = `and is ahead ${share(ahead, shared.length)}`;
    return areFixed(shared) ? record : 'but that is untested';
  }

  private remedy({ shared, rival }: Contrast): string {
    const { tests } = this.atBudget;
    const { seeds, citySets } = observationsNeeded(this.analysis.alpha);
    if (this.verdict.unfinished) return 'The remaining runs may settle it';
    if (this.verdict.reason === 'not-shown')
      return `If there is a difference, more ${areFixed(shared) ? 'city sets' : 'seeds'} would show it`;
    if (areFixed(shared))
      return `Deterministic algorithms can be tested only across city sets, which takes ${citySets} of them`;
    const [[{ instance, setting }]] = shared;
    const pair = shared.length === 1 ? tests.against(instance, setting).get(rival) : undefined;
    return `A test takes at least ${(pair && tests.seedsNeeded([pair])) ?? seeds} seeds, or instances of ${citySets} city sets`;
  }

  /** The rivals that a leader beats, though it is not the winner. */
  private others(): string {
    const { beats } = this.verdict;
    return beats.length > 0 ? `; ${this.leader} does beat ${this.labels(beats)}` : '';
  }

  private ownGap(): string {
    const { places, instances } = this.atBudget.ranking;
    const gap = places.find(({ setting }) => setting === this.verdict.leader)?.meanGapPercent ?? null;
    if (gap === null || instances.every((k) => this.analysis.references[k].source === 'best-found'))
      return '';
    return `Its mean gap to the ${this.referenceName(instances)} is ${gap.toFixed(2)}% on ${counted(instances.length, 'instance')}`;
  }

  /** Each clause begins with a word of ours, so that no label is capitalised. */
  private limits(): string {
    const { reason, reported, failing } = this.verdict;
    const clauses = [
      reason === 'winner' && this.losses(),
      reported && !reported.unfairness && this.againstReported(reported),
      failing.length > 0 && reason !== 'no-results' && this.failures(),
    ];
    return capitalised(clauses.filter(Boolean).join('; '));
  }

  private failures(): string {
    return `the ranks leave out ${this.labels(this.verdict.failing)}, whose runs failed`;
  }

  private losses(): string {
    const { leader, leads } = this.verdict;
    const rivals = new Set(leads.map((lead) => lead.rival));
    const lost = this.atBudget.instances.flatMap((instance) =>
      [...this.atBudget.tests.against(instance, leader as number)]
        .filter(([rival, pair]) => rivals.has(rival) && outcomeFor(pair, rival) === 'better')
        .map(([rival]) => ({ instance, rival })),
    );
    const { ahead, behind } = recordOf(leads[0]);
    if (lost.length === 0)
      return behind > ahead
        ? `yet ${this.labels([leads[0].rival])} has the better mean ${share(behind, leads[0].shared.length)}`
        : '';
    const instances = [
      ...new Set(lost.map(({ instance }) => this.analysis.results.instances[instance].name)),
    ];
    const where =
      instances.length > 1 ? share(instances.length, this.atBudget.instances.length) : `on ${instances[0]}`;
    return `it loses to ${this.labels([...new Set(lost.map(({ rival }) => rival))])} ${where}`;
  }

  private againstReported(contrast: Contrast): string {
    const summary = this.analysis.results.reported?.find(({ setting }) => setting === contrast.rival);
    const limit =
      summary?.ownTimeLimitSeconds === undefined ? '' : ` at ${timeLimitText(summary.ownTimeLimitSeconds)}`;
    const values = `the reported values of ${this.labels([contrast.rival])}${limit}`;
    const { ahead } = recordOf(contrast);
    const record = contrast.shared.length > 1 ? `, and is ahead ${share(ahead, contrast.shared.length)}` : '';
    return `without a test, ${this.leader} ${this.lead(contrast, values)}${record}`;
  }

  private labels(settings: readonly number[]): string {
    return listed(
      settings.map((setting) => this.analysis.results.settings[setting].label),
      MAX_NAMES,
    );
  }

  private referenceName(instances: readonly number[]): string {
    return referenceName(instances.map((instance) => this.analysis.references[instance]));
  }
}

function areFixed(shared: Contrast['shared']): boolean {
  return shared.every(([own, rival]) => own.fixed && rival.fixed);
}

/** Of the first or the second setting of a contrast. Empty where the times are unknown. */
function meanTimeText({ shared }: Contrast, side: number): string {
  const seconds = shared.reduce((sum, pair) => sum + pair[side].meanSeconds, 0) / shared.length;
  return Number.isNaN(seconds) ? '' : `${Number(seconds.toPrecision(seconds < 100 ? 2 : 4))} s`;
}

/** Such as "on 7 of 9 instances". */
function share(count: number, total: number): string {
  if (total === 1) return count === 1 ? 'on the one instance' : 'on no instance';
  if (count === total) return total === 2 ? 'on both instances' : `on all ${counted(total, 'instance')}`;
  return `on ${count === 0 ? 'none' : count.toLocaleString('en-US')} of ${counted(total, 'instance')}`;
}

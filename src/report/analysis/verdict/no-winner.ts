import { counted, pText } from '../../wording.js';
import type { Analysis } from '../analysis.js';
import { seedsToDecide } from '../family.js';
import type { Contest } from './contest.js';
import type { Lead } from './lead.js';
import type { Phrases } from './phrases.js';

export const NO_WINNER = 'the data shows no winner';

/** The clauses for a leader that some rival matches: who that is, how close they are, and what would settle it. */
export function noWinnerClauses(analysis: Analysis, contest: Contest, say: Phrases): string[] {
  const open = contest.leads.filter((lead) => lead.shown === null);
  const [closest] = open;
  const { shared, ahead, behind } = closest;
  const rival = say.label(closest.rival);
  const opening = `${NO_WINNER}${contest.unfinished ? ' so far' : ''}`;
  if (shared.length === 0) {
    return [
      `${opening}: ${say.leader} and ${rival} have results on no common instance`,
      'runs of both on the same instances would settle it',
    ];
  }
  const beaten = contest.leads.length - open.length;
  const rest =
    beaten > 0
      ? `, though ${say.leader} beats ${beaten === 1 ? say.labels(contest.leads.filter((lead) => lead.shown).map((lead) => lead.rival)) : `the other ${beaten}`}`
      : '';
  const isLevel = (lead: Lead): boolean =>
    lead.shared.length > 0 && lead.ahead.length + lead.behind.length === 0;
  if (open.every(isLevel)) {
    const level = say.labels([contest.leader, ...open.map((lead) => lead.rival)]);
    return [
      `${opening}: ${level} have equal means ${open.length > 1 ? say.scope(closest).replace('both', 'they') : say.scope(closest)}${rest}`,
      'harder instances or a smaller budget might tell them apart',
    ];
  }
  const others = open.length > 1 ? ` or ${counted(open.length - 1, 'other')}` : '';
  const evidence =
    shared.length === 1
      ? `, and ${say.singleTest(closest)}`
      : ` and ${say.record(closest)}${closest.p === null ? '' : ` (signed-rank test across instances: ${pText(closest.p)})`}`;
  const level = ahead.length + behind.length === 0;
  return [
    `${opening}: ${say.leader} comes first, but is not shown to be better than ${rival}${others}${rest.replace(say.leader, 'it')}`,
    `${say.scope(closest)} it ${say.margin(closest)}${level ? '' : evidence}`,
    remedy(analysis, contest, closest, say),
  ];
}

function remedy({ alpha }: Analysis, contest: Contest, lead: Lead, say: Phrases): string {
  const { shared, wins, losses, undecided, behind, conflicting } = lead;
  const rival = say.label(lead.rival);
  // The signed-rank test of n instances cannot give a p below 2 / 2ⁿ.
  const instances = Math.floor(Math.log2(2 / alpha)) + 1;
  const moreInstances = shared.length < instances ? `at least ${instances} instances` : 'more instances';
  if (conflicting) {
    return `ranks and means disagree, since it falls far behind on ${say.instances(behind)}: the choice depends on whether the usual or the average result matters`;
  }
  if (shared.length === 1 && losses.length > 0) {
    return 'ranks and means disagree, so the choice depends on whether the usual or the average result matters';
  }
  if (wins.length > 0 && losses.length > 0) {
    return `it depends on the instance, since ${rival} wins on ${say.instances(losses)}: ${moreInstances} of the kind that matters would settle it`;
  }
  if (contest.unfinished) return 'the runs that are still missing may settle it';
  const seeds = undecided.length > 0 ? seedsToDecide(contest.shortfalls, alpha) : null;
  if (seeds !== null) return `to settle it would take at least ${seeds} seeds, or ${moreInstances}`;
  const exact = shared.every(([own, other]) => own.fixed && other.fixed);
  return `if there is a difference, ${exact ? '' : 'more seeds or '}${moreInstances} would show it`;
}
